// A profile on at most 64 atoms, which can tell what moving one block would gain without moving it.
import { type AtomSet, atomsIn, setOf } from "../../bounds/central/atom-sets.js";
import { MAX_ATOMS, type ShortWeights, secondBid } from "../../bounds/central/short-weights.js";
import type { Constraints } from "../../core/constraints.js";
import type { Profile } from "../../core/profile.js";
import { canonical } from "../../core/partition.js";
import { type Splitter, blockSetsOf } from "../../proof/split/splits.js";
import { ShareTest } from "../../proof/split/share-test.js";

/** A part is known by its lowest atom. The row after the atoms' stands for a part with none. */
const EMPTY = MAX_ATOMS;

export class SmallProfile {
  /** The rounded revenue, less the penalty for each broken condition. */
  value = 0;
  /** By mediator, the signal of each block. */
  readonly signals: Int32Array[];
  private readonly blockSets: AtomSet[][];
  /** The mediators whose signals may differ. */
  private active: readonly number[] = [];
  /** At `mediator * MAX_ATOMS + signal`, its atoms; and at `mediator * MAX_ATOMS + atom`, that place for its signal. */
  private readonly signalLows: Int32Array;
  private readonly signalHighs: Int32Array;
  private readonly placeOf: Int32Array;
  /** By part. */
  private readonly bids: Int32Array;
  private readonly worths = new Int32Array(EMPTY + 1);
  private readonly moved: Int32Array;
  private readonly apart: readonly AtomSet[];
  private readonly shares: ShareTest | undefined;
  private readonly hasConditions: boolean;

  constructor(
    private readonly weights: ShortWeights,
    private readonly splitters: readonly Splitter[],
    limits: Constraints,
    private readonly penalty: number,
  ) {
    const atoms = [...weights.tops.keys()];
    this.blockSets = splitters.map(blockSetsOf);
    this.signals = splitters.map(({ blockCount }) => new Int32Array(blockCount));
    [this.signalLows, this.signalHighs, this.placeOf] = [0, 0, 0].map(
      () => new Int32Array(splitters.length * MAX_ATOMS),
    );
    this.bids = new Int32Array((EMPTY + 1) * weights.bidderCount);
    this.moved = new Int32Array(weights.bidderCount);
    this.apart = (limits.apart ?? []).map(setOf);
    this.shares = limits.minShare && new ShareTest(limits.minShare, atoms);
    this.hasConditions = this.apart.length > 0 || this.shares !== undefined;
  }

  /** Takes up `signals` as they now stand. Only the `active` mediators may speak. */
  reset(active: readonly number[]): void {
    const { signalLows, signalHighs, placeOf } = this;
    this.active = active;
    for (const mediator of active) {
      const first = mediator * MAX_ATOMS;
      for (const words of [signalLows, signalHighs]) words.fill(0, first, first + MAX_ATOMS);
      this.blockSets[mediator].forEach((set, block) => {
        const place = first + this.signals[mediator][block];
        signalLows[place] |= set.low;
        signalHighs[place] |= set.high;
        for (const atom of atomsIn(set)) placeOf[first + atom] = place;
      });
    }
    this.value = 0;
    for (let atom = 0; atom < this.weights.atomCount; atom++) {
      let [low, high] = [-1, -1];
      for (const mediator of active) {
        low &= signalLows[placeOf[mediator * MAX_ATOMS + atom]];
        high &= signalHighs[placeOf[mediator * MAX_ATOMS + atom]];
      }
      if (lowest(low, high) === atom) this.value += this.store(low, high);
    }
  }

  /** What it would gain to give a block another signal. With `isMade`, it is done. */
  move(mediator: number, block: number, signal: number, isMade: boolean): number {
    const { signalLows, signalHighs, placeOf, active, bids, moved, worths } = this;
    const { bids: weights, bidderCount } = this.weights;
    const from = mediator * MAX_ATOMS + this.signals[mediator][block];
    const to = mediator * MAX_ATOMS + signal;
    const set = this.blockSets[mediator][block];
    let gain = 0;
    // In each cell of the other reports, the block's atoms leave one part and join another.
    for (let leftLow = set.low, leftHigh = set.high; (leftLow | leftHigh) !== 0;) {
      const atom = lowest(leftLow, leftHigh);
      let cellLow = -1;
      let cellHigh = -1;
      for (let index = 0; index < active.length; index++) {
        if (active[index] === mediator) continue;
        const place = placeOf[active[index] * MAX_ATOMS + atom];
        cellLow &= signalLows[place];
        cellHigh &= signalHighs[place];
      }
      const low = leftLow & cellLow;
      const high = leftHigh & cellHigh;
      leftLow ^= low;
      leftHigh ^= high;
      const sourceLow = cellLow & signalLows[from];
      const sourceHigh = cellHigh & signalHighs[from];
      const targetLow = cellLow & signalLows[to];
      const targetHigh = cellHigh & signalHighs[to];
      const source = lowest(sourceLow, sourceHigh);
      const target = lowest(targetLow, targetHigh);
      gain -= worths[source] + worths[target];
      if (isMade) {
        gain +=
          this.store(sourceLow ^ low, sourceHigh ^ high) + this.store(targetLow | low, targetHigh | high);
        continue;
      }
      const isSingle = high === 0 ? (low & (low - 1)) === 0 : (low | (high & (high - 1))) === 0;
      if (!isSingle) this.addUp(low, high, moved, 0);
      const [row, start] = [isSingle ? weights : moved, isSingle ? atom * bidderCount : 0];
      gain += secondBid(bids, source * bidderCount, row, start, -1, bidderCount);
      gain += secondBid(bids, target * bidderCount, row, start, 1, bidderCount);
      if (this.hasConditions)
        gain -=
          this.penaltyOf(sourceLow ^ low, sourceHigh ^ high) +
          this.penaltyOf(targetLow | low, targetHigh | high);
    }
    if (!isMade) return gain;
    this.signals[mediator][block] = signal;
    signalLows[from] ^= set.low;
    signalHighs[from] ^= set.high;
    signalLows[to] |= set.low;
    signalHighs[to] |= set.high;
    const { blocks } = this.splitters[mediator];
    for (let atom = 0; atom < blocks.length; atom++)
      if (blocks[atom] === block) placeOf[mediator * MAX_ATOMS + atom] = to;
    this.value += gain;
    return gain;
  }

  profileOf(signals: readonly Int32Array[]): Profile {
    return this.splitters.map(({ blocks }, mediator) =>
      canonical(blocks.map((block) => signals[mediator][block])),
    );
  }

  /** Makes these atoms a part, and returns its worth. */
  private store(low: number, high: number): number {
    const part = lowest(low, high);
    if (part === EMPTY) return 0;
    const { bidderCount } = this.weights;
    this.addUp(low, high, this.bids, part * bidderCount);
    const price = secondBid(this.bids, part * bidderCount, this.moved, 0, 0, bidderCount);
    return (this.worths[part] = price - (this.hasConditions ? this.penaltyOf(low, high) : 0));
  }

  private addUp(low: number, high: number, sums: Int32Array, start: number): void {
    const { bids, bidderCount } = this.weights;
    for (let bidder = 0; bidder < bidderCount; bidder++) sums[start + bidder] = 0;
    while ((low | high) !== 0) {
      const row = lowest(low, high) * bidderCount;
      for (let bidder = 0; bidder < bidderCount; bidder++) sums[start + bidder] += bids[row + bidder];
      if (low !== 0) low &= low - 1;
      else high &= high - 1;
    }
  }

  private penaltyOf(low: number, high: number): number {
    let faults = this.shares && !this.shares.isLarge(low, high) ? 1 : 0;
    for (const pair of this.apart) if (((pair.low & ~low) | (pair.high & ~high)) === 0) faults++;
    return faults * this.penalty;
  }
}

function lowest(low: number, high: number): number {
  return low !== 0 ? 31 - Math.clz32(low & -low) : high !== 0 ? 63 - Math.clz32(high & -high) : EMPTY;
}
