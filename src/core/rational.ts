import { InputError, quote } from "./errors.js";
import { bitLength, gcd } from "./gcd.js";
import { SIZE_LIMITS, requireAtMost } from "./size-limits.js";

export { bitLength, gcd };

/** An exact number as results carry it: a string in lowest terms, such as "50" or "3/14". */
export type Exact = string;

export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : a * (b / gcd(a, b));
}

const SMALL_POWERS = Array.from({ length: 64 }, (_, exponent) => 10n ** BigInt(exponent));

export function powerOfTen(exponent: number): bigint {
  return SMALL_POWERS[exponent] ?? 10n ** BigInt(exponent);
}

/** The number digits × 10^exponent. */
export interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

const UNIT: Decimal = { digits: 1n, exponent: 0 };
const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** An immutable fraction in lowest terms, with a positive denominator. */
export class Rational {
  static readonly ZERO = new Rational(0n, 1n);
  static readonly ONE = new Rational(1n, 1n);

  private constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}

  /** Both arguments must be integers. */
  static of(numerator: bigint | number, denominator: bigint | number = 1n): Rational {
    const top = typeof numerator === "bigint" ? numerator : BigInt(numerator);
    const bottom = typeof denominator === "bigint" ? denominator : BigInt(denominator);
    if (bottom === 1n) return new Rational(top, 1n);
    if (bottom === 0n) throw new RangeError("division by zero");
    const divisor = bottom < 0n ? -gcd(top, bottom) : gcd(top, bottom);
    return divisor === 1n ? new Rational(top, bottom) : new Rational(top / divisor, bottom / divisor);
  }

  /** Reads "12", "0.25", "1e-3" or "1/3" exactly as written. */
  static parse(text: string, maxDigits: number = 4 * SIZE_LIMITS.scaleDigits): Rational {
    const slash = text.indexOf("/");
    const top = splitDecimal((slash < 0 ? text : text.slice(0, slash)).trim(), maxDigits, text);
    const bottom = slash < 0 ? UNIT : splitDecimal(text.slice(slash + 1).trim(), maxDigits, text);
    if (!top || !bottom || (slash >= 0 && /\/\s*-/.test(text)))
      throw new InputError(`${quote(text)} is not a number`);
    if (bottom.digits === 0n) throw new InputError(`${quote(text)} divides by zero`);
    const exponent = top.exponent - bottom.exponent;
    return exponent < 0
      ? Rational.of(top.digits, bottom.digits * powerOfTen(-exponent))
      : Rational.of(top.digits * powerOfTen(exponent), bottom.digits);
  }

  // Both operands are in lowest terms, so these look for common factors only where some can be (Knuth, TAOCP
  // 4.5.1). With one short operand, that takes linear time however long the other is.

  plus(other: Rational): Rational {
    const [a, b, c, d] = [this.numerator, this.denominator, other.numerator, other.denominator];
    if (b === d) return Rational.of(a + c, b);
    const shared = gcd(b, d);
    const top = a * (d / shared) + c * (b / shared);
    const divisor = gcd(top, shared);
    return new Rational(top / divisor, (b / shared) * (d / divisor));
  }

  minus(other: Rational): Rational {
    return this.plus(new Rational(-other.numerator, other.denominator));
  }

  times(other: Rational): Rational {
    const first = other.denominator === 1n ? 1n : gcd(this.numerator, other.denominator);
    const second = this.denominator === 1n ? 1n : gcd(other.numerator, this.denominator);
    return new Rational(
      (this.numerator / first) * (other.numerator / second),
      (this.denominator / second) * (other.denominator / first),
    );
  }

  dividedBy({ numerator, denominator }: Rational): Rational {
    if (numerator === 0n) throw new RangeError("division by zero");
    return this.times(
      numerator < 0n ? new Rational(-denominator, -numerator) : new Rational(denominator, numerator),
    );
  }

  /** Negative, zero or positive as this number is below, at or above the other. */
  compare(other: Rational): number {
    const difference = this.numerator * other.denominator - other.numerator * this.denominator;
    return difference < 0n ? -1 : difference > 0n ? 1 : 0;
  }

  equals(other: Rational): boolean {
    return this.numerator === other.numerator && this.denominator === other.denominator;
  }

  isZero(): boolean {
    return this.numerator === 0n;
  }

  /** An estimate, for display. It stays finite when only the two terms overflow a double. */
  toNumber(): number {
    const shift = 64 - bitLength(this.numerator) + bitLength(this.denominator);
    const leading = Number((this.numerator << BigInt(shift)) / this.denominator);
    const half = Math.trunc(shift / 2);
    return leading * 2 ** -half * 2 ** (half - shift);
  }

  toString(): Exact {
    // A template would keep its pieces alive as a rope, which costs dearly in a table of a million fractions.
    return this.denominator === 1n ? `${this.numerator}` : [this.numerator, this.denominator].join("/");
  }

  toJSON(): Exact {
    return this.toString();
  }
}

/** Undefined unless `text` is a plain decimal, such as "-1.5e3". A message about a limit quotes `shown`. */
export function splitDecimal(text: string, maxDigits: number, shown = text): Decimal | undefined {
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const decimals = match[3] ?? "";
  const digits = match[2] + decimals;
  const exponent = Number(match[4] ?? 0);
  if (digits === "") return undefined;
  if (digits.length > maxDigits) requireAtMost(digits.length, maxDigits, `digits in ${quote(shown)}`);
  if (Math.abs(exponent) > SIZE_LIMITS.exponent) {
    throw new InputError(`the exponent of ${quote(shown)} is past the limit of ${SIZE_LIMITS.exponent}`);
  }
  return { digits: BigInt(match[1] + digits), exponent: exponent - decimals.length };
}

/** By halves, since a running total of many fractions would make every step as dear as the last. */
export function sumOf(numbers: readonly Rational[]): Rational {
  if (numbers.length < 2) return numbers[0] ?? Rational.ZERO;
  const half = numbers.length >> 1;
  return sumOf(numbers.slice(0, half)).plus(sumOf(numbers.slice(half)));
}

/** The optimum over a revenue: 1 for 0/0, and null when only the revenue is 0. */
export function ratio(optimum: Rational, revenue: Rational): Rational | null {
  if (revenue.isZero()) return optimum.isZero() ? Rational.ONE : null;
  return optimum.dividedBy(revenue);
}

/** Like `Rational.compare`, with null above every number. */
export function compareRatios(first: Rational | null, second: Rational | null): number {
  if (first === null || second === null) return Number(first === null) - Number(second === null);
  return first.compare(second);
}
