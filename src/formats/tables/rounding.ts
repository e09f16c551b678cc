import { Rational, powerOfTen } from "../../core/rational.js";

/** To the nearest number with so many significant digits; a half goes up. Without `digits`, it stays exact. */
export function roundTo(value: Rational, digits: number | undefined): Rational {
  if (digits === undefined || value.isZero()) return value;
  const { numerator, denominator } = value;
  const shifted = (places: number): [bigint, bigint] =>
    places < 0
      ? [numerator, denominator * powerOfTen(-places)]
      : [numerator * powerOfTen(places), denominator];
  const guess = digits - (String(numerator).length - String(denominator).length);
  const [highTop, highBottom] = shifted(guess);
  const places = highTop >= highBottom * powerOfTen(digits) ? guess - 1 : guess;
  const [top, bottom] = shifted(places);
  const nearest = (2n * top + bottom) / (2n * bottom);
  return places < 0 ? Rational.of(nearest * powerOfTen(-places)) : Rational.of(nearest, powerOfTen(places));
}
