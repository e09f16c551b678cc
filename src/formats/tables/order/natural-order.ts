// The order in which an attribute's values would stand on the axis of a chart.
import { quote } from "../../../core/errors.js";
import { NO_VALUE, readNumeral } from "../numerals.js";
import type { DecimalMark, ImportOptions } from "../options.js";
import type { Log } from "../summary.js";
import { readBand } from "./bands.js";
import { MONTHS, WEEKDAYS } from "./calendar-names.js";
import { DateColumn, askForOrder } from "./date-column.js";
import { type DateOrder, readTimeOfDay } from "./dates.js";
import { respell } from "./short-dates.js";

/** For each value, the numbers to sort it by, or undefined if it is not on the scale. */
type Places = readonly (readonly number[] | undefined)[];

/** A few more than there are months, for values such as "Unknown". */
const MOST_CALENDAR_NAMES = 24;

export interface OrderSettings extends Pick<ImportOptions, "dateOrder"> {
  readonly mark: DecimalMark | undefined;
  readonly log: Log;
}

/**
 * The different `values`, sorted on the scale that most of them fit. Those that do not, such as "Unknown",
 * come last. Plain words are on no scale, and keep the order in which they are given.
 */
export function naturalOrder(title: string, values: readonly string[], settings: OrderSettings): string[] {
  const names = [...new Set(values)].sort(compareNames);
  const dates = new DateColumn(title, names, respell(names)?.texts);
  const [order, ...otherOrders] = dates.possibleOrders(settings.dateOrder);
  const onDates = (order: DateOrder): Places =>
    dates.readings.map((readings) => {
      const period = readings?.[order];
      return period && [period.start - (period.offset ?? 0), period.end];
    });
  const byDate = order ? onDates(order) : [];
  const scales = [
    byDate,
    names.map((name) => single(readTimeOfDay(name))),
    calendarPlaces(names).map(single),
    bandPlaces(names, settings.mark),
  ];
  // Whatever starts with a digit passes for a band, so only plain numbers count against the other scales.
  const plain = names.filter((name) => /^\d+([.,]\d+)?$/.test(name)).length;
  const [most, wanted] = [Math.max(plain + 1, ...scales.slice(0, -1).map(countPlaced)), names.length / 2];
  const places =
    scales.slice(0, -1).find((scale) => countPlaced(scale) >= Math.max(most, wanted)) ??
    scales.slice(-1).find((scale) => countPlaced(scale) >= wanted);
  const isNumbered = names.filter((name) => /\d/.test(name)).length >= wanted;
  const sorted = places || isNumbered ? sortBy(names, places ?? []) : [...new Set(values)];
  const doubts = places === byDate ? otherOrders : [];
  if (doubts.some((other) => sortBy(names, onDates(other)).some((name, rank) => name !== sorted[rank]))) {
    const orders = [order, ...doubts];
    settings.log.warn(
      `${quote(dates.doubtful(orders) ?? "")} in ${quote(title)} can be read as two dates, and its values ` +
        `are listed as if they were in the order ${order}: ${askForOrder(orders)}`,
    );
  } else if (!order && dates.count >= wanted)
    settings.log.warn(`${dates.conflict(settings.dateOrder).message}, so its values are not listed by time`);
  return sorted;
}

/** The place in the year or in the week of each name, whichever more of them have. */
export function calendarPlaces(names: readonly string[]): (number | undefined)[] {
  if (names.length > MOST_CALENDAR_NAMES || names.length < 2) return [];
  const [months, weekdays] = [MONTHS, WEEKDAYS].map((calendar) => calendar.findAll(names));
  const best = countPlaced(weekdays) > countPlaced(months) ? weekdays : months;
  return countPlaced(best) > 1 ? best : [];
}

/** Words that all the values with a number start with, as in "Age 18-24" and "Age under 18", are passed over. */
function bandPlaces(names: readonly string[], fileMark: DecimalMark | undefined): Places {
  const numbered = names.filter((name) => /\d/.test(name));
  const opening = /^\p{L}+[\s:_]+/u.exec(numbered[0] ?? "")?.[0] ?? "";
  const isShared = numbered.length > 1 && numbered.every((name) => name.startsWith(opening));
  const shown = new Set(
    numbered.flatMap((name) => (/^[\d.,]{1,40}$/.test(name) && readNumeral(name)?.shows) || []),
  );
  const mark = shown.size === 1 ? [...shown][0] : (fileMark ?? ".");
  return names.map(
    (name) => readBand(name, mark) ?? (isShared ? readBand(name.slice(opening.length), mark) : undefined),
  );
}

function single(place: number | undefined): number[] | undefined {
  return place === undefined ? undefined : [place];
}

function countPlaced(places: readonly unknown[]): number {
  return places.filter((place) => place !== undefined).length;
}

function sortBy(names: readonly string[], places: Places): string[] {
  const compare = (first?: readonly number[], second?: readonly number[]): number => {
    if (!first || !second) return Number(!first) - Number(!second);
    const at = first.findIndex((number, index) => number !== second[index]);
    return at < 0 ? first.length - second.length : first[at] < second[at] ? -1 : 1;
  };
  return [...names.keys()].sort((a, b) => compare(places[a], places[b])).map((id) => names[id]);
}

/** "Tier 2" comes before "Tier 10", and a blank last. A collator would make the order depend on the platform. */
function compareNames(first: string, second: string): number {
  const blanks = Number(NO_VALUE.test(first)) - Number(NO_VALUE.test(second));
  if (blanks !== 0) return blanks;
  let start = 0;
  while (start < first.length && first[start] === second[start]) start++;
  const digitsFrom = (name: string): number => {
    let end = start;
    while (name[end] >= "0" && name[end] <= "9") end++;
    return end - start;
  };
  const [own, other] = [digitsFrom(first), digitsFrom(second)];
  const inNumber = (own > 0 && other > 0) || /\d/.test(first[start - 1] ?? "");
  return inNumber && own !== other ? own - other : first < second ? -1 : 1;
}
