// Finds mediators that a symmetry exchanges, such as the copies of a node in the reduction.
import { type Labels, listParts } from "../../core/partition.js";
import type { Problem } from "../../core/problem.js";
import { type Swap, type Twins, isSymmetry } from "../../bounds/twins.js";

const MAX_WORK = 5e7;

/** The blocks renumbered by size, largest first, so that twins are likely to number them alike. */
function rankBlocks(blocks: Labels): Int32Array {
  const sizes = listParts(blocks).map(({ length }) => length);
  const bySize = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]);
  return blocks.map((block) => bySize.indexOf(block));
}

/** Pairs each element with one whose key is its image, or gives undefined if some element has none. */
function match(
  elements: readonly number[],
  key: (element: number) => string,
  image: (element: number) => string,
): Swap[] | undefined {
  const waiting = new Map<string, number[]>();
  const swaps: Swap[] = [];
  for (const element of elements) {
    const [own, wanted] = [key(element), image(element)];
    if (own === wanted) continue;
    const partner = waiting.get(wanted)?.shift();
    if (partner === undefined) waiting.set(own, [...(waiting.get(own) ?? []), element]);
    else swaps.push([partner, element]);
  }
  return [...waiting.values()].every(({ length }) => length === 0) ? swaps : undefined;
}

/** Each mediator that has an earlier twin, paired with the nearest one. */
export function findTwins(problem: Problem): Twins[] {
  const { weights, knowledge, bidderCount } = problem;
  if (knowledge.length ** 2 * weights.length > MAX_WORK) return [];
  const ranks = knowledge.map(rankBlocks);
  const fields = ranks.map((rank) => [...rank.keys()].filter((atom) => rank[atom] > 0));
  const overlaps = fields.map((field) =>
    ranks.map((rank) => field.reduce((count, atom) => count + Math.sign(rank[atom]), 0)),
  );
  const looksAlike = (s: number, t: number): boolean =>
    fields[s].length === fields[t].length &&
    overlaps[s].every((count, u) => u === s || u === t || count === overlaps[t][u]);

  const trySwapping = (s: number, t: number): Twins | undefined => {
    const moved = [...weights.keys()].filter((atom) => ranks[s][atom] !== ranks[t][atom]);
    const describe = (atom: number, first: number, second: number): string =>
      `${ranks.map((_, u) => ranks[u === s ? first : u === t ? second : u][atom])}/${weights[atom].map(String).sort()}`;
    const atoms = match(
      moved,
      (atom) => describe(atom, s, t),
      (atom) => describe(atom, t, s),
    );
    if (!atoms) return undefined;
    const kept = [...weights.keys()].filter((atom) => ranks[s][atom] === ranks[t][atom]);
    const column = (bidder: number, order: readonly number[]): string =>
      order.map((atom) => weights[atom][bidder]).join();
    const affected = [...Array(bidderCount).keys()].filter((bidder) =>
      atoms.some(([a, b]) => weights[a][bidder] !== weights[b][bidder]),
    );
    const [before, after] = [
      [...atoms.flat(), ...kept],
      [...atoms.flatMap(([a, b]) => [b, a]), ...kept],
    ];
    const bidders = match(
      affected,
      (bidder) => column(bidder, before),
      (bidder) => column(bidder, after),
    );
    const twins = bidders && { mediators: [s, t] as const, atoms, bidders };
    return twins && isSymmetry(problem, twins) ? twins : undefined;
  };

  const found: Twins[] = [];
  /** The latest mediator of each family of twins. */
  const latest: number[] = [];
  for (const t of knowledge.keys()) {
    if (fields[t].length === 0) continue;
    const family = latest.findIndex((s) => {
      const twins = looksAlike(s, t) && trySwapping(s, t);
      return twins && found.push(twins);
    });
    latest[family < 0 ? latest.length : family] = t;
  }
  return found;
}
