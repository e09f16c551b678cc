// The pairs of bidders that can lead in one cell, for the groups that a node of the search still allows.
import { PRICE_STEPS } from "./knapsack.js";

const BLEND_TRIALS = 4;

export class PairChoice {
  /** After `sift`: the first `count` entries are the pairs that passed, each with a good blend. */
  count = 0;
  readonly firsts: Float64Array[] = [];
  readonly seconds: Float64Array[] = [];
  readonly blends: number[] = [];
  /** The blocks whose term some bid can make positive, and those terms. */
  private readonly live: Int32Array;
  private readonly terms: Float64Array;
  private liveCount = 0;
  /** The bidders that passed alone, each with its bid on the blocks taken, and the one that is always above it. */
  private readonly bidders: Int32Array;
  private readonly takenBids: Float64Array;
  private readonly above: Int32Array;

  constructor(private readonly bids: readonly Float64Array[]) {
    this.live = new Int32Array(bids[0].length);
    this.terms = new Float64Array(bids[0].length);
    this.bidders = new Int32Array(bids.length);
    this.takenBids = new Float64Array(bids.length);
    this.above = new Int32Array(bids.length);
  }

  /**
   * Keeps every pair that is the top pair of a group whose second bid, plus `term` over its undecided
   * blocks, exceeds `floor`. Returns the work done.
   */
  sift(
    taken: Int32Array,
    takenCount: number,
    undecided: Int32Array,
    count: number,
    term: Float64Array,
    highest: Float64Array,
    floor: number,
  ): number {
    const { bids, live, terms, bidders, takenBids, above } = this;
    let liveCount = 0;
    for (let position = 0; position < count; position++) {
      const block = undecided[position];
      if (term[block] + highest[block] <= 0) continue;
      live[liveCount] = block;
      terms[liveCount++] = term[block];
    }
    this.liveCount = liveCount;

    let passed = 0;
    for (let bidder = 0; bidder < bids.length; bidder++) {
      const own = bids[bidder];
      let bound = 0;
      for (let index = 0; index < takenCount; index++) bound += own[taken[index]];
      takenBids[bidder] = bound;
      for (let index = 0; index < liveCount; index++) {
        const value = terms[index] + own[live[index]];
        if (value > 0) bound += value;
      }
      if (bound > floor) bidders[passed++] = bidder;
    }

    // Rank a group's bidders by their bids, and equal bids by number. One that is always below two others is
    // in no top pair, and one that is always below one other is in a top pair only with that one.
    for (let index = 0; index < passed; index++) {
      let over = -1;
      for (let other = 0; other < passed && over !== -2; other++) {
        if (other !== index && this.outranks(bidders[other], bidders[index], undecided, count))
          over = over === -1 ? other : -2;
      }
      above[index] = over;
    }

    let work = 3 * count + bids.length * (takenCount + liveCount) + 4 * passed * passed;
    this.count = 0;
    for (let one = 0; one < passed; one++) {
      for (let other = one + 1; other < passed && above[one] !== -2; other++) {
        if ((above[one] !== -1 && above[one] !== other) || (above[other] !== -1 && above[other] !== one))
          continue;
        this.tryPair(bidders[one], bidders[other], floor);
        work += 5 * (liveCount + 4);
      }
    }
    return work;
  }

  private outranks(high: number, low: number, undecided: Int32Array, count: number): boolean {
    const [highBids, lowBids] = [this.bids[high], this.bids[low]];
    // Bids are whole numbers, so to be strictly ahead is to lead by 1.
    let lead = this.takenBids[high] - this.takenBids[low] - (high < low ? 0 : 1);
    for (let position = 0; position < count && lead >= 0; position++) {
      const difference = highBids[undecided[position]] - lowBids[undecided[position]];
      if (difference < 0) lead += difference;
    }
    return lead >= 0;
  }

  /** The bound is convex in the blend. Each trial is where the tangents found so far meet. */
  private tryPair(one: number, other: number, floor: number): void {
    const { live, terms, liveCount } = this;
    const [first, second] = [this.bids[one], this.bids[other]];
    let blend = 0.5;
    let fallingLevel = NaN;
    let fallingSlope = NaN;
    let risingLevel = NaN;
    let risingSlope = NaN;
    for (let trial = 0; trial < BLEND_TRIALS; trial++) {
      let level = this.takenBids[one];
      let slope = this.takenBids[other] - level;
      for (let index = 0; index < liveCount; index++) {
        const own = terms[index] + first[live[index]];
        const change = second[live[index]] - first[live[index]];
        if (own + blend * change <= 0) continue;
        level += own;
        slope += change;
      }
      if (level + blend * slope <= floor) return;
      if (slope < 0) {
        fallingLevel = level;
        fallingSlope = slope;
      } else {
        risingLevel = level;
        risingSlope = slope;
      }
      const meeting = (fallingLevel - risingLevel) / (risingSlope - fallingSlope);
      const next = Number.isNaN(meeting)
        ? Number(slope < 0)
        : Math.max(0, Math.min(1, Math.round(meeting * PRICE_STEPS) / PRICE_STEPS));
      if (next === blend) break;
      blend = next;
    }
    this.firsts[this.count] = first;
    this.seconds[this.count] = second;
    this.blends[this.count++] = blend;
  }
}
