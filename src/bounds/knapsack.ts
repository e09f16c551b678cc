// The most profitable set of blocks for one slot, by branch and bound.
//
// In each cell the slot earns min(A, B) = A - max(0, A - B), which is at most A - λ(A - B) for any λ in
// [0, 1], a Lagrangian multiplier. That is a sum over blocks, so its maximum takes the blocks whose own term is
// positive. A block's price is its dual value in the master, so this is the pricing problem of column generation.
// Prices and multipliers are multiples of 2^-20 and sums stay below 2^33, so doubles hold them exactly.
import { Multipliers } from "./multipliers.js";
import type { Places, SlotProblem } from "./slots.js";

export const PRICE_STEPS = 2 ** 20;

/** Told of a set that makes more than the floor. Returns the new floor, which Infinity makes final. */
export type OnSet = (profit: number, blocks: number[]) => number;

export class Knapsack {
  /** The blocks that only this slot may take. */
  readonly forced: number[] = [];
  /** Only counted, for engines that share their time. */
  work = 0;
  private nodesLeft = Infinity;
  private readonly cellCount: number;
  /** By block: A less the price, and A - B for each cell. */
  private readonly gain: Float64Array;
  private readonly excess: Float64Array;
  /** By block: its term under the current multipliers. */
  private readonly term: Float64Array;
  /** The blocks that could add to a set; the first so many of them are undecided. */
  private readonly undecided: Int32Array;
  private candidates = 0;
  private readonly taken: number[] = [];
  private takenGain = 0;
  private readonly takenExcess: Float64Array;
  private readonly lambda: Float64Array;
  private readonly multipliers: Multipliers;
  private floor = 0;
  private onSet: OnSet = () => Infinity;

  constructor(private readonly problem: SlotProblem) {
    const blockCount = problem.atoms.length;
    this.cellCount = problem.bids.length;
    this.gain = new Float64Array(blockCount);
    this.excess = new Float64Array(blockCount * this.cellCount);
    this.term = new Float64Array(blockCount);
    this.undecided = new Int32Array(blockCount);
    this.takenExcess = new Float64Array(this.cellCount);
    this.lambda = new Float64Array(this.cellCount);
    this.multipliers = new Multipliers(
      this.cellCount,
      this.gain,
      this.excess,
      this.term,
      this.undecided,
      this.takenExcess,
    );
  }

  load(slot: number, places: Places, prices: Float64Array): void {
    const { cellCount, gain, excess } = this;
    const { field, pairs } = this.problem.slots[slot];
    this.forced.length = this.taken.length = this.takenGain = this.candidates = 0;
    this.takenExcess.fill(0);
    for (const block of field) {
      if (!places.allows(slot, block)) continue;
      let atBest = (gain[block] = -prices[block]);
      for (let cell = 0; cell < cellCount; cell++) {
        const first = this.problem.bids[cell][pairs[cell][0]][block];
        const second = this.problem.bids[cell][pairs[cell][1]][block];
        gain[block] += first;
        excess[block * cellCount + cell] = first - second;
        atBest += Math.max(first, second);
      }
      if (places.options[block] === 1) this.forced.push(block);
      else if (atBest > 0) this.undecided[this.candidates++] = block;
    }
    for (const block of this.forced) this.take(block);
    this.multipliers.reset();
  }

  /** Reports sets that hold the forced blocks, and `also`, until none makes more than the floor. */
  search(floor: number, onSet: OnSet, also?: number): void {
    this.trySearch(Infinity, floor, onSet, also);
  }

  /** For engines that ration work. Says whether the search was complete. The ration holds for this call only. */
  trySearch(nodes: number, floor: number, onSet: OnSet, also?: number): boolean {
    this.nodesLeft = nodes;
    this.floor = floor;
    this.onSet = onSet;
    let count = this.candidates;
    if (also !== undefined && !this.forced.includes(also)) {
      const position = this.undecided.subarray(0, count).indexOf(also);
      if (position >= 0) this.decide(position, count--);
      this.take(also);
    }
    this.explore(count);
    this.dropTo(this.forced.length);
    return this.nodesLeft >= 0;
  }

  private explore(undecidedCount: number): void {
    const { undecided, term } = this;
    let count = undecidedCount;
    if (--this.nodesLeft < 0) return;
    let bound = this.bound(count);
    for (let round = 0; bound > this.floor && this.multipliers.improve(count, round); round++)
      bound = this.bound(count);
    if (bound <= this.floor) return;
    this.trySet(count);
    if (bound <= this.floor) return;

    const takenBefore = this.taken.length;
    for (let position = count - 1; position >= 0; position--) {
      // Reduced-cost fixing: leaving out a positive term, or taking a negative one, costs its size.
      const block = undecided[position];
      if (bound - Math.abs(term[block]) > this.floor) continue;
      if (term[block] > 0) this.take(block);
      this.decide(position, count--);
    }
    if (count > 0) {
      const position = this.multipliers.branchPosition(count);
      const block = undecided[position];
      const takenWithout = this.taken.length;
      this.decide(position, count--);
      this.take(block);
      this.explore(count);
      this.dropTo(takenWithout);
      this.explore(count);
    }
    this.dropTo(takenBefore);
  }

  private bound(count: number): number {
    const { cellCount, lambda, gain, excess, term, undecided } = this;
    let bound = this.takenGain;
    this.work += 3 * (count + 8) * (cellCount + 2);
    for (let cell = 0; cell < cellCount; cell++) {
      // Whatever is suggested, even NaN, this lies in [0, 1].
      lambda[cell] =
        Math.max(0, Math.min(PRICE_STEPS, (this.multipliers.lambda[cell] * PRICE_STEPS + 0.5) | 0)) /
        PRICE_STEPS;
      bound -= lambda[cell] * this.takenExcess[cell];
    }
    for (let position = 0; position < count; position++) {
      const block = undecided[position];
      let value = gain[block];
      for (let cell = 0; cell < cellCount; cell++) value -= lambda[cell] * excess[block * cellCount + cell];
      term[block] = value;
      if (value > 0) bound += value;
    }
    return bound;
  }

  /** Evaluates the set that the bound stands for. It is the only one left if every block gets decided. */
  private trySet(count: number): void {
    const takenBefore = this.taken.length;
    for (let position = 0; position < count; position++) {
      if (this.term[this.undecided[position]] > 0) this.take(this.undecided[position]);
    }
    let profit = this.takenGain;
    for (let cell = 0; cell < this.cellCount; cell++) profit -= Math.max(0, this.takenExcess[cell]);
    if (profit > this.floor) this.floor = this.onSet(profit, this.taken.slice());
    this.dropTo(takenBefore);
  }

  /** Moves a block to the end of the first `count`, so that it falls outside the first `count - 1`. */
  private decide(position: number, count: number): void {
    const block = this.undecided[position];
    this.undecided[position] = this.undecided[count - 1];
    this.undecided[count - 1] = block;
  }

  private take(block: number): void {
    this.taken.push(block);
    this.count(block, 1);
  }

  private dropTo(length: number): void {
    while (this.taken.length > length) this.count(this.taken.pop() as number, -1);
  }

  private count(block: number, sign: number): void {
    const { cellCount, takenExcess, excess } = this;
    this.takenGain += sign * this.gain[block];
    for (let cell = 0; cell < cellCount; cell++) takenExcess[cell] += sign * excess[block * cellCount + cell];
  }
}
