// Finds the groups of blocks that earn more than their price in several cells at once, and lists no slots.
//
// A node has some blocks taken, some undecided, and the top pair of bidders chosen in the first cells.
// There a group earns at most a blend of the pair's bids. In the later cells it earns at most its price under
// lemmas that are proved already. Both are sums over blocks, so the best group takes the positive terms.
// Prices and blends are multiples of 2^-20 and sums stay below 2^33, so doubles hold them exactly.
import { PRICE_STEPS } from "./knapsack.js";
import type { Market, Tariff } from "./market.js";
import { Multipliers } from "./multipliers.js";
import { PairChoice } from "./pair-choice.js";

export interface GroupQuestion {
  readonly market: Market;
  /** For each cell but the first, a true tariff for that cell and all later ones together. */
  readonly later: readonly Tariff[];
  readonly prices: Float64Array;
  /** A group is wanted if its earnings less its blocks' prices exceed this. */
  readonly floor: number;
  /** Whether all such groups are wanted, and not just one if there is any. Then the floor may be negative. */
  readonly wantsAll?: boolean;
}

/** Told of a wanted group, perhaps more than once. The list is reused. */
type OnGroup = (group: Int32Array, profit: number) => void;

const WORK_PER_REPORT = 200_000;
/** With so few blocks undecided, trying their subsets is quicker than choosing pairs. */
const FEW_BLOCKS = 2;
/** A block with less than one part in this many of the undecided mass tells little about the pairs. */
const LIGHT_PARTS = 50;

export class GroupSearch {
  protected readonly cellCount: number;
  protected readonly undecided: Int32Array;
  protected readonly taken: Int32Array;
  protected takenCount = 0;
  protected readonly term: Float64Array;
  /** By the number of cells chosen: each block's term if every blend were the first bidder's bid. */
  protected readonly gain: Float64Array[];
  protected readonly takenGain: Float64Array;
  /** By the number of cells chosen: how many blocks were taken before the last of them. */
  protected readonly takenBefore: Int32Array;
  protected readonly multipliers: Multipliers[];
  protected readonly lambda: Float64Array;
  protected readonly pairs: PairChoice[];
  /** By the number of cells chosen: the most that each block adds to a group's profit. */
  private readonly reach: Float64Array[];
  /** By block and cell: the first bidder's bid less the second's. */
  private readonly excess: Float64Array;
  private readonly takenExcess: Float64Array;
  /** By the number of cells chosen: the blends that the next cell's pairs start from. */
  private readonly starts: Float64Array[];
  private readonly later: Tariff[];
  private work = 0;

  constructor(
    protected readonly question: GroupQuestion,
    protected readonly spend: (work: number) => void,
    private readonly onGroup?: OnGroup,
  ) {
    const { market, later, prices } = question;
    const { size } = market;
    const cellCount = (this.cellCount = market.bids.length);
    const depths = Array.from({ length: cellCount + 1 }, (_, depth) => depth);
    this.later = [{ prices: market.mass, fee: 0 }, ...later, { prices: new Float64Array(size), fee: 0 }];
    this.undecided = new Int32Array(size);
    this.taken = new Int32Array(size);
    this.term = new Float64Array(size);
    this.gain = depths.map(() => new Float64Array(size));
    this.reach = depths.map(() => new Float64Array(size));
    this.excess = new Float64Array(size * cellCount);
    this.takenGain = new Float64Array(cellCount + 1);
    this.takenBefore = new Int32Array(cellCount + 1);
    this.takenExcess = new Float64Array(cellCount);
    this.lambda = new Float64Array(cellCount);
    this.starts = depths.map((depth) => new Float64Array(depth + 1));
    this.pairs = market.bids.map((bids) => new PairChoice(bids));
    const { excess, term, undecided, takenExcess } = this;
    this.multipliers = depths.map(
      (depth) =>
        new Multipliers(
          depth,
          this.gain[depth],
          excess,
          term,
          undecided,
          takenExcess,
          cellCount,
          8 * depth + 4,
        ),
    );
    for (let block = 0; block < size; block++) {
      undecided[block] = block;
      this.reach[0][block] = this.gain[0][block] = market.mass[block] - prices[block];
    }
  }

  /** Runs once. */
  run(): void {
    this.explore(0, this.undecided.length);
    this.spend(this.work);
  }

  protected found(group: Int32Array, profit: number): void {
    this.onGroup?.(group, profit);
  }

  /** For an engine's subclass: called where all pairs are chosen and the bound is too high. Returning true leaves the node. */
  protected settles?(count: number, bound: number): boolean;

  private explore(depth: number, undecidedCount: number): void {
    const { undecided, term } = this;
    const { floor, wantsAll } = this.question;
    const [takenBefore, multipliers, reach] = [this.takenCount, this.multipliers[depth], this.reach[depth]];
    if (this.work > WORK_PER_REPORT) {
      this.spend(this.work);
      this.work = 0;
    }
    for (let count = undecidedCount; ;) {
      let bound = this.bound(depth, count);
      for (let round = 0; bound > floor && multipliers.improve(count, round); round++)
        bound = this.bound(depth, count);
      if (bound <= floor || (depth === this.cellCount && this.settles?.(count, bound))) break;

      let split = multipliers.firstSplitPosition();
      if (split >= 0) split = undecided[split];
      for (let position = count - 1; position >= 0; position--) {
        const block = undecided[position];
        // Reduced-cost fixing: leaving out a positive term, or taking a negative one, costs its size.
        if (bound - Math.abs(term[block]) <= floor) {
          if (term[block] > 0) this.take(block, depth);
          // The smallest wanted group holds no block that adds nothing to it.
        } else if (wantsAll || reach[block] > 0) continue;
        this.decide(position, count--);
      }
      if (count === 0) {
        this.evaluate();
        break;
      }
      const position = this.branchPosition(depth, count, split);
      if (position < 0) {
        this.choosePair(depth, count);
        break;
      }
      const block = undecided[position];
      this.decide(position, count--);
      this.take(block, depth);
      this.explore(depth, count);
      this.dropTo(this.takenCount - 1, depth);
    }
    this.dropTo(takenBefore, depth);
  }

  /** Where the block to branch on stands, or -1 if the next cell's pair should be chosen first. */
  private branchPosition(depth: number, count: number, split: number): number {
    const { undecided } = this;
    const { mass } = this.question.market;
    const isLast = depth === this.cellCount || count <= FEW_BLOCKS;
    if (!isLast && (depth === 0 || this.takenCount > 0)) return -1;
    let [heaviest, total] = [0, 0];
    for (let position = 0; position < count; position++) {
      if (isLast && undecided[position] === split) return position;
      if (undecided[position] < undecided[heaviest]) heaviest = position;
      total += mass[undecided[position]];
    }
    // Once a group's heaviest block is known, few pairs can lead in it. That fails among very many light blocks.
    return isLast || LIGHT_PARTS * mass[undecided[heaviest]] > total ? heaviest : -1;
  }

  private choosePair(depth: number, count: number): void {
    const { undecided, taken, takenCount, lambda, excess, cellCount } = this;
    const [before, after] = [this.later[depth], this.later[depth + 1]];
    const [gain, nextGain] = [this.gain[depth], this.gain[depth + 1]];
    const [reach, nextReach] = [this.reach[depth], this.reach[depth + 1]];
    const highest = this.question.market.highest[depth];
    const choice = this.pairs[depth];

    // With this cell's lemma taken out of the terms, most pairs fail at the blends that the earlier cells have.
    let takenTerm = after.fee + this.takenGain[depth];
    for (let cell = 0; cell < depth; cell++) takenTerm -= lambda[cell] * this.takenExcess[cell];
    for (let index = 0; index < takenCount; index++)
      takenTerm += after.prices[taken[index]] - before.prices[taken[index]];
    for (let position = 0; position < count; position++) {
      const block = undecided[position];
      this.term[block] += after.prices[block] - before.prices[block];
    }
    this.work += choice.sift(
      taken,
      takenCount,
      undecided,
      count,
      this.term,
      highest,
      this.question.floor - takenTerm,
    );

    const start = this.starts[depth];
    for (let cell = 0; cell < depth; cell++) start[cell] = lambda[cell];
    this.takenBefore[depth + 1] = takenCount;
    for (let index = 0; index < choice.count; index++) {
      const [first, second] = [choice.firsts[index], choice.seconds[index]];
      let [takenGain, takenExcess] = [this.takenGain[depth], 0];
      for (let at = 0; at < takenCount; at++) {
        const block = taken[at];
        takenGain += first[block] + after.prices[block] - before.prices[block];
        takenExcess += first[block] - second[block];
      }
      for (let position = 0; position < count; position++) {
        const block = undecided[position];
        nextGain[block] = gain[block] + first[block] + after.prices[block] - before.prices[block];
        nextReach[block] = reach[block] + Math.max(first[block], second[block]) - highest[block];
        excess[block * cellCount + depth] = first[block] - second[block];
      }
      this.takenGain[depth + 1] = takenGain;
      this.takenExcess[depth] = takenExcess;
      start[depth] = choice.blends[index];
      this.multipliers[depth + 1].reset(start);
      this.explore(depth + 1, count);
    }
  }

  private bound(depth: number, count: number): number {
    const { cellCount, lambda, excess, term, undecided } = this;
    const [gain, suggested] = [this.gain[depth], this.multipliers[depth].lambda];
    let bound = this.takenGain[depth] + this.later[depth].fee;
    for (let cell = 0; cell < depth; cell++) {
      // Whatever is suggested, even NaN, this lies in [0, 1].
      lambda[cell] =
        Math.max(0, Math.min(PRICE_STEPS, (suggested[cell] * PRICE_STEPS + 0.5) | 0)) / PRICE_STEPS;
      bound -= lambda[cell] * this.takenExcess[cell];
    }
    for (let position = 0; position < count; position++) {
      const block = undecided[position];
      let value = gain[block];
      for (let cell = 0; cell < depth; cell++) value -= lambda[cell] * excess[block * cellCount + cell];
      term[block] = value;
      if (value > 0) bound += value;
    }
    this.work += 3 * (count + 8) * (depth + 2);
    return bound;
  }

  private evaluate(): void {
    const { taken, takenCount } = this;
    const { market, prices, floor } = this.question;
    let profit = market.earnings(taken, takenCount);
    for (let index = 0; index < takenCount; index++) profit -= prices[taken[index]];
    this.work += 8 * this.cellCount * (takenCount + 2);
    if (takenCount > 0 && profit > floor) this.found(taken.subarray(0, takenCount), profit);
  }

  /** Moves a block to the end of the first `count`, so that it falls outside the first `count - 1`. */
  private decide(position: number, count: number): void {
    const block = this.undecided[position];
    this.undecided[position] = this.undecided[count - 1];
    this.undecided[count - 1] = block;
  }

  private take(block: number, depth: number): void {
    this.count((this.taken[this.takenCount++] = block), depth, 1);
  }

  private dropTo(count: number, depth: number): void {
    while (this.takenCount > count) this.count(this.taken[--this.takenCount], depth, -1);
  }

  private count(block: number, depth: number, sign: number): void {
    const { cellCount, takenExcess, excess } = this;
    this.takenGain[depth] += sign * this.gain[depth][block];
    for (let cell = 0; cell < depth; cell++) takenExcess[cell] += sign * excess[block * cellCount + cell];
  }
}

/** The whole search. `spend` and `found` may throw to end it. */
export function findGroups(question: GroupQuestion, spend: (work: number) => void, found: OnGroup): void {
  new GroupSearch(question, spend, found).run();
}
