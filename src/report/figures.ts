// Numbers for reading. Rounding is done on the fractions, as a double may not hold them.
import { Rational, bitLength } from "../core/rational.js";
import { type Markup, markup, name } from "./markup.js";

const DIGITS = new Intl.NumberFormat("en-US", { maximumFractionDigits: 20 });
const LONGEST_TOOLTIP = 80;
const TOO_LONG_FOR_TOOLTIP = 10n ** BigInt(LONGEST_TOOLTIP);
const TINY_PERCENT = "<0.01%";

/** With a positive denominator, but in any terms: reducing long ones would cost far more than drawing them. */
export type Fraction = Pick<Rational, "numerator" | "denominator">;

function quotient(part: Fraction, whole: Fraction): Fraction {
  const sign = whole.numerator < 0n ? -1n : 1n;
  return {
    numerator: sign * part.numerator * whole.denominator,
    denominator: sign * part.denominator * whole.numerator,
  };
}

function inPercent({ numerator, denominator }: Fraction): Fraction {
  return { numerator: 100n * numerator, denominator };
}

/** The number to `digits` significant digits, though never fewer than its whole part has, up to nine. */
export function rounded(number: Fraction, digits: number): { text: string; isExact: boolean } {
  const { numerator, denominator } = number;
  if (numerator === 0n) return { text: "0", isExact: true };
  const [sign, size] = numerator < 0n ? ["−", { numerator: -numerator, denominator }] : ["", number];
  // Lengths in bits give a power of ten that is a little too small, and one division says by how much.
  const below = Math.floor((bitLength(numerator) - bitLength(denominator) - 8) * Math.log10(2));
  const exponent = below + `${shifted(size, -below).whole}`.length - 1;
  const plain = exponent >= -6 && exponent < 9;
  const decimals = plain ? Math.max(0, digits - 1 - exponent) : digits - 1;
  const { nearest, isExact } = shifted(size, plain ? decimals : decimals - exponent);
  if (!plain && nearest === 10n ** BigInt(digits)) return { text: `${sign}1e${exponent + 1}`, isExact };
  const shown = DIGITS.format(Number(`${nearest}e-${decimals}`));
  return { text: `${sign}${shown}${plain ? "" : `e${exponent}`}`, isExact };
}

/** In plain text, with a mark if it is rounded. */
export function figure(number: Fraction, digits: number): string {
  const { text, isExact } = rounded(number, digits);
  return isExact ? text : `≈ ${text}`;
}

/** A positive number times 10^places, rounded down and to the nearest. */
function shifted(number: Fraction, places: number): { whole: bigint; nearest: bigint; isExact: boolean } {
  const top = number.numerator * 10n ** BigInt(Math.max(0, places));
  const bottom = number.denominator * 10n ** BigInt(Math.max(0, -places));
  const whole = top / bottom;
  const rest = top - whole * bottom;
  return { whole, nearest: 2n * rest < bottom ? whole : whole + 1n, isExact: rest === 0n };
}

/** A sum of money. When it is rounded it says so, and its tooltip has the fraction. `shown` is a rounding to use. */
export function amount(number: Rational, shown?: Rational): Markup {
  return marked(
    number,
    shown ? { text: rounded(shown, 15).text, isExact: shown.equals(number) } : rounded(number, 4),
  );
}

export function money(number: Rational, currency: string | undefined, digits = 4): Markup {
  return markup`${marked(number, rounded(number, digits))}${currency !== undefined && ["\u00a0", name(currency)]}`;
}

function marked(number: Rational, { text, isExact }: ReturnType<typeof rounded>): Markup {
  if (isExact) return markup`<span class="number">${text}</span>`;
  const fraction = number.denominator < TOO_LONG_FOR_TOOLTIP && number.toString();
  const tooltip = fraction && fraction.length <= LONGEST_TOOLTIP && markup` title="exactly ${fraction}"`;
  return markup`<span class="number"${tooltip}>≈\u202f${text}</span>`;
}

function isTiny({ numerator, denominator }: Fraction): boolean {
  return numerator > 0n && 10_000n * numerator < denominator;
}

/** `part` as a percentage of `whole`, which is not zero. */
export function percent(part: Rational, whole: Rational = Rational.ONE): Markup {
  const share = quotient(part, whole);
  if (isTiny(share)) return markup`<span class="number">${TINY_PERCENT}</span>`;
  const { text, isExact } = rounded(inPercent(share), 3);
  return markup`<span class="number">${!isExact && "≈\u202f"}${text}%</span>`;
}

/** For a table whose caption says that it is rounded. */
export function plainPercent(part: Fraction): string {
  if (isTiny(part)) return TINY_PERCENT;
  const { text, isExact } = rounded(inPercent(part), 2);
  return text === "100" && !isExact ? ">99%" : `${text}%`;
}

/** `part` of `whole` as a CSS length. */
export function lengthOf(part: Rational, whole: Rational): string {
  return `${whole.isZero() ? 0 : (100 * part.dividedBy(whole).toNumber()).toFixed(2)}%`;
}

export function counted(count: number, noun: string): string {
  return `${DIGITS.format(count)} ${noun}${count === 1 ? "" : "s"}`;
}
