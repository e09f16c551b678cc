// The few bundles that a best partition needs: those of two leaders, grown by always helping the one who is behind.
// docs/proofs.md shows that they are enough.
import type { BundleSource } from "./central-table.js";
import type { ShortWeights } from "./short-weights.js";

/** A bundle is stored as one number, with its set of atoms above its price. */
const PRICES = 2 ** 16;
/** In steps of a few nanoseconds. */
const BUNDLE_WORK = 20;

export class GrownBundles implements BundleSource {
  private found = new Float64Array(256);
  private foundCount = 0;
  private next = 0;
  /** By bidder, the places in the table of the atoms that it leads. */
  private readonly ledBy: Int32Array;
  /** By place in the table, the weights of the two bidders who compete for the bundles being grown. */
  private readonly firstBids = new Int32Array(32);
  private readonly otherBids = new Int32Array(32);

  constructor(private readonly weights: ShortWeights) {
    this.ledBy = new Int32Array(weights.bidderCount);
  }

  start(atoms: ArrayLike<number>, size: number): number {
    const { bids, leaders, seconds, bidderCount } = this.weights;
    const { ledBy, firstBids, otherBids } = this;
    const first = leaders[atoms[size]];
    for (let place = 0; place <= size; place++) ledBy[leaders[atoms[place]]] = 0;
    for (let place = 0; place < size; place++) ledBy[leaders[atoms[place]]] |= 1 << place;
    for (let place = 0; place <= size; place++) firstBids[place] = bids[atoms[place] * bidderCount + first];
    this.foundCount = this.next = 0;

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
    return seconds[atoms[size]];
  }

  offerRun(run: number, length: number, offer: (bundle: number, price: number) => void): number {
    const { found, foundCount } = this;
    const first = this.next;
    for (; this.next < foundCount && found[this.next] < (run + length) * PRICES; this.next++) {
      const bundle = Math.floor(found[this.next] / PRICES);
      offer(bundle, found[this.next] - bundle * PRICES);
    }
    return BUNDLE_WORK * (this.next - first + 1);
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
