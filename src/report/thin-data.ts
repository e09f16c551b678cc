// An imported value is a bidder's mean price, which the model applies to all of an item's traffic, however
// little of it the bidder bought.
import type { Instance } from "../core/instance.js";
import { listParts, refine } from "../core/partition.js";
import type { Profile } from "../core/profile.js";
import { Rational, sumOf } from "../core/rational.js";
import { sumBids, topPair } from "../core/revenue.js";
import { scaledWeights } from "../core/weights.js";
import { highest } from "../studies/tradeoff/candidate.js";

export interface ThinData {
  /** A bidder is thin in a part if its rows hold less than this share of the part's weight. */
  readonly threshold: Rational;
  /** The share of the traffic on which the winner or the runner-up is thin. */
  readonly traffic: Rational;
  /** The bidder who is so on the most traffic. */
  readonly bidder: number;
}

const MUCH_TRAFFIC = Rational.of(1, 5);

/** Undefined unless thin data sets the price of much traffic. */
export function findThinData(instance: Instance, profile: Profile): ThinData | undefined {
  const weights = instance.source?.weights;
  if (!weights) return undefined;
  // Among hundreds of bidders, a share of 1 % is a large one.
  const threshold = Rational.of(1, Math.max(100, 4 * instance.bidders.length));
  const trafficOf = new Map<number, Rational>();
  let thinMass = Rational.ZERO;
  const scaled = scaledWeights(instance);
  for (const items of listParts(refine(instance.items.length, profile))) {
    const bids = sumBids(scaled.weights, items);
    const [winner, runnerUp] = topPair(bids);
    if (!bids[runnerUp]) continue;
    const mass = sumOf(items.map((item) => instance.prior[item]));
    const least = threshold.times(mass);
    const thin = [runnerUp, winner].filter(
      (bidder) => sumOf(items.map((item) => weights[bidder][item])).compare(least) < 0,
    );
    if (thin.length > 0) thinMass = thinMass.plus(mass);
    for (const bidder of thin) trafficOf.set(bidder, mass.plus(trafficOf.get(bidder) ?? Rational.ZERO));
  }
  const traffic = thinMass.dividedBy(scaled.totalPrior);
  if (traffic.compare(MUCH_TRAFFIC) < 0) return undefined;
  return { threshold, traffic, bidder: highest([...trafficOf], ([, share]) => share)[0] };
}
