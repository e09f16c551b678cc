// A profile with what it earns.
import type { Profile } from "../../core/profile.js";
import type { Rational } from "../../core/rational.js";

export interface Candidate {
  readonly profile: Profile;
  readonly revenue: Rational;
  /** The most that any mediator sends, other than a public one. */
  readonly signals: number;
}

/** The best profile found within some limits. */
export interface Found extends Candidate {
  /** On all profiles within those limits. The checker has accepted it. */
  readonly upperBound: Rational;
}

/** The first of the entries with the highest score. */
export function highest<Entry>(entries: readonly Entry[], score: (entry: Entry) => Rational): Entry {
  return entries
    .map((entry) => ({ entry, points: score(entry) }))
    .reduce((best, next) => (next.points.compare(best.points) > 0 ? next : best)).entry;
}
