// A column has one order of day, month and year, which its values show together or not at all.
import { InputError, quote } from "../../../core/errors.js";
import { DATE_ORDERS, type DateOrder, type DateReadings, readDate } from "./dates.js";

export class DateColumn {
  /** For each name, or undefined where it is no date. */
  readonly readings: readonly (DateReadings | undefined)[];
  private readonly dates: readonly DateReadings[];

  constructor(
    readonly title: string,
    readonly names: readonly string[],
    /** What to read in place of each name. */
    spellings = names,
  ) {
    this.readings = spellings.map(readDate);
    this.dates = this.readings.filter((readings) => readings !== undefined);
  }

  get count(): number {
    return this.dates.length;
  }

  /** The orders that make a date of every value, the one that brings them closest together first. */
  possibleOrders(given?: DateOrder): DateOrder[] {
    const fitting = (given ? [given] : DATE_ORDERS).filter((order) =>
      this.dates.every((date) => date[order]),
    );
    const spreads = new Map(fitting.map((order) => [order, this.spread(order)]));
    const spreadOf = (order: DateOrder): number => spreads.get(order) ?? 0;
    const sorted = fitting.sort((first, second) => spreadOf(first) - spreadOf(second));
    // 15/03/25 may be a day of 2015, but a short year seldom comes first. That counts only if the dates say so.
    return sorted.filter((order, rank) => order !== "ymd" || rank === 0);
  }

  /** A value that these orders read as different dates. */
  doubtful(orders: readonly DateOrder[]): string | undefined {
    return this.names.find((_, id) => differs(this.readings[id], orders));
  }

  /** Why no order is possible. */
  conflict(given?: DateOrder): InputError {
    const misfit = (order: DateOrder): string =>
      quote(this.names[this.readings.findIndex((readings) => readings && !readings[order])]);
    return new InputError(
      given
        ? `${misfit(given)} in ${quote(this.title)} is no date under --date-order ${given}`
        : `${quote(this.title)} has both ${misfit("mdy")} and ${misfit("dmy")}, which put the day and the month in different orders`,
    );
  }

  private spread(order: DateOrder): number {
    let [least, most] = [Infinity, -Infinity];
    for (const date of this.dates) {
      const start = date[order]?.start ?? 0;
      [least, most] = [Math.min(least, start), Math.max(most, start)];
    }
    return Math.max(0, most - least);
  }
}

export function differs(readings: DateReadings | undefined, orders: readonly DateOrder[]): boolean {
  return orders.some((order) => readings?.[order]?.start !== readings?.[orders[0]]?.start);
}

export function askForOrder(orders: readonly DateOrder[]): string {
  return `give ${DATE_ORDERS.filter((order) => orders.includes(order))
    .map((order) => `--date-order ${order}`)
    .join(" or ")}`;
}
