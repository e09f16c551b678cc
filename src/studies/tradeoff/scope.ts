// An instance with the profiles that its limits and conditions allow.
import { type Restrictions, type StatedConditions, readConditions } from "../../core/conditions.js";
import { resolveProfile } from "../../core/evaluate.js";
import type { Instance } from "../../core/instance.js";
import { countParts } from "../../core/partition.js";
import { type Profile, type SignalLimits, readLimits } from "../../core/profile.js";
import type { Rational } from "../../core/rational.js";
import { constraintsOnItems, meetsRestrictions } from "../../core/restricted.js";
import { revenueOf } from "../../core/revenue.js";
import { fold } from "../../formats/tables/sheet.js";
import { type Baselines, PLAIN_CHOICES, type PlainChoice } from "./baselines.js";
import type { Candidate } from "./candidate.js";

export class Scope {
  readonly limits: SignalLimits;
  readonly conditions: StatedConditions;
  private readonly known: readonly number[];

  /** Throws an InputError if a condition names an item or a mediator that the instance lacks. */
  constructor(
    readonly instance: Instance,
    options: Restrictions = {},
  ) {
    this.limits = readLimits(options);
    this.conditions = readConditions(options);
    this.known = constraintsOnItems(instance, this.conditions).public ?? [];
  }

  get hasConditions(): boolean {
    return Object.keys(this.conditions).length > 0;
  }

  /** `period` is this instance, or another with the same mediators, whose names may differ in case. */
  isPublic(mediator: number, period = this.instance): boolean {
    if (period === this.instance) return this.known.includes(mediator);
    const { name } = period.mediators[mediator];
    const namesake = this.instance.mediators.findIndex((own) => own.name === name);
    return this.known.some((own) =>
      namesake < 0 ? fold(this.instance.mediators[own].name) === fold(name) : own === namesake,
    );
  }

  admits(profile: Profile): boolean {
    return meetsRestrictions(this.instance, { ...this.limits, ...this.conditions }, profile);
  }

  candidate(profile: Profile): Candidate {
    const signals = profile.reduce(
      (most, report, mediator) => (this.isPublic(mediator) ? most : Math.max(most, countParts(report))),
      1,
    );
    return { profile, revenue: revenueOf(this.instance, profile), signals };
  }

  /** Bidders know what is public even under silence. */
  plainProfile(kind: PlainChoice, period = this.instance): Profile {
    return resolveProfile(period, kind).map((report, mediator) =>
      this.isPublic(mediator, period) ? period.mediators[mediator].blocks : report,
    );
  }

  /** What is allowed is decided on this instance, whichever period the revenues are for. */
  baselines(period = this.instance): Baselines {
    const earns = (kind: PlainChoice): Rational => revenueOf(period, this.plainProfile(kind, period));
    const allowed = PLAIN_CHOICES.filter((kind) => this.admits(this.plainProfile(kind)));
    return { silent: earns("silent"), full: earns("full"), allowed };
  }
}
