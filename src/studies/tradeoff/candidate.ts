// A profile with what it earns, and the plain alternatives that any advice has to beat.
import { resolveProfile } from "../../core/evaluate.js";
import type { Instance } from "../../core/instance.js";
import { countParts } from "../../core/partition.js";
import type { Profile } from "../../core/profile.js";
import type { Rational } from "../../core/rational.js";
import { revenueOf } from "../../core/revenue.js";
import { SIMPLER_MARGIN, isWithin } from "./margins.js";

export interface Candidate {
  readonly profile: Profile;
  readonly revenue: Rational;
  /** The most that any mediator sends. */
  readonly signals: number;
}

/** The best profile found within some limits. */
export interface Found extends Candidate {
  /** On all profiles within those limits. The checker has accepted it. */
  readonly upperBound: Rational;
}

/** What silence and full disclosure earn. */
export interface Baselines {
  readonly silent: Rational;
  readonly full: Rational;
}

export const BASELINE_NAMES = { silent: "silence", full: "full disclosure" } as const;

export function candidateOf(instance: Instance, profile: Profile): Candidate {
  const signals = profile.reduce((most, report) => Math.max(most, countParts(report)), 1);
  return { profile, revenue: revenueOf(instance, profile), signals };
}

export function baselinesOf(instance: Instance): Baselines {
  const earns = (name: keyof Baselines): Rational => revenueOf(instance, resolveProfile(instance, name));
  return { silent: earns("silent"), full: earns("full") };
}

export function betterBaseline({ silent, full }: Baselines): keyof Baselines {
  return full.compare(silent) > 0 ? "full" : "silent";
}

/** Whether silence or full disclosure earns nearly as much, or more. */
export function isNegligible(revenue: Rational, baselines: Baselines): boolean {
  return isWithin(SIMPLER_MARGIN, baselines[betterBaseline(baselines)], revenue);
}

/** The first of the entries with the highest score. */
export function highest<Entry>(entries: readonly Entry[], score: (entry: Entry) => Rational): Entry {
  return entries
    .map((entry) => ({ entry, points: score(entry) }))
    .reduce((best, next) => (next.points.compare(best.points) > 0 ? next : best)).entry;
}
