// What a mediator who knew everything could earn from each subset of some atoms: the best partition of every
// subset, in about 14 × 2^n additions. docs/proofs.md shows that the few bundles tried here are enough.
import { countBits } from "../tables.js";
import type { ShortWeights } from "./short-weights.js";
import type { TableMemory } from "./table-memory.js";

/** A run of this many entries stays in the processor's cache while every bundle is tried on it. */
const RUN_LENGTH = 2 ** 13;
/** A bundle is stored as one number, with its set of atoms above its price. */
const PRICES = 2 ** 16;
/** In steps of a few nanoseconds. */
const WORK = { entry: 1 / 24, call: 6, bundle: 20 };

export class CentralTables {
  /** The sets that may be worth more whole than in parts, as they are found. */
  private found = new Float64Array(256);
  private foundCount = 0;
  /** Those that are, with their prices. */
  private readonly bundles: number[] = [];
  private readonly prices: number[] = [];
  /** By bidder, the places in the table of the atoms that it leads. */
  private readonly ledBy: Int32Array;
  /** By place in the table, the weights of the two bidders who compete for the bundles being grown. */
  private readonly firstBids = new Int32Array(32);
  private readonly otherBids = new Int32Array(32);

  constructor(
    private readonly weights: ShortWeights,
    private readonly memory: TableMemory,
  ) {
    this.ledBy = new Int32Array(weights.bidderCount);
  }

  /**
   * Doubles the table at `offset`, which covers the first `size` of `atoms`, so that it covers the next one too.
   * `spend` hears of the work, and may throw: the table then stays as it was.
   */
  addAtom(offset: number, atoms: ArrayLike<number>, size: number, spend: (work: number) => void): void {
    const { memory, bundles, prices } = this;
    const half = 1 << size;
    const length = Math.min(half, RUN_LENGTH);
    memory.reserve(offset + 2 * half);
    if (size === 0) memory.entries[offset] = 0;
    this.findBundles(atoms, size);
    const { found, foundCount } = this;
    const { entries } = memory;
    let work = WORK.bundle * (foundCount + size);
    let [useful, next] = [0, 0];
    for (let run = 0; run < half; run += length) {
      const target = offset + half + run;
      memory.copyWithGain(target, offset + run, length, this.weights.seconds[atoms[size]]);
      work += WORK.entry * length + useful / 2;
      for (let index = 0; ; index++) {
        // All smaller bundles have been tried on this run, so the table tells whether the next beats its parts.
        while (index === useful && next < foundCount && found[next] < (run + length) * PRICES) {
          const bundle = Math.floor(found[next] / PRICES);
          const price = found[next++] - bundle * PRICES;
          if (price <= entries[offset + half + bundle]) continue;
          bundles[useful] = bundle;
          prices[useful++] = price;
        }
        if (index === useful) break;
        const inRun = bundles[index] & (length - 1);
        const above = bundles[index] ^ inRun;
        if ((above & run) !== above) continue;
        memory.raiseWithBundle(target, offset + (run ^ above), length, inRun, prices[index]);
        work += WORK.call + WORK.entry * (length >> countBits(inRun >> 3));
      }
      spend(work);
      work = 0;
    }
  }

  /** Lists the bundles that hold the atom at place `size`, in increasing order of their other atoms. */
  private findBundles(atoms: ArrayLike<number>, size: number): void {
    const { bids, leaders, seconds, bidderCount } = this.weights;
    const { ledBy, firstBids, otherBids } = this;
    const first = leaders[atoms[size]];
    for (let place = 0; place <= size; place++) ledBy[leaders[atoms[place]]] = 0;
    for (let place = 0; place < size; place++) ledBy[leaders[atoms[place]]] |= 1 << place;
    for (let place = 0; place <= size; place++) firstBids[place] = bids[atoms[place] * bidderCount + first];
    this.foundCount = 0;

    const grow = (
      bundle: number,
      own: number,
      other: number,
      alone: number,
      ownLeft: number,
      otherLeft: number,
    ): void => {
      if (Math.min(own, other) > alone) this.record(bundle * PRICES + Math.min(own, other));
      // Only an atom that is led by the bidder who is behind can gain anything.
      for (let left = own < other ? ownLeft : other < own ? otherLeft : 0; left !== 0;) {
        const place = 31 - Math.clz32(left);
        left ^= 1 << place;
        grow(
          bundle | (1 << place),
          own + firstBids[place],
          other + otherBids[place],
          alone + seconds[atoms[place]],
          own < other ? left : ownLeft,
          own < other ? otherLeft : left,
        );
      }
    };
    for (let lowest = 0; lowest < size; lowest++) {
      const other = leaders[atoms[lowest]];
      if (other === first || (ledBy[other] & -ledBy[other]) !== 1 << lowest) continue;
      for (let place = 0; place <= size; place++) otherBids[place] = bids[atoms[place] * bidderCount + other];
      grow(0, firstBids[size], otherBids[size], seconds[atoms[size]], ledBy[first], ledBy[other]);
    }
    if (this.foundCount > 1) this.found.subarray(0, this.foundCount).sort();
  }

  private record(bundle: number): void {
    if (this.foundCount === this.found.length) {
      const larger = new Float64Array(2 * this.foundCount);
      larger.set(this.found);
      this.found = larger;
    }
    this.found[this.foundCount++] = bundle;
  }
}
