import { wellFormed } from "./faults.js";
import { JsonNumber } from "./json.js";
import { type Shape, string } from "./shapes.js";

/** In lowest terms, with `bottom` above 0. */
export interface Fraction {
  top: bigint;
  bottom: bigint;
}

export const magnitude = (a: bigint): bigint => (a < 0n ? -a : a);

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return magnitude(a);
}

/** For b above 0. The operator `/` rounds towards 0 instead. */
export const floorDivide = (a: bigint, b: bigint): bigint => a / b - (a % b < 0n ? 1n : 0n);
export const ceilDivide = (a: bigint, b: bigint): bigint => -floorDivide(-a, b);

export function fraction(top: bigint, bottom = 1n): Fraction {
  const common = gcd(top, bottom);
  return { top: top / common, bottom: bottom / common };
}

export const times = (a: Fraction, b: Fraction): Fraction => fraction(a.top * b.top, a.bottom * b.bottom);
export const over = (a: Fraction, b: Fraction): Fraction => fraction(a.top * b.bottom, a.bottom * b.top);
export const isAtMost = (a: Fraction, b: Fraction): boolean => a.top * b.bottom <= b.top * a.bottom;
export const written = ({ top, bottom }: Fraction): string => (bottom === 1n ? `${top}` : `${top}/${bottom}`);

/** The fractions as whole multiples of one over their least common denominator. */
export function overCommonBottom(fractions: Fraction[]): { tops: bigint[]; bottom: bigint } {
  const bottom = fractions.reduce((common, next) => (common / gcd(common, next.bottom)) * next.bottom, 1n);
  return { tops: fractions.map((each) => each.top * (bottom / each.bottom)), bottom };
}

function decimal(text: string, place: string): Fraction {
  const match = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/.exec(text.trim());
  const [, sign, before = "", after = "", exponent = "0"] = match ?? [];
  wellFormed(before + after !== "", `${place} must be an exact number`);
  wellFormed(Math.abs(Number(exponent)) <= 1000, `${place} has an exponent beyond ±1000`);
  const digits = BigInt(sign + before + after);
  const power = BigInt(Number(exponent) - after.length);
  return power < 0n ? fraction(digits, 10n ** -power) : fraction(digits * 10n ** power);
}

export const exactString: Shape<Fraction> = (value, place) => {
  const terms = string(value, place).split("/");
  wellFormed(terms.length <= 2, `${place} must be an exact number`);
  const [top, bottom = fraction(1n)] = terms.map((term) => decimal(term, place));
  wellFormed(bottom.top > 0n, `${place} must have a denominator above 0`);
  return over(top, bottom);
};

/** A prior or a value. */
export const amount: Shape<Fraction> = (value, place) => {
  wellFormed(value instanceof JsonNumber || typeof value === "string", `${place} must be a number`);
  const number = exactString(value instanceof JsonNumber ? value.text : value, place);
  wellFormed(number.top >= 0n, `${place} must be at least 0`);
  return number;
};
