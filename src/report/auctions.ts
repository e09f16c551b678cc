// The auction on each part of the joint partition, in the terms in which a bidder sees it.
import type { Instance } from "../core/instance.js";
import { listParts, refine } from "../core/partition.js";
import type { Profile } from "../core/profile.js";
import { Rational, sumOf } from "../core/rational.js";
import { secondPrice, sumBids, topPair } from "../core/revenue.js";
import { scaledWeights, weightOn } from "../core/weights.js";

export interface Auction {
  /** The likeliest first. */
  readonly items: readonly number[];
  readonly chance: Rational;
  /** Each bidder's expected value, given that the item is in this part. All 0 if it never is. */
  readonly bids: readonly Rational[];
  /** Undefined when nobody bids. Of equal bids, the first bidder's ranks higher. */
  readonly winner: number | undefined;
  /** The bidder whose bid is the price. Undefined when that is 0. */
  readonly runnerUp: number | undefined;
  /** The price times the chance. */
  readonly revenue: Rational;
}

export interface Auctions {
  /** The `most` that earn most, in that order. */
  readonly leading: readonly Auction[];
  readonly count: number;
  chanceOf(item: number): Rational;
}

export function findAuctions(instance: Instance, profile: Profile, most: number): Auctions {
  const { prior } = instance;
  const { weights, totalPrior } = scaledWeights(instance);
  const parts = listParts(refine(weights.length, profile))
    .map((items) => ({ items, units: secondPrice(sumBids(weights, items)) }))
    .sort((first, second) => Number(second.units > first.units) - Number(second.units < first.units));
  const leading = parts.slice(0, most).map(({ items, units }) => {
    const chance = sumOf(items.map((item) => prior[item])).dividedBy(totalPrior);
    const sums = sumBids(weights, items);
    const [winner, runnerUp] = topPair(sums).filter((bidder) => sums[bidder] > 0n);
    return {
      items: items.sort((first, second) => prior[second].compare(prior[first])),
      chance,
      bids: sums.map((bid, bidder) =>
        bid === 0n ? Rational.ZERO : weightOn(instance, items, bidder, bid).dividedBy(chance),
      ),
      winner,
      runnerUp,
      revenue: weightOn(instance, items, runnerUp, units),
    };
  });
  return { leading, count: parts.length, chanceOf: (item) => prior[item].dividedBy(totalPrior) };
}
