// The bundles of a table in which a part that is too small earns nothing. Any atom may then be needed to fill a part
// up, so every set is priced.
import type { BundleSource } from "./central-table.js";
import { type ShortWeights, secondBid } from "./short-weights.js";

export class LargeBundles implements BundleSource {
  private size = 0;
  /** At `subset * bidderCount + bidder`, for the subsets of one run. */
  private lowBids = new Int32Array(0);
  private readonly runBids: Int32Array;

  /** The table must be that of the first atoms, in their order. `isLarge` takes a set of them. */
  constructor(
    private readonly weights: ShortWeights,
    private readonly isLarge: (set: number) => boolean,
  ) {
    this.runBids = new Int32Array(weights.bidderCount);
  }

  start(_: ArrayLike<number>, size: number): number {
    this.size = size;
    return this.isLarge(1 << size) ? this.weights.seconds[size] : 0;
  }

  offerRun(run: number, length: number, offer: (bundle: number, price: number) => void): number {
    const { bids, bidderCount } = this.weights;
    const { runBids } = this;
    if (this.lowBids.length < length * bidderCount) this.addUpLowBids(length);
    const { lowBids } = this;
    const common = run | (1 << this.size);
    runBids.fill(0);
    for (let atom = 0; atom <= this.size; atom++)
      for (let bidder = 0; bidder < bidderCount && (common >> atom) & 1; bidder++)
        runBids[bidder] += bids[atom * bidderCount + bidder];
    for (let subset = 0; subset < length; subset++) {
      if (this.isLarge(common | subset))
        offer(run | subset, secondBid(lowBids, subset * bidderCount, runBids, 0, 1, bidderCount));
    }
    return length * (2 + bidderCount / 2);
  }

  private addUpLowBids(length: number): void {
    const { bids, bidderCount } = this.weights;
    const sums = (this.lowBids = new Int32Array(length * bidderCount));
    for (let subset = 1; subset < length; subset++) {
      const [rest, atom] = [subset & (subset - 1), 31 - Math.clz32(subset & -subset)];
      for (let bidder = 0; bidder < bidderCount; bidder++)
        sums[subset * bidderCount + bidder] =
          sums[rest * bidderCount + bidder] + bids[atom * bidderCount + bidder];
    }
  }
}
