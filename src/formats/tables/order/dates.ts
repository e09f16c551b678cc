// One date as a report writes it, as the stretch of time that it stands for. `Date.parse` will not do: what it
// accepts differs between engines, it takes 03/04 for March, and it finds a date in "Campaign 1".
import { DAY, MONTHS, WEEKDAYS } from "./calendar-names.js";

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** In milliseconds on the clock of the writer, from `start` up to but not including `end`. */
export interface Period {
  readonly start: number;
  readonly end: number;
  /** How far that clock is ahead of UTC, if the text says so. */
  readonly offset?: number;
  readonly hasYear: boolean;
}

/** What a text means in each order of day, month and year that makes a date of it. */
export type DateReadings = Partial<Record<DateOrder, Period>>;

const [MINUTE, HOUR] = [60_000, 3_600_000];
const LONGEST_DATE = 80;
/** Stands in for a year that is not written. It has a 29 February. */
const ANY_YEAR = 2000;
/** As in POSIX, 68 is 2068 and 69 is 1969. */
const FIRST_SHORT_YEAR = 69;

const ZONE = String.raw`(?:\s*(?<utc>z|utc|gmt)(?![a-z]))?(?:\s*(?<sign>[+-])(?<hours>\d\d?):?(?<minutes>\d\d)?(?!\d))?`;
const ZONE_NAME = String.raw`(?:\s*(?:\(.*\)|[a-z]+/[a-z_]+|(?:[ecmp][sd]?|[cew]es?|[bijk]s|ae[sd])t\b))?`;
const CLOCK = new RegExp(
  String.raw`(?:(?<=\d)t|(?<before>[上下]午|午[前後]|오[전후])\s*)?(?<!\d)(?<hour>\d\d?)` +
    String.raw`(?=:\d\d|\s*[ap]\.?m\b)(?::(?<minute>\d\d)(?::(?<second>\d\d(?:[.,]\d+)?))?)?` +
    String.raw`(?:\s*(?<after>[ap])\.?m\b\.?|\s*uhr)?${ZONE}${ZONE_NAME}`,
);
const PACKED = /^((?:19|20)\d\d)(?:(\d\d)(?:(\d\d)(?:t?(\d\d)(\d\d)?(\d\d)?(\d{3})?z?)?)?)?$/;
const NUMBERED = /^(?:(\d{4})\W*([qw])(\d\d?)|(q|w|week|kw)\s*(\d\d?)\W+(\d{4}))$/;
const FILLERS = new Set(
  "st nd rd th er de del of the at week um à a las às alle ore om den kl г года в р r 年 日 년 일".split(" "),
);

interface Clock {
  readonly time: number;
  readonly offset?: number;
}

/** Undefined for a text that is no date in any order. A range, such as a week's, is one period. */
export function readDate(written: string): DateReadings | undefined {
  if (written.length > LONGEST_DATE || !/\d/.test(written)) return undefined;
  const text = written.normalize("NFKC").toLowerCase().trim();
  const ends = text.split(/\s(?:-|to)\s|[–—~]/).map((end) => readSingle(end.trim()));
  const [first, last] = ends;
  const readings: DateReadings = {};
  if (ends.length === 1 || !first || !last) return ends.length === 1 ? first : readSingle(text);
  for (const order of DATE_ORDERS) {
    const [from, to] = [first[order], last[order]];
    if (from && to && from.hasYear === to.hasYear && from.start < to.end)
      readings[order] = { ...from, end: to.end };
  }
  return ends.length === 2 && Object.keys(readings).length > 0 ? readings : undefined;
}

/** The milliseconds since midnight of a text that is, or starts with, a time of day such as "9:30 PM". */
export function readTimeOfDay(text: string): number | undefined {
  const match = CLOCK.exec(text.normalize("NFKC").toLowerCase());
  return match?.index === 0 ? clockOf(match)?.time : undefined;
}

function clockOf({ groups = {} }: RegExpExecArray): Clock | undefined {
  const { before, hour, minute = "0", second = "0", after, utc, sign, hours, minutes = "0" } = groups;
  const half = after ?? (before && (/[下後후]/.test(before) ? "p" : "a"));
  if (Number(hour) > (half ? 12 : 24) || Number(minute) > 59 || parseInt(second) > 60) return undefined;
  const fullHour = half ? (Number(hour) % 12) + (half === "p" ? 12 : 0) : Number(hour);
  return {
    time: fullHour * HOUR + Number(minute) * MINUTE + Math.floor(1000 * Number(second.replace(",", "."))),
    offset: sign
      ? Number(`${sign}1`) * (Number(hours) * HOUR + Number(minutes) * MINUTE)
      : utc
        ? 0
        : undefined,
  };
}

function readSingle(text: string): DateReadings | undefined {
  const packed = PACKED.exec(text);
  if (packed) return inEveryOrder(unpack(packed));
  const numbered = NUMBERED.exec(text);
  if (numbered) return inEveryOrder(quarterOrWeek(numbered));
  const match = CLOCK.exec(text);
  const clock = match && clockOf(match);
  if (clock === undefined) return undefined;
  const days = readDay(match ? text.replace(match[0], " ").replace(/:\s*$/, "").trim() : text);
  if (!clock || !days) return days;
  const timed = Object.entries(days)
    .filter(([, { start, end }]) => end - start === DAY)
    .map(([order, { start, hasYear }]) => [
      order,
      { start: start + clock.time, end: start + clock.time + 1, offset: clock.offset, hasYear },
    ]);
  return timed.length > 0 ? Object.fromEntries(timed) : undefined;
}

/** Digits alone, from "2025" and "20250315" to the millisecond. */
function unpack([, year, month, day, ...time]: RegExpExecArray): Period | undefined {
  const whole = periodOf(year, month, day);
  const given = time.filter((field) => field !== undefined).map(Number);
  if (!whole || given.length === 0) return whole;
  if (given[0] > 23 || given[1] > 59 || given[2] > 59) return undefined;
  const units = [HOUR, MINUTE, 1000, 1];
  const start = given.reduce((sum, field, place) => sum + field * units[place], whole.start);
  return { start, end: start + units[given.length - 1], hasYear: true };
}

function quarterOrWeek(match: RegExpExecArray): Period | undefined {
  const [year, number] = [match[1] ?? match[6], match[3] ?? match[5]].map(Number);
  const isQuarter = (match[2] ?? match[4]) === "q";
  if (number < 1 || number > (isQuarter ? 4 : 53)) return undefined;
  if (isQuarter)
    return { start: Date.UTC(year, 3 * number - 3), end: Date.UTC(year, 3 * number), hasYear: true };
  // In ISO 8601, the first week is the one with 4 January.
  const fourth = new Date(Date.UTC(year, 0, 4));
  const start = fourth.getTime() + (7 * (number - 1) - ((fourth.getUTCDay() + 6) % 7)) * DAY;
  return { start, end: start + 7 * DAY, hasYear: true };
}

function readDay(text: string): DateReadings | undefined {
  const eastern = /(?<!\d)(\d\d?)\s*[月월]/.exec(text);
  const rest = (eastern ? text.replace(eastern[0], " ") : text).replace(/-feira|(?<=\d[日일])/g, " ");
  if (/[^\p{L}\p{M}\d\s.,/'’()_-]/u.test(rest)) return undefined;
  const numbers = rest.match(/\d+/g) ?? [];
  if (numbers.length > 3 || numbers.some(({ length }) => length === 3 || length > 4)) return undefined;
  const words = (rest.match(/[\p{L}\p{M}]+/gu) ?? []).filter((word) => !FILLERS.has(word));
  // The weekday comes first where both have the same name, as "mar" has in Spanish.
  const monthWord = eastern ? -1 : words.findLastIndex((word) => MONTHS.find(word) !== undefined);
  if (words.some((word, place) => place !== monthWord && WEEKDAYS.find(word) === undefined)) return undefined;
  const month = eastern?.[1] ?? (monthWord < 0 ? undefined : `${(MONTHS.find(words[monthWord]) ?? 0) + 1}`);
  if (month === undefined) return inNumbers(numbers, rest);
  const readings = inEveryOrder(aroundMonth(month, numbers, rest));
  // As in 25-Mar-15.
  const yearFirst = /^\d\d\W\p{L}+\.?\W\d\d$/u.test(rest) && periodOf(numbers.at(0), month, numbers.at(1));
  return yearFirst ? { ...readings, ymd: yearFirst } : readings;
}

function aroundMonth(
  month: string,
  [first, second, third]: readonly string[],
  text: string,
): Period | undefined {
  if (third !== undefined) return undefined;
  if (second !== undefined) {
    const isYearFirst = first.length === 4 || /[年년]/.test(text);
    return isYearFirst ? periodOf(first, month, second) : periodOf(second, month, first);
  }
  // Spreadsheets write March 2025 as "Mar-25", and 25 March as "25-Mar".
  const isYear = first?.length === 4 || /\p{L}\.?(-|\s*['’])\d\d$|[年년]/u.test(text);
  return isYear ? periodOf(first, month) : periodOf(undefined, month, first);
}

function inNumbers(numbers: readonly string[], text: string): DateReadings | undefined {
  const [first, second, third] = numbers;
  // Otherwise these would be dates too: the number 3.2025, the band 10-12, and the list 1, 2, 13.
  if (!(third ? /\d\s*([./_-]).*\1\s*\d|^\d+ \d+ \d+$/ : /\d\/\d|\d{4}-\d|\d-\d{4}|^\d+\.\d+\.$/).test(text))
    return undefined;
  if (first.length === 4) return inEveryOrder(periodOf(first, second, third));
  if (second.length === 4) return third ? undefined : inEveryOrder(periodOf(second, first));
  const readings = Object.entries({
    dmy: periodOf(third, second, first),
    mdy: periodOf(third, first, second),
    ymd: third?.length === 2 ? periodOf(first, second, third) : undefined,
  }).filter(([, period]) => period);
  return readings.length > 0 ? Object.fromEntries(readings) : undefined;
}

function inEveryOrder(period: Period | undefined): DateReadings | undefined {
  return period && { dmy: period, mdy: period, ymd: period };
}

/** A day, or without one a month, or without that a year. Undefined if the calendar has none such. */
function periodOf(yearText: string | undefined, month?: string, day?: string): Period | undefined {
  const written = Number(yearText ?? ANY_YEAR);
  const year = yearText?.length === 2 ? written + (written < FIRST_SHORT_YEAR ? 2000 : 1900) : written;
  const [monthIndex, dayNumber] = [Number(month ?? 1) - 1, Number(day ?? 1)];
  const start = Date.UTC(year, monthIndex, dayNumber);
  if (year < 1000 || dayNumber > 31 || new Date(start).getUTCMonth() !== monthIndex) return undefined;
  const end = day ? start + DAY : month ? Date.UTC(year, monthIndex + 1) : Date.UTC(year + 1, 0);
  return { start, end, hasYear: yearText !== undefined };
}
