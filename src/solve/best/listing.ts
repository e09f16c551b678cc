// A ranking as a solution and its certificate state it.
import { type Instance, nameParts } from "../../core/instance.js";
import { refine } from "../../core/partition.js";
import { type Report, toReports } from "../../core/profile.js";
import type { Exact } from "../../core/rational.js";
import type { Restricted } from "../../core/restricted.js";
import { fromUnits } from "../../core/weights.js";
import { type BestClaim, judgeRanking } from "../../proof/best.js";
import type { RankOutcome } from "./rank.js";

export interface RankedProfile {
  readonly revenue: Exact;
  readonly reports: readonly Report[];
  readonly jointPartition: readonly (readonly string[])[];
}

export interface Listing {
  readonly best: readonly RankedProfile[];
  readonly unique: boolean | null;
  readonly isCertified: boolean;
  readonly claim: BestClaim;
}

export function listingOf(
  instance: Instance,
  { onItems }: Restricted,
  { count, entries, others }: RankOutcome,
  bound: bigint,
): Listing {
  const exact = (units: bigint): Exact => fromUnits(instance, units).toString();
  const listed = entries.map(({ profile: onAtoms, value }): RankedProfile => {
    const profile = onItems(onAtoms);
    const jointPartition = nameParts(instance, refine(instance.items.length, profile));
    return { revenue: exact(value), reports: toReports(instance, profile), jointPartition };
  });
  const values = entries.map(({ value }) => value);
  return {
    best: listed.slice(0, count),
    ...judgeRanking(count, values, values[0] === bound, others?.bound),
    claim: {
      count,
      runnersUp: listed.slice(1).map(({ revenue, reports }) => ({ revenue, reports })),
      ...(others && { othersAtMost: others.bound < 0n ? "-1" : exact(others.bound), proof: others.proof }),
    },
  };
}
