// An instance with the profiles that are allowed on it.
import { resolveProfile } from "../../core/evaluate.js";
import type { Instance } from "../../core/instance.js";
import { countParts } from "../../core/partition.js";
import { type Profile, type SignalLimits, withinLimits } from "../../core/profile.js";
import type { Rational } from "../../core/rational.js";
import { revenueOf } from "../../core/revenue.js";
import { type Baselines, PLAIN_CHOICES, type PlainChoice } from "./baselines.js";
import type { Candidate } from "./candidate.js";

export class Scope {
  constructor(
    readonly instance: Instance,
    readonly limits: SignalLimits,
  ) {}

  admits(profile: Profile): boolean {
    return withinLimits(profile, this.limits);
  }

  candidate(profile: Profile): Candidate {
    const signals = profile.reduce((most, report) => Math.max(most, countParts(report)), 1);
    return { profile, revenue: revenueOf(this.instance, profile), signals };
  }

  /** `period` is this instance, or another with the same mediators. */
  plainProfile(kind: PlainChoice, period = this.instance): Profile {
    return resolveProfile(period, kind);
  }

  /** What is allowed is decided on this instance, whichever period the revenues are for. */
  baselines(period = this.instance): Baselines {
    const earns = (kind: PlainChoice): Rational => revenueOf(period, this.plainProfile(kind, period));
    const allowed = PLAIN_CHOICES.filter((kind) => this.admits(this.plainProfile(kind)));
    return { silent: earns("silent"), full: earns("full"), allowed };
  }
}
