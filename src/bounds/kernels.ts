// The loops over tables that take nearly all the time of a cell search, and their version in plain JavaScript.
import type { Rounding } from "./rounding.js";
import { BELOW_ANY_BID, bestPartition } from "./tables.js";

/** Some atoms, each in one of a few blocks. Only the first `size` entries of the two lists count. */
export interface Blocks {
  readonly rounding: Rounding;
  readonly atoms: Int32Array;
  readonly blocks: Int32Array;
  size: number;
  blockCount: number;
}

/** A table that is passed in is never changed afterwards, and its entry for the empty subset is 0. */
export interface Kernels {
  /** A new table: for each subset of the blocks, the second largest bid on it. */
  prices(blocks: Blocks): Int32Array;
  /** The largest sum of those prices over the partitions of all blocks into at most `maxParts` parts. */
  bestOfBlocks(blocks: Blocks, maxParts: number): number;
  /** A new table, the sum of one or more. */
  sum(tables: readonly Int32Array[]): Int32Array;
  /** The best partition for a sum of tables, to which the blocks outside `all` make no difference. */
  bestOfSum(tables: readonly Int32Array[], all: number, maxParts: number): number;
}

export function emptyBlocks(rounding: Rounding): Blocks {
  const { length } = rounding.problem.weights;
  return { rounding, atoms: new Int32Array(length), blocks: new Int32Array(length), size: 0, blockCount: 0 };
}

/** Writes each block's bids at `block * bidderCount + bidder`. */
export function gatherBids(
  { rounding, atoms, blocks, size, blockCount }: Blocks,
  bids: Int32Array,
): Int32Array {
  const { weights, bidderCount } = rounding;
  bids.fill(0, 0, blockCount * bidderCount);
  for (let index = 0; index < size; index++) {
    const from = atoms[index] * bidderCount;
    const to = blocks[index] * bidderCount;
    for (let bidder = 0; bidder < bidderCount; bidder++) bids[to + bidder] += weights[from + bidder];
  }
  return bids;
}

function prices(blocks: Blocks): Int32Array {
  const { bidderCount } = blocks.rounding;
  const bids = gatherBids(blocks, new Int32Array(blocks.blockCount * bidderCount));
  const table = new Int32Array(1 << blocks.blockCount);
  const sums = new Int32Array(bidderCount);
  // The subsets run through a Gray code, so that one block comes or goes at each turn.
  for (let turn = 1, subset = 0; turn < table.length; turn++) {
    const block = 31 - Math.clz32(turn & -turn);
    subset ^= 1 << block;
    const sign = subset & (1 << block) ? 1 : -1;
    let first = BELOW_ANY_BID;
    let second = BELOW_ANY_BID;
    for (let bidder = 0; bidder < bidderCount; bidder++) {
      const bid = (sums[bidder] += sign * bids[block * bidderCount + bidder]);
      second = Math.max(second, Math.min(first, bid));
      first = Math.max(first, bid);
    }
    table[subset] = second;
  }
  return table;
}

function sum(tables: readonly Int32Array[]): Int32Array {
  const total = new Int32Array(tables[0].length);
  for (const table of tables)
    for (let subset = 0; subset < total.length; subset++) total[subset] += table[subset];
  return total;
}

export const plainKernels: Kernels = {
  prices,
  bestOfBlocks: (blocks, maxParts) => bestPartition(prices(blocks), (1 << blocks.blockCount) - 1, maxParts),
  sum,
  bestOfSum: (tables, all, maxParts) => bestPartition(sum(tables), all, maxParts),
};
