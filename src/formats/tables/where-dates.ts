// Conditions on a column of dates, such as "Date<Mar 15, 2025".
import { InputError, quote } from "../../core/errors.js";
import type { Comparison, Condition } from "./condition.js";
import { NO_VALUE } from "./numerals.js";
import { DAY } from "./order/calendar-names.js";
import { DateColumn, askForOrder, differs } from "./order/date-column.js";
import { type DateOrder, type Period, readDate } from "./order/dates.js";
import { mayCrossNewYear, respell } from "./order/short-dates.js";

const DIGITS_ALONE = /^\d+$/;
/** A year, a month and a day. Fewer digits are taken for a number, unless they meet a date. */
const PACKED_DAY = /^\d{8,}$/;
/** A year and a number: a month, or else a week or some other period, which only text can order. */
const NUMBERED_PERIOD = /^\d{4}[-/_]\d\d$/;
/** Whatever follows, such as an hour alone or an unknown zone, the day is plain. */
const LEADING_DAY = /^\d{4}-\d\d-\d\d(?!\d)/;

/** Undefined unless the condition is about dates. Throws an InputError if they can be read in two ways. */
export function compareDates(
  condition: Condition,
  title: string,
  names: readonly string[],
  given: DateOrder | undefined,
): Comparison[] | undefined {
  const { operand, isOrdering } = condition;
  const respelt = respell([operand, ...names]);
  const [spelling, ...spellings] = respelt?.texts ?? [operand, ...names];
  const wanted = readDate(spelling);
  if (!isOrdering && !Object.values(wanted ?? {}).some(({ hasYear }) => hasYear)) return undefined;
  const numbered = names.filter((name) => /\d/.test(name));
  const isPlain = (name: string): boolean =>
    DIGITS_ALONE.test(name) && !(PACKED_DAY.test(name) && readDate(name));
  if (isPlain(operand) ? numbered.every((name) => DIGITS_ALONE.test(name)) : numbered.length === 0)
    return undefined;
  const column = new DateColumn(title, names, spellings);
  if (column.count < numbered.length && [operand, ...numbered].every((name) => NUMBERED_PERIOD.test(name)))
    return undefined;
  // A date that meets numbers, such as a spreadsheet's serial days, is an error. A number that does is none.
  if (2 * column.count <= numbered.length && (!wanted || !isOrdering || DIGITS_ALONE.test(operand)))
    return undefined;
  const noDate = new InputError(
    `${quote(title)} holds dates, but ${quote(operand)} in --where is none: write it as 2025-03-15`,
  );
  if (!wanted) {
    if (numbered.every((name) => DIGITS_ALONE.test(name)) && /^[-+]?[\d.,]+$/.test(operand)) return undefined;
    throw noDate;
  }

  const orders = column.possibleOrders(given);
  if (orders.length === 0) {
    if (!isOrdering && names.includes(operand) && !given) return undefined;
    throw column.conflict(given);
  }
  // A table may hold a year beside its quarters. Then "=2025" names that row, and all of them would count twice.
  const isListed = !isOrdering && names.includes(operand);
  // A date in the option is read in the column's order, unless it is a date only in the other.
  const outcomes = orders.map((order) => {
    const period = wanted[order] ?? wanted.dmy ?? wanted.mdy;
    if (!period) throw noDate;
    return names.map((name, id) => {
      const own = column.readings[id]?.[order] ?? leadingDay(name, period);
      return isListed && own && isOtherPeriod(own, period)
        ? { order: NaN }
        : compare(name, own, period, condition);
    });
  });
  const doubt = column.doubtful(orders);
  const isMatch = ({ order }: Comparison): boolean => order === 0;
  const isSettled = isOrdering
    ? doubt === undefined &&
      !differs(
        wanted,
        orders.filter((order) => wanted[order]),
      )
    : outcomes.every((outcome) => outcome.every((entry, id) => isMatch(entry) === isMatch(outcomes[0][id])));
  if (isSettled) {
    const wraps = isOrdering && mayCrossNewYear(column.readings.flatMap((own) => own?.[orders[0]] ?? []));
    const newYear = `the dates in ${quote(title)} have no year, so --where puts January before December`;
    const warning = wraps ? newYear : respelt?.warning;
    return outcomes[0].map((outcome) => ({ warning, ...outcome }));
  }
  const place = doubt === undefined ? `${quote(operand)} in --where` : `${quote(doubt)} in ${quote(title)}`;
  throw new InputError(
    `${place} can be read as two dates, and no value of the column tells which: ${askForOrder(orders)}`,
  );
}

function leadingDay(name: string, { start, end }: Period): Period | undefined {
  return end - start < DAY ? undefined : readDate(LEADING_DAY.exec(name)?.[0] ?? "")?.ymd;
}

/** A time of day is not one, since a workbook writes midnight as the day alone. */
function isOtherPeriod(own: Period, wanted: Period): boolean {
  return own.end - own.start >= DAY && (own.start !== wanted.start || own.end !== wanted.end);
}

function compare(
  name: string,
  own: Period | undefined,
  wanted: Period,
  { text, isOrdering }: Condition,
): Comparison {
  const cannot = `--where ${quote(text)} cannot`;
  if (!own || own.hasYear !== wanted.hasYear) {
    if (!isOrdering) return { order: NaN };
    if (own)
      return { order: NaN, fault: `${cannot} place ${quote(name)}, since only one of the two has a year` };
    if (/\d/.test(name))
      return {
        order: NaN,
        fault: `${cannot} read ${quote(name)} as a date. Write it as 2025-03-15 in the table`,
      };
    return {
      order: NaN,
      warning: `--where ${quote(text)} leaves out rows with ${NO_VALUE.test(name) ? "no date" : `${quote(name)} for a date`}`,
    };
  }
  // Without a zone on both sides, times are compared as they are written.
  const shift = own.offset !== undefined && wanted.offset !== undefined ? wanted.offset - own.offset : 0;
  const placeOf = (moment: number): number =>
    Number(moment + shift >= wanted.end) - Number(moment + shift < wanted.start);
  const [order, last] = [placeOf(own.start), placeOf(own.end - 1)];
  return order === last ? { order } : { order, last };
}
