// Rounding for display, such that the rounded parts add up to the rounded total.
import { Rational } from "./rational.js";

/** So many digits survive the way through a double. */
const MOST_DIGITS = 13;

export interface Apportioned {
  readonly parts: readonly Rational[];
  readonly total: Rational;
}

function floor({ numerator, denominator }: Rational): bigint {
  return numerator / denominator - (numerator % denominator < 0n ? 1n : 0n);
}

/** Digits before the point: 1 for 5, and -1 for 0.05. */
function magnitude({ numerator, denominator }: Rational): number {
  const size = numerator < 0n ? -numerator : numerator;
  const guess = `${size}`.length - `${denominator}`.length;
  return guess + Number(Rational.of(size, denominator).compare(powerOfTen(guess)) >= 0);
}

function powerOfTen(exponent: number): Rational {
  return Rational.of(10n ** BigInt(Math.max(0, exponent)), 10n ** BigInt(Math.max(0, -exponent)));
}

/**
 * Rounds all to one decimal place, at which the largest figure has `digits` digits and the smallest two, unless
 * that gives the largest more than `mostDigits`. The total goes to the nearest, and
 * the parts with the largest remainders go up, so none moves by a whole last digit.
 */
export function apportion(parts: readonly Rational[], digits: number, mostDigits = MOST_DIGITS): Apportioned {
  const total = parts.reduce((sum, part) => sum.plus(part), Rational.ZERO);
  const sizes = [...new Set([total, ...parts].filter((figure) => !figure.isZero()).map(magnitude))];
  if (sizes.length === 0) return { parts, total };
  const [smallest, largest] = [Math.min(...sizes), Math.max(...sizes)];
  const fine = Math.max(smallest - 2, largest - mostDigits);
  const unit = powerOfTen(Math.max(Math.min(0, largest - digits, fine), largest - MOST_DIGITS));
  const scaled = parts.map((part) => part.dividedBy(unit));
  const units = scaled.map(floor);
  const remainders = scaled.map((part, index) => part.minus(Rational.of(units[index])));
  const wanted = floor(total.dividedBy(unit).plus(Rational.of(1, 2)));
  const missing = Number(units.reduce((left, count) => left - count, wanted));
  const order = [...parts.keys()].sort((one, other) => remainders[other].compare(remainders[one]));
  for (const index of order.slice(0, missing)) units[index]++;
  return {
    parts: units.map((count) => unit.times(Rational.of(count))),
    total: unit.times(Rational.of(wanted)),
  };
}
