import { Instance, type InstanceInput, nameParts } from "./instance.js";
import { warnOfUnused } from "./option-keys.js";
import { listParts, refine } from "./partition.js";
import { type Profile, type Report, readReports, silentProfile } from "./profile.js";
import type { Exact } from "./rational.js";
import { secondPrice, sumBids } from "./revenue.js";
import { fromUnits, scaledWeights } from "./weights.js";

/** Nobody speaks, everybody reports all it knows, or these reports. */
export type ProfileInput = "silent" | "full" | readonly Report[];

export interface PartOutcome {
  readonly items: readonly string[];
  /** The highest bidder (the first of several), or null when nobody values the part. */
  readonly winner: string | null;
  /** The part's share of the expected revenue. */
  readonly revenue: Exact;
}

export interface Evaluation {
  readonly revenue: Exact;
  readonly jointPartition: readonly (readonly string[])[];
  /** The auction on each part of the joint partition, in the same order. */
  readonly parts: readonly PartOutcome[];
}

export function resolveProfile(instance: Instance, profile: ProfileInput): Profile {
  if (profile === "silent") return silentProfile(instance.items.length, instance.mediators.length);
  return profile === "full" ? instance.mediators.map(({ blocks }) => blocks) : readReports(instance, profile);
}

/** The exact revenue of a profile. */
export function evaluate(input: InstanceInput, profile: ProfileInput): Evaluation {
  warnOfUnused("evaluate", arguments[2], {});
  const instance = Instance.from(input);
  const { weights } = scaledWeights(instance);
  const joint = refine(weights.length, resolveProfile(instance, profile));
  const jointPartition = nameParts(instance, joint);
  let total = 0n;
  const parts = listParts(joint).map((members, part) => {
    const bids = sumBids(weights, members);
    const winner = bids.reduce((best, bid, bidder) => (bid > bids[best] ? bidder : best), 0);
    const price = secondPrice(bids);
    total += price;
    return {
      items: jointPartition[part],
      winner: bids[winner] > 0n ? instance.bidders[winner] : null,
      revenue: fromUnits(instance, price).toString(),
    };
  });
  return { revenue: fromUnits(instance, total).toString(), jointPartition, parts };
}
