// A first bound on every cell of a grid: mixed signalling over its long blocks, with the same blends in all cells.
// A blend is a convex combination of two bidders' bids. Its weight, the share, is a Lagrangian multiplier.
import type { CellGrid } from "./cell-grid.js";

export const SHARE_STEPS = 2 ** 16;

/** Pairs of bidders are numbered (0,1), (0,2), (1,2), (0,3) and so on. */
export function pairIndex(first: number, second: number): number {
  return (second * (second - 1)) / 2 + first;
}

/** `shares` holds the first bidder's share of each pair's blend. `spend` is told of the work, and may throw. */
export function blendedCells(
  grid: CellGrid,
  shares: readonly number[],
  spend: (work: number) => void,
): Int32Array {
  const { fields, blockCount, blocks } = grid;
  const { weights, bidderCount } = grid.rounding;
  const width = blockCount * bidderCount;
  // A level's table has a slice for each block of its mediator, and the next level's table is a sum of slices.
  const sliceSizes = fields.map((_, level) =>
    fields.slice(level + 1).reduce((size, field) => size * field.size, width),
  );
  const finest = new Int32Array(fields.reduce((size, field) => size * field.size, width));
  blocks.forEach((block, atom) => {
    const row = fields.reduce(
      (at, { bitOfAtom }, level) => at + bitOfAtom[atom] * sliceSizes[level],
      block * bidderCount,
    );
    for (let bidder = 0; bidder < bidderCount; bidder++)
      finest[row + bidder] += weights[atom * bidderCount + bidder];
  });
  const sums = sliceSizes.map((size) => new Int32Array(size));
  const bounds = new Int32Array(grid.cellCount);

  const visit = (level: number, cell: number, table: Int32Array): void => {
    if (level === fields.length) {
      bounds[cell] = blendedBound(table, bidderCount, shares);
      return;
    }
    const { size, shift } = fields[level];
    const sum = sums[level].fill(0);
    // The groups run through a Gray code, so that one block comes or goes at each turn.
    for (let turn = 1, group = 0; turn < 1 << size; turn++) {
      const block = 31 - Math.clz32(turn & -turn);
      group ^= 1 << block;
      addSlice(sum, table, block * sum.length, group & (1 << block) ? 1 : -1);
      visit(level + 1, cell | (group << shift), sum);
      if (turn % 64 === 1) spend(Math.min(64, 1 << size) * sum.length);
    }
  };
  visit(0, 0, finest);
  return bounds;
}

function addSlice(sum: Int32Array, table: Int32Array, from: number, sign: number): void {
  for (let at = 0; at < sum.length; at++) sum[at] += sign * table[from + at];
}

/** A blend without a block's top bidder is at most the second bid, and some blend with that bidder is at least that. */
function blendedBound(bids: Int32Array, bidderCount: number, shares: readonly number[]): number {
  let total = 0;
  for (let row = 0; row < bids.length; row += bidderCount) {
    let top = 0;
    for (let bidder = 1; bidder < bidderCount; bidder++)
      if (bids[row + bidder] > bids[row + top]) top = bidder;
    let least = Infinity;
    for (let other = 0; other < bidderCount; other++) {
      if (other === top) continue;
      const share = other < top ? shares[pairIndex(other, top)] : SHARE_STEPS - shares[pairIndex(top, other)];
      const loss = share * (bids[row + top] - bids[row + other]);
      if (loss < least) least = loss;
    }
    total += bids[row + top] - least / SHARE_STEPS;
  }
  return Math.floor(total);
}
