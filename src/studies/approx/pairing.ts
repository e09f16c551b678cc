// Pairing, for a mediator who knows everything: after Ghosh, Nazerzadeh and Sundararajan.
import { type Labels, canonical } from "../../core/partition.js";
import type { Weights } from "../../core/weights.js";
import { largestFirst, sumByTopBidder, topBids } from "./top-bids.js";

/**
 * Groups the items by top bidder and ranks the groups by their sum of h. The first partition pairs ranks
 * 1 and 2, 3 and 4, and so on. The second sells the first group's items singly and pairs 2 and 3, 4 and 5.
 */
export function pairingPartitions(weights: Weights): [Labels, Labels] {
  const tops = topBids(weights);
  const rankOfBidder: number[] = [];
  largestFirst(sumByTopBidder(tops, tops.keys(), weights[0].length)).forEach(
    (bidder, rank) => (rankOfBidder[bidder] = rank),
  );
  const ranks = tops.map(({ bidder }) => rankOfBidder[bidder]);
  return [
    canonical(ranks.map((rank) => Math.floor(rank / 2))),
    canonical(ranks.map((rank, item) => (rank === 0 ? -item : Math.ceil(rank / 2)))),
  ];
}
