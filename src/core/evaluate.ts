import { Instance, type InstanceInput, nameParts } from "./instance.js";
import { warnOfUnused } from "./option-keys.js";
import { listParts, refine } from "./partition.js";
import { type Profile, type Report, readReports, silentProfile } from "./profile.js";
import type { Exact } from "./rational.js";
import { secondPrice, sumBids } from "./revenue.js";
import { fromUnits, scaledWeights, weightOn } from "./weights.js";

/** Nobody speaks, everybody reports all it knows, or these reports, in any order of mediators. */
export type ProfileInput = "silent" | "full" | readonly Report[];

export interface PartOutcome {
  readonly items: readonly string[];
  /** The highest bidder (the first of several), or null when nobody values the part. */
  readonly winner: string | null;
  /** The part's share of the expected revenue. */
  readonly revenue: Exact;
}

export interface BidderSurplus {
  readonly bidder: string;
  /** The expected value of what the bidder wins, less what it pays. */
  readonly surplus: Exact;
}

export interface Evaluation {
  readonly revenue: Exact;
  /** The expected value of the item to its winner: the revenue plus every bidder's surplus. */
  readonly welfare: Exact;
  /** In the bidders' order. */
  readonly surplus: readonly BidderSurplus[];
  readonly jointPartition: readonly (readonly string[])[];
  /** The auction on each part of the joint partition, in the same order. */
  readonly parts: readonly PartOutcome[];
}

export function resolveProfile(instance: Instance, profile: ProfileInput): Profile {
  if (profile === "silent") return silentProfile(instance.items.length, instance.mediators.length);
  if (profile === "full") return instance.mediators.map(({ blocks }) => blocks);
  return readReports(instance, profile, { anyOrder: true });
}

/** The exact revenue of a profile, with the welfare and each bidder's surplus. */
export function evaluate(input: InstanceInput, profile: ProfileInput): Evaluation {
  warnOfUnused("evaluate", arguments[2], {});
  const instance = Instance.from(input);
  const { weights } = scaledWeights(instance);
  const joint = refine(weights.length, resolveProfile(instance, profile));
  const jointPartition = nameParts(instance, joint);
  let total = 0n;
  const kept = instance.bidders.map(() => 0n);
  const exact = (units: bigint): Exact => fromUnits(instance, units).toString();
  const parts = listParts(joint).map((members, part) => {
    const bids = sumBids(weights, members);
    const winner = bids.reduce((best, bid, bidder) => (bid > bids[best] ? bidder : best), 0);
    const price = secondPrice(bids);
    total += price;
    kept[winner] += bids[winner] - price;
    return {
      items: jointPartition[part],
      winner: bids[winner] > 0n ? instance.bidders[winner] : null,
      revenue: weightOn(instance, members, bids.indexOf(price), price).toString(),
    };
  });
  return {
    revenue: exact(total),
    welfare: exact(kept.reduce((sum, units) => sum + units, total)),
    surplus: instance.bidders.map((bidder, index) => ({ bidder, surplus: exact(kept[index]) })),
    jointPartition,
    parts,
  };
}
