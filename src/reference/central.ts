// `central` and `exactCentral` of the rule `split`, for all subsets of some atoms.
//
// Both tables are filled in increasing order of the sets. When a set's turn comes, its entry is the best of its
// partitions into two parts or more. If the set earns more than that as one part, it is tried as the part of its
// last atom in all its supersets. No other set need be tried, as its own best partition can always take its place.
import { secondLargest } from "./lists.js";
import { type Table, secondBidTable } from "./subsets.js";

/** The atoms that come before the set's last one, and are not in it. */
const gapsOf = (set: number): number => ((1 << (31 - Math.clz32(set))) - 1) & ~set;

/**
 * Given the bids of two bidders or more on each atom. The largest bids of the atoms add up to less than 2^16.
 * A small set earns 0, so it is tried only if it is a single atom.
 */
export function centralTable(bidsByAtom: number[][], isSmall?: (set: number) => boolean): Uint16Array {
  const best = new Uint16Array(2 ** bidsByAtom.length);
  const bids = new Int32Array(bidsByAtom[0].length);
  // From one set to the next, an atom comes in and all before it go out.
  const changes = bidsByAtom.map((row, atom) =>
    bids.map((_, bidder) =>
      bidsByAtom.slice(0, atom).reduce((change, own) => change - own[bidder], row[bidder]),
    ),
  );
  for (let set = 1; set < best.length; set++) {
    const change = changes[31 - Math.clz32(set & -set)];
    const inParts = best[set];
    let bidsAbove = 0;
    for (let bidder = 0; bidder < bids.length; bidder++)
      bidsAbove += Number((bids[bidder] += change[bidder]) > inParts);
    if (set === (set & -set)) tryAsPart(best, set, isSmall?.(set) ? 0 : secondLargest([...bids]));
    else if (bidsAbove >= 2 && !isSmall?.(set)) tryAsPart(best, set, secondLargest([...bids]));
  }
  return best;
}

function tryAsPart(best: Uint16Array, part: number, earned: number): void {
  best[part] = earned;
  for (let gaps = gapsOf(part), rest = gaps; rest > 0; rest = (rest - 1) & gaps)
    best[part | rest] = Math.max(best[part | rest], earned + best[rest]);
}

/** The same in big integers. One function for both kinds of number would be several times as slow on small ones. */
export function exactCentralTable(bidsByAtom: bigint[][]): Table<bigint> {
  const earned = secondBidTable(bidsByAtom, 0n);
  const best = earned.map((_, set): bigint => (set === 0 ? 0n : -1n));
  for (let part = 1; part < best.length; part++) {
    if (earned[part] <= best[part]) continue;
    best[part] = earned[part];
    for (let gaps = gapsOf(part), rest = gaps; rest > 0; rest = (rest - 1) & gaps)
      if (earned[part] + best[rest] > best[part | rest]) best[part | rest] = earned[part] + best[rest];
  }
  return best;
}
