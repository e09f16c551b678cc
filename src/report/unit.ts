// The one unit in which a page gives revenues and values, and the sums of money that they come to.
import type { Instance } from "../core/instance.js";
import { Rational } from "../core/rational.js";
import type { Source } from "../core/source.js";

const THOUSAND = Rational.of(1000);
const MULTIPLES = ["", "thousand", "million", "billion"];
const PER_THOUSAND = /(^|[^a-z])([aev]?cpm|rpm|per.(mille|thousand|1.?000))([^a-z0-9]|$)/i;

/** Whether the table's values are prices for a thousand units of weight, as their header says. */
export function isPerThousand(source: Source | undefined): boolean {
  return PER_THOUSAND.test(source?.columns?.value ?? "");
}

export function countsImpressions(source: Source | undefined): boolean {
  return /impr/i.test(source?.columns?.weight ?? "");
}

export class Unit {
  /** Such as "per auction" or "per thousand impressions". */
  readonly per: string;
  readonly currency: string | undefined;
  private readonly factor: Rational;

  /** The unit is the smallest in which the `typical` revenue needs no run of zeros. */
  constructor({ source }: Instance, typical: Rational) {
    const given = isPerThousand(source) ? 1 : 0;
    // Values that were written by hand are easier to recognise as they are.
    const least = Rational.of(1, source ? 10 : 1000);
    const factors = MULTIPLES.slice(given).map((_, power) => Rational.of(1000n ** BigInt(power)));
    const power = Math.max(
      0,
      factors.findIndex((factor) => typical.times(factor).compare(least) >= 0),
    );
    const noun = given || countsImpressions(source) ? "impression" : "auction";
    this.factor = factors[power];
    this.per = given + power === 0 ? `per ${noun}` : `per ${MULTIPLES[given + power]} ${noun}s`;
    this.currency = source?.currency;
  }

  of(amount: Rational): Rational {
    return amount.times(this.factor);
  }
}

export interface Takings {
  /** The weight of the table's rows, and what they really earned. */
  readonly volume: Rational;
  readonly actual: Rational | undefined;
  /** What a revenue comes to over that weight. */
  over(revenue: Rational): Rational;
}

export function takingsOf({ source }: Instance): Takings | undefined {
  const volume = source?.totalWeight;
  if (!volume) return undefined;
  const divisor = isPerThousand(source) ? THOUSAND : Rational.ONE;
  return {
    volume,
    actual: source.revenue?.dividedBy(divisor),
    over: (revenue) => revenue.times(volume).dividedBy(divisor),
  };
}
