import { type Lot, Q, narrow } from "./candidates.js";
import { largest, secondLargest, sum } from "./lists.js";
import { type Pair, uncoveredPairs } from "./pairs.js";

/** A lemma's prices and fee are in 1024ths of a rounded weight. */
export const TICKS = 1024;

export interface Lemma {
  fee: number;
  prices: number[];
  /** The lemmas that it is made of, which have been checked. */
  parts: Lemma[];
  cells: number[];
  /** By cell, long block and bidder. */
  bids: number[][][];
  total: number;
  bound: number;
}

/** Some long blocks, taken together. */
interface Bundle {
  blocks: number[];
  /** By cell, then by bidder. */
  bids: number[][];
  /** By cell: their prices, less those in the lemmas that bound the cells after that one. */
  prices: number[];
}

type Found = Generator<{ blocks: number[]; profit: number }>;

/** The largest lemmas within this one that are about its cells from `first` on, which is 1 or more. */
function partsFrom({ parts }: Lemma, first: number): Lemma[] {
  let start = 0;
  return parts.flatMap((part) => {
    const skipped = first - start;
    start += part.cells.length;
    return skipped <= 0 ? [part] : partsFrom(part, skipped);
  });
}

const added = (a: number[], b: number[]): number[] => a.map((term, index) => term + b[index]);
const merged = (a: Bundle, b: Bundle): Bundle => ({
  blocks: [...a.blocks, ...b.blocks],
  bids: a.bids.map((bids, cell) => added(bids, b.bids[cell])),
  prices: added(a.prices, b.prices),
});

/** The pairs among which is a top pair of the cell, whichever of the undecided blocks are taken. */
function possiblePairs(taken: Bundle, undecided: Bundle[], cell: number): Pair[] {
  const start = taken.bids[cell];
  const leastLead = start.map((_, a) =>
    start.map((_, b) => {
      let lead = start[a] - start[b];
      for (const { bids } of undecided) lead += Math.min(0, bids[cell][a] - bids[cell][b]);
      return lead;
    }),
  );
  return uncoveredPairs(start.length, (a, b) => leastLead[a][b] >= 0 && (a < b || leastLead[b][a] < 0));
}

/**
 * Every non-empty group whose profit, which is 1024 times what it earns less its prices, is above the threshold.
 * A group with several top pairs in a cell may come more than once.
 *
 * The search fixes the group's heaviest block, then a top pair in one cell after another, and then the other
 * blocks. Cells that have no pair yet earn at most the fees and prices of the lemmas about them. Prices, fees and
 * the threshold are within 2^41, so in the finer ticks of `narrow` they are still exact.
 */
export function* groupsAbove(lemma: Lemma, threshold: number): Found {
  const { cells, bids, prices } = lemma;
  const later = cells.map((_, cell) => partsFrom(lemma, cell + 1));
  const laterFees = later.map((parts) => sum(parts.map(({ fee }) => fee)));
  const bundles = prices.map((price, block) => ({
    blocks: [block],
    bids: bids.map((cell) => cell[block]),
    prices: later.map((parts) => price - sum(parts.map(({ prices }) => prices[block]))),
  }));

  function* search(taken: Bundle, undecided: Bundle[], pairs: Pair[], shares: number[]): Found {
    if (pairs.length > 0) {
      const last = pairs.length - 1;
      const lotOf = (bundle: Bundle): Lot & { bundle: Bundle } => ({
        bundle,
        price: (Q / TICKS) * bundle.prices[last],
        first: pairs.map(([a], cell) => bundle.bids[cell][a]),
        second: pairs.map(([, b], cell) => bundle.bids[cell][b]),
      });
      const left = narrow(
        lotOf(taken),
        undecided.map(lotOf),
        (Q / TICKS) * (threshold - laterFees[last]),
        shares,
      );
      if (!left) return;
      taken = left.needed.map(({ bundle }) => bundle).reduce(merged, taken);
      undecided = left.doubtful.map(({ bundle }) => bundle);
    }
    if (undecided.length === 0) {
      const profit = TICKS * sum(taken.bids.map(secondLargest)) - taken.prices[cells.length - 1];
      if (profit > threshold) yield { blocks: taken.blocks, profit };
    } else if (pairs.length < cells.length) {
      for (const pair of possiblePairs(taken, undecided, pairs.length))
        yield* search(taken, undecided, [...pairs, pair], [...shares, Q / 2]);
    } else {
      yield* search(merged(taken, undecided[0]), undecided.slice(1), pairs, shares);
      yield* search(taken, undecided.slice(1), pairs, shares);
    }
  }

  const heft = (bundle: Bundle): number => sum(bundle.bids.map(largest));
  bundles.sort((a, b) => heft(b) - heft(a));
  for (const [first, heaviest] of bundles.entries())
    yield* search(heaviest, bundles.slice(first + 1), [], []);
}
