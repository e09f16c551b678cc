// Numbers for reading. Rounding is done on the fractions, as a double may not hold them.
import { Rational } from "../core/rational.js";
import { type Markup, markup, name } from "./markup.js";

const HUNDRED = Rational.of(100);
const DIGITS = new Intl.NumberFormat("en-US", { maximumFractionDigits: 20 });
const LONGEST_TOOLTIP = 80;
const TINY_PERCENT = "<0.01%";

/** The number to `digits` significant digits, though never fewer than its whole part has, up to nine. */
export function rounded(number: Rational, digits: number): { text: string; isExact: boolean } {
  if (number.isZero()) return { text: "0", isExact: true };
  const [sign, size] = number.numerator < 0n ? ["−", Rational.ZERO.minus(number)] : ["", number];
  let exponent = `${size.numerator}`.length - `${size.denominator}`.length;
  if (shifted(size, -exponent).whole === 0n) exponent--;
  const plain = exponent >= -6 && exponent < 9;
  const decimals = plain ? Math.max(0, digits - 1 - exponent) : digits - 1;
  const { nearest, isExact } = shifted(size, plain ? decimals : decimals - exponent);
  if (!plain && nearest === 10n ** BigInt(digits)) return { text: `${sign}1e${exponent + 1}`, isExact };
  const shown = DIGITS.format(Number(`${nearest}e-${decimals}`));
  return { text: `${sign}${shown}${plain ? "" : `e${exponent}`}`, isExact };
}

/** A positive number times 10^places, rounded down and to the nearest. */
function shifted(number: Rational, places: number): { whole: bigint; nearest: bigint; isExact: boolean } {
  const top = number.numerator * 10n ** BigInt(Math.max(0, places));
  const bottom = number.denominator * 10n ** BigInt(Math.max(0, -places));
  return { whole: top / bottom, nearest: (2n * top + bottom) / (2n * bottom), isExact: top % bottom === 0n };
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
  const fraction = number.toString();
  const tooltip = fraction.length <= LONGEST_TOOLTIP && markup` title="exactly ${fraction}"`;
  return markup`<span class="number"${tooltip}>≈\u202f${text}</span>`;
}

function isTiny({ numerator, denominator }: Rational): boolean {
  return numerator > 0n && 10_000n * numerator < denominator;
}

/** `part` as a percentage of `whole`, which is not zero. */
export function percent(part: Rational, whole: Rational = Rational.ONE): Markup {
  const share = part.dividedBy(whole);
  if (isTiny(share)) return markup`<span class="number">${TINY_PERCENT}</span>`;
  const { text, isExact } = rounded(share.times(HUNDRED), 3);
  return markup`<span class="number">${!isExact && "≈\u202f"}${text}%</span>`;
}

/** For a table whose caption says that it is rounded. */
export function plainPercent(part: Rational): string {
  if (isTiny(part)) return TINY_PERCENT;
  const { text, isExact } = rounded(part.times(HUNDRED), 2);
  return text === "100" && !isExact ? ">99%" : `${text}%`;
}

/** `part` of `whole` as a CSS length. */
export function lengthOf(part: Rational, whole: Rational): string {
  return `${whole.isZero() ? 0 : (100 * part.dividedBy(whole).toNumber()).toFixed(2)}%`;
}

export function counted(count: number, noun: string): string {
  return `${DIGITS.format(count)} ${noun}${count === 1 ? "" : "s"}`;
}
