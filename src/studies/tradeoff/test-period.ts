// Another period's data, on which advice is tried just as its signal table would be.
import { InputError, at, quote } from "../../core/errors.js";
import { resolveProfile } from "../../core/evaluate.js";
import { Instance, type InstanceInput } from "../../core/instance.js";
import type { Profile } from "../../core/profile.js";
import { Rational } from "../../core/rational.js";
import { revenueOf } from "../../core/revenue.js";
import { type Applied, applyTable, tabulate } from "../../formats/signals/table.js";
import { type Baselines, baselinesOf, highest } from "./candidate.js";

const PLACE = "the test period";

export class TestPeriod implements Baselines {
  readonly instance: Instance;
  readonly silent: Rational;
  /** Of the period's own values, also those that the first period lacks. */
  readonly full: Rational;
  readonly notices: readonly string[];
  /** The largest share of the traffic that has, in one attribute, values which the first period lacks. */
  readonly newTraffic: Rational;
  private readonly revenues = new WeakMap<Profile, Rational>();

  /** Throws an InputError at once, before any search, if the periods have different mediators. */
  constructor(
    private readonly first: Instance,
    input: InstanceInput,
  ) {
    this.instance = at(PLACE, () => Instance.from(input));
    if (this.instance.mediators.length !== first.mediators.length) {
      const [own, wanted] = [this.instance, first].map(
        ({ mediators }) => mediators.map(({ name }) => quote(name)).join(", ") || "none",
      );
      throw new InputError(
        `${PLACE} has the mediators ${own}, but the first has ${wanted}: import both with the same --attributes`,
      );
    }
    const hasOther = [first, this.instance].some(({ source }) => source?.top !== undefined);
    const { notices, unlisted } = this.carry(resolveProfile(first, "full"));
    this.newTraffic = highest([Rational.ZERO, ...unlisted], (share) => share);
    this.notices = [
      ...notices,
      ...(hasOther ? ['under --top, "Other" may stand for different values in the two periods'] : []),
    ];
    ({ silent: this.silent, full: this.full } = baselinesOf(this.instance));
  }

  /** What a profile of the first period earns in this one. */
  revenueOf(profile: Profile): Rational {
    const revenue = this.revenues.get(profile) ?? revenueOf(this.instance, this.carry(profile).profile);
    this.revenues.set(profile, revenue);
    return revenue;
  }

  private carry(profile: Profile): Applied {
    return at(PLACE, () => applyTable(this.instance, tabulate(this.first, profile), "the first period"));
  }
}
