// What a mediator who knew everything could earn from each subset of some atoms: the best partition of every
// subset, in about 14 × 2^n additions. Only a bundle that beats its own best partition is tried as a part of its supersets.
import { countBits } from "../tables.js";
import type { TableMemory } from "./table-memory.js";

/** A run of this many entries stays in the processor's cache while every bundle is tried on it. */
const RUN_LENGTH = 2 ** 13;
/** In steps of a few nanoseconds. */
const WORK = { entry: 1 / 24, call: 6, atom: 20 };

/** Lists every set that may be a part of a best partition. */
export interface BundleSource {
  /** Turns to the bundles whose last atom is the one at place `size`, and returns what that atom earns alone. */
  start(atoms: ArrayLike<number>, size: number): number;
  /** Offers those whose other atoms are a subset in this run, in increasing order, and returns its work. */
  offerRun(run: number, length: number, offer: (bundle: number, price: number) => void): number;
}

export class CentralTables {
  /** Those of the atom at hand that beat their parts, with their prices. */
  private readonly bundles: number[] = [];
  private readonly prices: number[] = [];

  constructor(
    private readonly source: BundleSource,
    private readonly memory: TableMemory,
  ) {}

  /**
   * Doubles the table at `offset`, which covers the first `size` of `atoms`, so that it covers the next one too.
   * `spend` hears of the work, and may throw: the table then stays as it was.
   */
  addAtom(offset: number, atoms: ArrayLike<number>, size: number, spend: (work: number) => void): void {
    const { source, memory, bundles, prices } = this;
    const half = 1 << size;
    const length = Math.min(half, RUN_LENGTH);
    memory.reserve(offset + 2 * half);
    const { entries } = memory;
    if (size === 0) entries[offset] = 0;
    const alone = source.start(atoms, size);
    let [run, useful, work] = [0, 0, WORK.atom * size];

    const tryOnRun = (bundle: number, price: number): void => {
      const inRun = bundle & (length - 1);
      memory.raiseWithBundle(offset + half + run, offset + (run ^ bundle ^ inRun), length, inRun, price);
      work += WORK.call + WORK.entry * (length >> countBits(inRun >> 3));
    };
    // All smaller bundles have been tried by then, so the table tells whether this one beats its parts.
    const offer = (bundle: number, price: number): void => {
      if (price <= entries[offset + half + bundle]) return;
      bundles[useful] = bundle;
      prices[useful++] = price;
      tryOnRun(bundle, price);
    };
    for (; run < half; run += length) {
      memory.copyWithGain(offset + half + run, offset + run, length, alone);
      const outside = ~(run | (length - 1));
      for (let index = 0; index < useful; index++)
        if ((bundles[index] & outside) === 0) tryOnRun(bundles[index], prices[index]);
      const listing = source.offerRun(run, length, offer);
      spend(work + listing + WORK.entry * length + useful / 2);
      work = 0;
    }
  }
}
