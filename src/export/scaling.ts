// How exact weights are written for solvers that read doubles.
import { InputError } from "../core/errors.js";
import type { Instance } from "../core/instance.js";
import type { Problem } from "../core/problem.js";
import { secondPrice, sumBids } from "../core/revenue.js";
import { scaledWeights } from "../core/weights.js";

/** Doubles hold every integer of this many digits, and HiGHS takes no longer entry. */
const EXACT_DIGITS = 15;
/** A double is settled by this many digits. */
const ROUNDED_DIGITS = 17;
/** The length that rounded objectives, and the entries of rows, are brought to. */
const COMFORTABLE_DIGITS = 7;
/** HiGHS takes a gain of 1e20 for infinite, and cbc stops at 1e25. */
const PORTABLE_DIGITS = 20;
const DOUBLE_DIGITS = 300;
/** Entries this many times smaller than others lead glpsol to wrong optima. */
const NEGLIGIBLE = 10n ** 10n;

export interface Scaling {
  /** The model's optimum is the instance's times this. */
  readonly scale: bigint;
  /** What users must know about the numbers. */
  readonly notices: readonly string[];
  /** What silence earns, in units. No part earns more, and the optimum is no less. */
  readonly ceiling: bigint;
  /** How many units a price counts in. It is a power of ten, so that dividing by it loses no digit. */
  readonly priceUnit: bigint;
  /** An amount of units as a term of the objective. */
  gain(units: bigint): string;
  /** An amount of units in price units. */
  amount(units: bigint): string;
}

const digitsOf = (value: bigint): number => (value < 0n ? -value : value).toString().length;
const powerOfTen = (exponent: number): bigint => 10n ** BigInt(Math.max(0, exponent));

/** With `exact`, every number is an integer, however long. */
export function scalingOf(instance: Instance, { weights }: Problem, exact: boolean): Scaling {
  const { numerator, denominator } = scaledWeights(instance).unit;
  const ceiling = secondPrice(sumBids(weights, [...weights.keys()]));
  const priceUnit = exact ? 1n : powerOfTen(digitsOf(ceiling) - COMFORTABLE_DIGITS);
  const amount = (units: bigint): string => (exact ? String(units) : decimal(units, priceUnit));
  const digits = digitsOf(ceiling * numerator);
  if (exact || digits <= EXACT_DIGITS) {
    const tooLong = `the numbers have up to ${digits} digits: only an exact solver can be trusted with them`;
    const notices = digits > EXACT_DIGITS ? [tooLong] : [];
    return {
      scale: denominator,
      notices,
      ceiling,
      priceUnit,
      amount,
      gain: (units) => String(units * numerator),
    };
  }

  const magnitude = digits - digitsOf(denominator);
  if (magnitude > DOUBLE_DIGITS) {
    throw new InputError(
      `the values are near 1e${magnitude}, which no floating-point solver can read; ask for vipr, or for lp or mps with --exact`,
    );
  }
  const scale = powerOfTen(COMFORTABLE_DIGITS - magnitude);
  const notices = [
    `exact weights would have ${digits} digits, so they are rounded and the model's optimum is an estimate; --exact keeps every digit in lp and mps`,
  ];
  if (magnitude >= PORTABLE_DIGITS)
    notices.push(`the objective has terms near 1e${magnitude}: glpsol reads them, but cbc and HiGHS may not`);
  const kept = (units: bigint): bigint => ((units < 0n ? -units : units) * NEGLIGIBLE < ceiling ? 0n : units);
  return {
    scale,
    notices,
    ceiling,
    priceUnit,
    amount: (units) => amount(kept(units)),
    gain: (units) => decimal(kept(units) * numerator * scale, denominator),
  };
}

/** A quotient to ROUNDED_DIGITS digits: exact if it has no more, and an integer where that is short. */
export function decimal(top: bigint, bottom: bigint): string {
  if (top < 0n) return `-${decimal(-top, bottom)}`;
  if (top % bottom === 0n && digitsOf(top / bottom) <= ROUNDED_DIGITS) return String(top / bottom);
  const shift = ROUNDED_DIGITS + 1 - digitsOf(top) + digitsOf(bottom);
  const quotient = (top * powerOfTen(shift)) / (bottom * powerOfTen(-shift));
  const dropped = digitsOf(quotient) - ROUNDED_DIGITS;
  const leading = String((quotient + powerOfTen(dropped) / 2n) / powerOfTen(dropped));
  const exponent = leading.length - 1 + dropped - shift;
  return `${`${leading[0]}.${leading.slice(1)}`.replace(/\.?0*$/, "")}e${exponent}`;
}
