import type { Weights } from "../../core/weights.js";

/** An item's largest weight h, and the bidder who has it: the first of several. */
export interface TopBid {
  readonly bidder: number;
  readonly weight: bigint;
}

export function topBids(weights: Weights): TopBid[] {
  return weights.map((row) => {
    const bidder = row.reduce((best, weight, index) => (weight > row[best] ? index : best), 0);
    return { bidder, weight: row[bidder] };
  });
}

/** For each bidder, the sum of h over those of `items` on which it is the top bidder. */
export function sumByTopBidder(tops: readonly TopBid[], items: Iterable<number>, bidders: number): bigint[] {
  const sums = new Array<bigint>(bidders).fill(0n);
  for (const item of items) sums[tops[item].bidder] += tops[item].weight;
  return sums;
}

/** The indices of `amounts`, largest amount first, and in their own order among equals. */
export function largestFirst(amounts: readonly bigint[]): number[] {
  return [...amounts.keys()].sort((a, b) => (amounts[a] > amounts[b] ? -1 : amounts[a] < amounts[b] ? 1 : 0));
}
