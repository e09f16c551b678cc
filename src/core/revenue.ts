import type { Instance } from "./instance.js";
import { type Labels, listParts, refine, samePartition } from "./partition.js";
import type { Profile } from "./profile.js";
import type { Rational } from "./rational.js";
import { type Weights, fromUnits, scaledWeights } from "./weights.js";

/** The second largest bid. A tie counts twice, and a lone bidder pays 0. */
export function secondPrice(bids: readonly bigint[]): bigint {
  let [first, second] = [0n, 0n];
  for (const bid of bids) {
    if (bid <= second) continue;
    if (bid > first) [first, second] = [bid, first];
    else second = bid;
  }
  return second;
}

/** The winner and the bidder who sets the price, of two or more. Of equal bids, the first ranks higher. */
export function topPair(bids: readonly bigint[]): [number, number] {
  let pair: [number, number] = bids[1] > bids[0] ? [1, 0] : [0, 1];
  for (let bidder = 2; bidder < bids.length; bidder++) {
    if (bids[bidder] > bids[pair[1]])
      pair = bids[bidder] > bids[pair[0]] ? [bidder, pair[0]] : [pair[0], bidder];
  }
  return pair;
}

/** Each bidder's total weight on a set of items or atoms. */
export function sumBids(weights: Weights, members: readonly number[]): bigint[] {
  // Adding to zero would copy every long number.
  if (members.length === 1) return weights[members[0]].slice();
  const bids = new Array<bigint>(weights[0]?.length ?? 0).fill(0n);
  for (const member of members) {
    const row = weights[member];
    for (let bidder = 0; bidder < row.length; bidder++) if (row[bidder] !== 0n) bids[bidder] += row[bidder];
  }
  return bids;
}

/** What a joint partition earns, in units of weight. */
export function partitionValue(weights: Weights, joint: Labels): bigint {
  return listParts(joint).reduce((sum, part) => sum + secondPrice(sumBids(weights, part)), 0n);
}

/** What a profile earns, in units of weight. */
export function profileValue(weights: Weights, profile: Profile): bigint {
  return partitionValue(weights, refine(weights.length, profile));
}

/** A report asks for the same few revenues again and again, and each costs a pass over all the weights. */
const MOST_REMEMBERED = 8;
const remembered = new WeakMap<Instance, { joint: Labels; revenue: Rational }[]>();

export function revenueOf(instance: Instance, profile: Profile): Rational {
  const joint = refine(instance.items.length, profile);
  const recent = remembered.get(instance) ?? [];
  const entry = recent.find((known) => samePartition(known.joint, joint)) ?? {
    joint,
    revenue: fromUnits(instance, partitionValue(scaledWeights(instance).weights, joint)),
  };
  remembered.set(instance, [entry, ...recent.filter((other) => other !== entry)].slice(0, MOST_REMEMBERED));
  return entry.revenue;
}
