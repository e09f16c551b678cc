// Which values of a column meet a condition: as dates, as numbers, or else as text.
import { InputError, quote } from "../../core/errors.js";
import { Rational, powerOfTen } from "../../core/rational.js";
import type { Comparison, Condition } from "./condition.js";
import { type Numeral, readNumeral } from "./numerals.js";
import type { DecimalMark, ImportOptions } from "./options.js";
import { DATE_ORDERS, type DateOrder, readDate, readTimeOfDay } from "./order/dates.js";
import { calendarPlaces } from "./order/natural-order.js";
import { isShortDate } from "./order/short-dates.js";
import { compareDates } from "./where-dates.js";

/** What a condition makes of one name. */
export interface Outcome extends Pick<Comparison, "fault" | "warning"> {
  readonly meets: boolean;
}

export interface WhereSettings extends Pick<ImportOptions, "dateOrder"> {
  /** The file's decimal mark, if anything shows it. */
  readonly mark: DecimalMark | undefined;
}

/** The outcome for each of a column's names. Throws an InputError if they can be read in two ways. */
export function testNames(
  condition: Condition,
  title: string,
  names: readonly string[],
  { mark, dateOrder }: WhereSettings,
): Outcome[] {
  const { text, operator } = condition;
  const holds = (order: number): boolean =>
    Number.isNaN(order) ? operator === "<>" : operator.includes(order < 0 ? "<" : order > 0 ? ">" : "=");
  const comparisons =
    compareInCalendar(condition, names) ??
    compareDates(condition, title, names, dateOrder) ??
    compareValues(condition, title, names, mark);
  // A workbook leaves out the time at midnight, so among times a day alone is that moment.
  const hasTimes = names.some((name) => /\d:\d\d/.test(name));
  return comparisons.map(({ order, last = order, fault, warning }, id) => {
    const isCut = holds(order) !== holds(last) && !hasTimes;
    const cut = `--where ${quote(text)} cuts through ${quote(names[id])}, which goes by its start`;
    return { meets: holds(order), fault, warning: isCut ? cut : warning };
  });
}

/** Whether a cell fails the condition, whatever the rest of its column turns out to hold. */
export function surelyFails(condition: Condition, cell: string, { dateOrder }: ImportOptions): boolean {
  const fails = (mark: DecimalMark, dateOrder: DateOrder): boolean => {
    const [{ meets, fault }] = testNames(condition, "", [cell], { mark, dateOrder });
    return !meets && !fault;
  };
  if (isShortDate(cell)) return false;
  const readings = readDate(cell);
  const orders = DATE_ORDERS.filter((order) =>
    dateOrder ? order === dateOrder : order !== "ymd" && (!readings || readings[order]),
  );
  try {
    return orders.length > 0 && orders.every((order) => fails(".", order) && fails(",", order));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** For names of months or weekdays, and for times of day. */
function compareInCalendar(
  { text, operand, isOrdering }: Condition,
  names: readonly string[],
): Comparison[] | undefined {
  if (!isOrdering) return undefined;
  const texts = [operand, ...names];
  const [wanted, ...places] =
    readTimeOfDay(operand) === undefined ? calendarPlaces(texts) : texts.map(readTimeOfDay);
  if (wanted === undefined || places.every((place) => place === undefined)) return undefined;
  return places.map((place, id) =>
    place === undefined
      ? { order: NaN, warning: `--where ${quote(text)} leaves out rows with ${quote(names[id])}` }
      : { order: place - wanted },
  );
}

/** Numbers as numbers, and the rest as text. */
function compareValues(
  { text, operand, isOrdering }: Condition,
  title: string,
  names: readonly string[],
  fileMark: DecimalMark | undefined,
): Comparison[] {
  const wanted = numeralIn(operand);
  const numerals = names.map(numeralIn);
  const shown = new Set(numerals.flatMap((numeral) => numeral?.shows ?? []));
  const mark = shown.size === 1 ? [...shown][0] : fileMark;
  const stranger =
    isOrdering && names.find((name, id) => (wanted ? !numerals[id] : /\d/.test(name) && /\d/.test(operand)));
  const asText = `--where ${quote(text)} compares ${quote(stranger || "")} as text, since it is not a number${wanted ? "" : " or a date"}`;
  return names.map((name, id) => {
    const own = numerals[id];
    if (!own || !wanted || name === operand) {
      const warning = stranger === false || stranger === undefined || (wanted && own) ? undefined : asText;
      return { order: Number(name > operand) - Number(name < operand), warning };
    }
    if (own.doubtful && !mark) {
      throw new InputError(
        `${quote(name)} in ${quote(title)} may have decimals or a thousands separator: give --decimal point or --decimal comma`,
      );
    }
    return { order: exact(own, mark).compare(exact(wanted, ".")) };
  });
}

/** "R1" is a name here, and not one rand. */
function numeralIn(text: string): Numeral | undefined {
  const numeral = /^\p{L}+\d/u.test(text) || /\de\d{3}/i.test(text) ? undefined : readNumeral(text);
  return numeral ?? undefined;
}

function exact({ digits, exponent, doubtful }: Numeral, mark: DecimalMark | undefined): Rational {
  const power = doubtful && doubtful === mark ? exponent - 3 : exponent;
  return power < 0 ? Rational.of(digits, powerOfTen(-power)) : Rational.of(digits * powerOfTen(power));
}
