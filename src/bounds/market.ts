// What the groups of a long mediator's blocks earn in some cells: in each cell, the second largest bid.
// A tariff is a dual solution: a price for each block and a fee for each signal, which no group's earnings exceed.

/** One cell's rounded bids, at `block * bidderCount + bidder`. None is negative. */
export type CellBids = Int32Array;

/** A claim that no group earns more than the fee and its blocks' prices. Neither is negative. */
export interface Tariff {
  readonly prices: Float64Array;
  readonly fee: number;
}

/** Blocks with no bid are left out, and the rest are numbered from the heaviest down. */
export class Market {
  readonly size: number;
  /** The mediator's own number for each block. */
  readonly blocks: Int32Array;
  /** By cell: for each bidder who can matter there, its bid on each block. */
  readonly bids: Float64Array[][];
  /** By cell, the highest bid on each block. */
  readonly highest: Float64Array[];
  /** By block, the sum of those: no block adds more to a group. */
  readonly mass: Float64Array;

  constructor(cells: readonly CellBids[], bidderCount: number) {
    const highest = cells.map((bids) => highestBids(bids, bidderCount));
    const mass = new Float64Array(highest[0].length);
    const present: number[] = [];
    for (let block = 0; block < mass.length; block++) {
      for (const cell of highest) mass[block] += cell[block];
      if (mass[block] > 0) present.push(block);
    }
    this.blocks = Int32Array.from(present.sort((a, b) => mass[b] - mass[a]));
    this.size = present.length;
    this.mass = this.gather(mass);
    this.highest = highest.map((cell) => this.gather(cell));
    this.bids = cells.map((bids) =>
      contenders(Array.from({ length: bidderCount }, (_, bidder) => this.gather(bids, bidderCount, bidder))),
    );
  }

  /** Renumbers a list that follows the mediator's own order. */
  gather(list: ArrayLike<number>, stride = 1, offset = 0): Float64Array {
    const gathered = new Float64Array(this.size);
    for (let block = 0; block < this.size; block++)
      gathered[block] = list[this.blocks[block] * stride + offset];
    return gathered;
  }

  /** The sum of tariffs that follow the mediator's own order. */
  combine(tariffs: readonly Tariff[]): Tariff {
    const prices = new Float64Array(this.size);
    for (const tariff of tariffs)
      for (let block = 0; block < this.size; block++) prices[block] += tariff.prices[this.blocks[block]];
    return { prices, fee: tariffs.reduce((sum, { fee }) => sum + fee, 0) };
  }

  /** What the first `count` blocks of the list earn as one group. */
  earnings(group: ArrayLike<number>, count = group.length): number {
    let total = 0;
    for (const cell of this.bids) {
      let first = 0;
      let second = 0;
      for (const bids of cell) {
        let sum = 0;
        for (let index = 0; index < count; index++) sum += bids[group[index]];
        if (sum > second) second = sum > first ? first : sum;
        if (sum > first) first = sum;
      }
      total += second;
    }
    return total;
  }
}

function highestBids(bids: CellBids, bidderCount: number): Float64Array {
  const highest = new Float64Array(bids.length / bidderCount);
  for (let block = 0, at = 0; block < highest.length; block++) {
    for (let bidder = 0; bidder < bidderCount; bidder++, at++)
      if (bids[at] > highest[block]) highest[block] = bids[at];
  }
  return highest;
}

/** A bidder changes no price if two that are kept bid at least as much on every block. */
function contenders(bidders: readonly Float64Array[]): Float64Array[] {
  const ranked = bidders.map((bids) => ({ bids, total: sumOf(bids) })).sort((a, b) => b.total - a.total);
  const kept: Float64Array[] = [];
  for (const { bids } of ranked) {
    let above = 0;
    for (let index = 0; index < kept.length && above < 2; index++) {
      let block = 0;
      while (block < bids.length && kept[index][block] >= bids[block]) block++;
      if (block === bids.length) above++;
    }
    if (above < 2) kept.push(bids);
  }
  return kept;
}

export function sumOf(list: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < list.length; index++) sum += list[index];
  return sum;
}
