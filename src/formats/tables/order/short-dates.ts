// By custom "Mar-25" is a month of 2025, and "Mar 25" is a day. But each is also written for the other.
import { quote } from "../../../core/errors.js";
import { DAY } from "./calendar-names.js";
import { type Period, readDate } from "./dates.js";

const MONTH_AND_NUMBER = /^(\p{L}+\.?)([- ])(\d\d)$/u;
const YEAR = 366 * DAY;

export function isShortDate(text: string): boolean {
  return MONTH_AND_NUMBER.test(text) && readDate(text) !== undefined;
}

/** The texts as custom would have spelt them, if they lie closer together against the custom than by it. */
export function respell(texts: readonly string[]): { texts: string[]; warning: string } | undefined {
  const short = texts.filter(isShortDate);
  if (short.length < 2) return undefined;
  const swap = (text: string): string =>
    text.replace(MONTH_AND_NUMBER, (_, month, mark, number) => month + (mark === "-" ? " " : "-") + number);
  const [usual, other] = [short, short.map(swap)].map((all) =>
    all.flatMap((text) => readDate(text)?.dmy ?? []),
  );
  const isAlike = usual.every(({ hasYear }) => hasYear === usual[0].hasYear);
  // "Mar-9" can only be a day, and "Mar-45" only a month.
  const hasShortDay = texts.some((text) => /^\p{L}+\.?[- ]\d$/u.test(text) && readDate(text));
  if (!isAlike || other.length < short.length) return undefined;
  if (hasShortDay ? !usual[0].hasYear : reach(other) >= reach(usual)) return undefined;
  const meaning = other[0].hasYear ? "a month and a year" : "a month and a day";
  return {
    texts: texts.map((text) => (isShortDate(text) ? swap(text) : text)),
    warning: `${quote(short[0])} is read as ${meaning}, as the other dates suggest`,
  };
}

/** From the first period to the last, in days for days and in months for months. */
function reach(periods: readonly Period[]): number {
  const starts = periods.map(({ start }) => start);
  return (Math.max(...starts) - Math.min(...starts)) / (periods[0].end - periods[0].start);
}

/** Whether days without a year lie closer together across New Year than within one year. */
export function mayCrossNewYear(periods: readonly Period[]): boolean {
  const starts = periods.flatMap(({ start, hasYear }) => (hasYear ? [] : start)).sort((a, b) => a - b);
  const acrossNewYear = starts[0] + YEAR - starts[starts.length - 1];
  return starts.some((start, place) => start - starts[place - 1] > Math.max(acrossNewYear, YEAR / 6));
}
