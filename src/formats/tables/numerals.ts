// One number as a report writes it: with a currency, a percent sign, thousands separators, either decimal mark.
import { WrittenNumber } from "../../core/document.js";
import { InputError, quote } from "../../core/errors.js";
import { type Decimal, splitDecimal } from "../../core/rational.js";
import { SIZE_LIMITS } from "../../core/size-limits.js";
import type { DecimalMark } from "./options.js";
import { type Cell, textOf } from "./sheet.js";

export interface Numeral extends Decimal {
  /** The decimal mark of the file, if this number can be read with only one of the two. */
  readonly shows?: DecimalMark;
  /** A mark that may be either, as in 1,234. The exponent takes it for a thousands separator. */
  readonly doubtful?: DecimalMark;
  readonly currency?: string;
}

/** An empty cell, or the dashes that reports put in one. */
export const NO_VALUE = /^[-–—]{0,3}$/;

const CURRENCY_WORDS =
  "kr zł kč ft fr lei rs rp r rm tl đ din ksh dh euro euros dollars руб р грн лв บาท 元 圓 円 원".split(" ");
const CURRENCIES = new Set(
  [...Intl.supportedValuesOf("currency"), ...CURRENCY_WORDS].map((name) => name.toLowerCase()),
);
const AFFIXED = /^([^\d.,]*(?:(?<=\p{L})\.)?\s*)([\d.,](?:.*\d)?[.,]?)(\D*)$/su;
const STYLES = {
  // Groups of two are India's, as in 12,34,567.
  ".": /^(\d*|[1-9]\d{0,2}([,\s'’])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(e[+-]?\d+)?$/i,
  ",": /^(\d*|[1-9]\d{0,2}([.\s'’])\d{3}(?:\2\d{3})*)(?:,(\d*))?(e[+-]?\d+)?$/i,
};

/** Null for a cell with no value, and undefined for one that is not a number. */
export function readNumeral(cell: Cell | undefined): Numeral | null | undefined {
  const text = textOf(cell);
  if (cell instanceof WrittenNumber) return splitDecimal(text, SIZE_LIMITS.digits);
  if (text.length > 2 * SIZE_LIMITS.digits) return undefined;
  if (/^\d{1,15}$/.test(text)) return { digits: BigInt(text), exponent: 0 };
  const match = AFFIXED.exec(text);
  if (!match || !/\d/.test(text)) return NO_VALUE.test(text.replace(/\p{Sc}|\s/gu, "")) ? null : undefined;
  const affixes = readAffixes(match[1].trim(), match[3].trim());
  const withPoint = readWithMark(match[2], ".");
  const withComma = readWithMark(match[2], ",");
  const reading = withPoint ?? withComma;
  if (!affixes || !reading) return undefined;
  const difference = withPoint && withComma ? withPoint.exponent - withComma.exponent : 0;
  return {
    digits: affixes.sign === "-" ? -reading.digits : reading.digits,
    exponent: reading.exponent - Math.min(difference, 0) - (affixes.percent ? 2 : 0),
    shows: withPoint && withComma ? undefined : withPoint ? "." : ",",
    doubtful: difference === 0 ? undefined : difference < 0 ? "." : ",",
    currency: affixes.currency,
  };
}

function readWithMark(text: string, mark: DecimalMark): Decimal | undefined {
  const match = STYLES[mark].exec(text);
  if (!match) return undefined;
  const [, whole, separator, decimals = "", power = ""] = match;
  if (power && separator) return undefined;
  return splitDecimal(`${whole.replace(/\D/g, "")}.${decimals}${power}`, SIZE_LIMITS.digits, text);
}

function readAffixes(
  before: string,
  after: string,
): { sign: string; percent: boolean; currency?: string } | undefined {
  if (before === "" && after === "") return { sign: "", percent: false };
  // Accounts write a negative amount in brackets, or with the minus sign last.
  const signs = (before + after).replace(/[^-−+()]/g, "");
  if (!["", "+", "-", "−", "()"].includes(signs)) return undefined;
  const sign = signs === "" || signs === "+" ? "" : "-";
  if (after.includes("+")) return undefined;
  const unit = `${before} ${after}`
    .replace(/[-−+()]/g, "")
    .trim()
    .replace(/\.$/, "");
  if (unit === "" || unit === "%") return { sign, percent: unit === "%" };
  const isCurrency = /^[A-Z]{0,3}\p{Sc}( ?[A-Z]{2,3})?$/u.test(unit) && !unit.includes("¢");
  return isCurrency || CURRENCIES.has(unit.toLowerCase())
    ? { sign, percent: false, currency: unit }
    : undefined;
}

/** Like `readNumeral`, but refuses what no value or weight can be. */
export function requireNumeral(cell: Cell | undefined, mayBeNegative = false): Numeral | null {
  const numeral = readNumeral(cell);
  const shown = (): string => quote(textOf(cell));
  if (numeral === undefined) {
    // "1.2K" and "< 10" stand for some value, which --missing would lose.
    const advice = /(?!0)\p{N}/u.test(textOf(cell))
      ? "Write it out in the table"
      : `If it stands for no value, give --missing ${shown()}`;
    throw new InputError(`${shown()} is not a number. ${advice}; --skip-rows leaves a row out`);
  }
  if (numeral && numeral.digits < 0n && !mayBeNegative)
    throw new InputError(`${shown()} is negative; --skip-rows leaves a row out`);
  return numeral;
}
