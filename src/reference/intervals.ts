import { countProfiles, jointPartitions } from "./enumeration.js";
import { must } from "./faults.js";
import type { JsonObject } from "./json.js";
import { largest, range, secondLargest } from "./lists.js";
import { type Atoms, type Reduced, bidsOn, isAllowedPart } from "./reduced.js";
import { having, whole } from "./shapes.js";

/** By first position, and then by length less one. Undefined stands for an interval that is not allowed. */
type Worths = (bigint | undefined)[][];

const MOST_REMEMBERED = 4e6;

/** The rule `intervals`. */
export function intervalsBound(reduced: Reduced, proof: JsonObject): bigint {
  const { atoms, weights, mediators, maxSignals } = reduced;
  const ranged = mediators.at(having({ mediator: whole })(proof, "proof").mediator);
  must(ranged?.order !== undefined && !ranged.isPublic, "the mediator must have ranges, and not be public");
  must(atoms.length > 0 && weights.length > 1, "the rule needs an atom and two bidders");
  const blocks = ranged.order.map((block) => ranged.blocks[block]);
  const n = blocks.length;
  const others = mediators.filter((mediator) => mediator !== ranged && !mediator.isPublic);
  const profiles = countProfiles(reduced, others);
  must(
    n <= 5000 && profiles <= 1e8 && (profiles * n * (n + 1)) / 2 <= 1e10,
    "there are too many intervals or profiles",
  );

  const known = new Map<string, Worths>();
  function worthsIn(cell: Atoms): Worths {
    const members = new Set(cell);
    const pieces = blocks.map((block) => block.filter((atom) => members.has(atom)));
    const pieceBids = pieces.map((piece) => bidsOn(weights, piece));
    return range(n).map((first) => {
      const [part, bids]: [Atoms, bigint[]] = [[], weights.map(() => 0n)];
      return range(n - first).map((extra) => {
        part.push(...pieces[first + extra]);
        pieceBids[first + extra].forEach((bid, bidder) => (bids[bidder] += bid));
        return isAllowedPart(reduced, part) ? secondLargest(bids) : undefined;
      });
    });
  }

  let best = 0n;
  for (const [cells, speakersLeft] of jointPartitions(reduced, others)) {
    if (known.size * n * n > MOST_REMEMBERED) known.clear();
    const tables = cells.map((cell) => known.get(cell.join()) ?? worthsIn(cell));
    cells.forEach((cell, index) => known.set(cell.join(), tables[index]));
    best = largest([best, bestReport(tables, n, speakersLeft > 0 ? maxSignals : 1)]);
  }
  return best;
}

/** The most that a division into at most `groups` allowed intervals is worth, or 0 if there is none. */
function bestReport(tables: Worths[], n: number, groups: number): bigint {
  /** `most[i][k]` is for the first i positions in k intervals. Where `groups` cannot bind, k stays 0. */
  const most: bigint[][] = range(n + 1).map((i) => (i === 0 ? [0n] : []));
  const step = groups < n ? 1 : 0;
  for (let first = 0; first < n; first++) {
    for (let extra = 0; first + extra < n; extra++) {
      let worth: bigint | undefined = 0n;
      for (const table of tables) {
        const own = table[first][extra];
        worth = worth === undefined || own === undefined ? undefined : worth + own;
      }
      const after = most[first + extra + 1];
      most[first].forEach((earned, k) => {
        if (worth !== undefined && k + step <= groups && earned + worth > (after[k + step] ?? -1n))
          after[k + step] = earned + worth;
      });
    }
  }
  return largest([0n, ...most[n].filter((earned) => earned !== undefined)]);
}
