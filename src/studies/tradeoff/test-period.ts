// Another period's data, on which advice is tried just as its signal table would be.
import { InputError, at, quote } from "../../core/errors.js";
import { resolveProfile } from "../../core/evaluate.js";
import { Instance, type InstanceInput } from "../../core/instance.js";
import type { Profile } from "../../core/profile.js";
import { Rational } from "../../core/rational.js";
import { revenueOf } from "../../core/revenue.js";
import { type Applied, applyTable, tabulate } from "../../formats/signals/table.js";
import type { Baselines } from "./baselines.js";
import { highest } from "./candidate.js";
import type { Scope } from "./scope.js";

const PLACE = "the test period";
export const REPEATS_FIRST = "the test period holds the same data as the first, so it tests nothing";
export const NO_TEST = `T${REPEATS_FIRST.slice(1)}.`;

/** Whatever the order of the items and bidders, and the unit of the prior. */
function isSameData(first: Instance, second: Instance): boolean {
  const placesOf = (names: readonly string[], among: readonly string[]): number[] | undefined => {
    const places = new Map(among.map((name, place) => [name, place]));
    const found = names.flatMap((name) => places.get(name) ?? []);
    return found.length === names.length && found.length === among.length ? found : undefined;
  };
  const [items, bidders] = [placesOf(first.items, second.items), placesOf(first.bidders, second.bidders)];
  if (!items || !bidders) return false;
  const anchor = first.prior.findIndex((weight) => !weight.isZero());
  const scale = second.prior[items[anchor]].dividedBy(first.prior[anchor]);
  return (
    first.values.every((row, bidder) =>
      row.every((value, item) => value.equals(second.values[bidders[bidder]][items[item]])),
    ) && first.prior.every((weight, item) => weight.times(scale).equals(second.prior[items[item]]))
  );
}

export class TestPeriod implements Baselines {
  readonly instance: Instance;
  readonly silent: Rational;
  /** Of the period's own values, also those that the first period lacks. */
  readonly full: Rational;
  readonly allowed: Baselines["allowed"];
  /** Whether it holds the same data as the first period, and so tests nothing. */
  readonly repeatsFirst: boolean;
  readonly notices: readonly string[];
  /** The largest share of the traffic that has, in one attribute, values which the first period lacks. */
  readonly newTraffic: Rational;
  private readonly revenues = new WeakMap<Profile, Rational>();

  /** Throws an InputError at once, before any search, if the periods have different mediators. */
  constructor(
    private readonly scope: Scope,
    input: InstanceInput,
  ) {
    const first = scope.instance;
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
      ...(hasOther
        ? ['"Other", which pools the rare values, may stand for different values in the two periods']
        : []),
    ];
    ({ silent: this.silent, full: this.full, allowed: this.allowed } = scope.baselines(this.instance));
    this.repeatsFirst = isSameData(first, this.instance);
  }

  /** What a profile of the first period earns in this one. */
  revenueOf(profile: Profile): Rational {
    const revenue = this.revenues.get(profile) ?? revenueOf(this.instance, this.carry(profile).profile);
    this.revenues.set(profile, revenue);
    return revenue;
  }

  /** Bidders know the values of a public attribute, also those that are new. */
  private carry(profile: Profile): Applied {
    const { scope, instance } = this;
    const kept = [...tabulate(scope.instance, profile)].filter((_, mediator) => !scope.isPublic(mediator));
    const own = scope.conditions.public ? [...tabulate(instance, resolveProfile(instance, "full"))] : [];
    const table = new Map([...kept, ...own.filter((_, mediator) => scope.isPublic(mediator, instance))]);
    return at(PLACE, () => applyTable(instance, table, "the first period"));
  }
}
