import { asList, asObject, asOneOf, asText, asWholeNumber, describe } from "../../core/document.js";
import { InputError, at, quote } from "../../core/errors.js";
import type { NumberInput } from "../../core/instance.js";
import { NumberReader } from "../../core/number-reader.js";
import type { Rational } from "../../core/rational.js";
import { SIZE_LIMITS, requireAtMost } from "../../core/size-limits.js";
import { DATE_ORDERS, type DateOrder } from "./order/dates.js";

/** A column is named by its header, whatever its case and spacing, or by its position, as "#3". */
export interface ImportOptions {
  /** The column that names the bidder. */
  readonly bidder?: string;
  /** The columns whose values make up an item. Each becomes a mediator. */
  readonly attributes?: readonly string[];
  /** The column with a value per unit of weight. Give this or `total`. */
  readonly value?: string;
  /** The column with a value for the row's whole weight. */
  readonly total?: string;
  /** For a table with a column of values for each bidder, those columns. Give this or `bidder` and `value`. */
  readonly bidderColumns?: readonly string[];
  /** The column with the row's weight, or in a matrix the row with the prior. Default: each weighs 1. */
  readonly weight?: string;
  /** The table has a row for each bidder and a column for each item. */
  readonly matrix?: boolean;
  /** The instance's name. Default: none. */
  readonly name?: string;
  /** The name of the file, for the instance's `source`. */
  readonly file?: string;
  /** Rounds the values to this many significant digits. Default: they stay exact. */
  readonly round?: number;
  /** Conditions that a row must all meet, such as "Device=Mobile" or "Day<2024-06-16". */
  readonly where?: readonly string[];
  /** Keeps so many of each attribute's values, those of most weight, and calls the rest "Other". */
  readonly top?: number;
  /** A bidder with less weight than this on an item values it at 0. */
  readonly minWeight?: NumberInput;

  // Each of these is found from the file, and is needed only where the file leaves a doubt.
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly decimal?: DecimalMark;
  /** The order of day, month and year in dates such as 03/04/2025. */
  readonly dateOrder?: DateOrder;
  /** False if quotes are ordinary characters. True if they enclose a cell even where it looks like several rows. */
  readonly quotes?: boolean;
  /** The name of a workbook's sheet, or its position as "#2". */
  readonly sheet?: string;
  readonly headerRow?: number;
  /** False if the table has no header. Its columns then go by their positions. */
  readonly header?: boolean;
  /** Whether a blank label repeats the one above it. Default: a table that looks so is refused. */
  readonly fillDown?: boolean;
  /** Rows to leave out, such as "2,40-45". */
  readonly skipRows?: string;
  /** Rows that are data although they look like totals or are short, such as "2,40-45" or "all". */
  readonly keepRows?: string;
  /** More texts that stand for no value, beside an empty cell and dashes. */
  readonly missing?: readonly string[];
}

export type DecimalMark = "." | ",";

const TEXTS = ["bidder", "value", "total", "weight", "name", "file", "encoding", "delimiter", "sheet"];
const ROW_LISTS = ["skipRows", "keepRows"];
const LISTS = ["attributes", "bidderColumns", "missing", "where"];
const COUNTS = ["round", "headerRow", "top"];
const SWITCHES = ["matrix", "header", "fillDown", "quotes"];

export function checkOptions(options: ImportOptions): void {
  const given = asObject(options, "the options", [
    ...TEXTS,
    ...ROW_LISTS,
    ...LISTS,
    ...COUNTS,
    ...SWITCHES,
    "minWeight",
    "decimal",
    "dateOrder",
  ]);
  for (const [key, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (TEXTS.includes(key)) asText(value, key);
    if (ROW_LISTS.includes(key)) rowSet(asText(value, key));
    if (LISTS.includes(key)) for (const entry of asList(value, key)) asText(entry, `an entry of ${key}`);
    if (COUNTS.includes(key)) asWholeNumber(value, key, 1);
    if (SWITCHES.includes(key) && typeof value !== "boolean")
      throw new InputError(`${key} must be true or false, not ${describe(value)}`);
  }
  requireAtMost(options.round ?? 0, SIZE_LIMITS.exponent, "digits for --round");
  const { decimal, delimiter, matrix, value, total } = options;
  leastWeight(options);
  if (options.dateOrder !== undefined) asOneOf(options.dateOrder, DATE_ORDERS, "--date-order");
  if (options.bidderColumns?.length === 0) throw new InputError("--bidder-columns names no column");
  if (options.bidderColumns && (matrix || (options.bidder ?? value ?? total) !== undefined))
    throw new InputError("--bidder-columns stands in place of --bidder, --value, --total and --matrix");
  if (options.header === false && options.headerRow !== undefined)
    throw new InputError("give --no-header or --header-row, not both");
  if (matrix && (options.where?.length || options.top || options.minWeight !== undefined || options.fillDown))
    throw new InputError("--where, --top, --min-weight and --fill-down are not for a matrix");
  if (decimal !== undefined && decimal !== "." && decimal !== ",") {
    throw new InputError(`--decimal must be "." or ",", not ${describe(decimal)}`);
  }
  if (delimiter !== undefined && !/^[^"\r\n]$/u.test(delimiter)) {
    throw new InputError(
      `--delimiter must be one character, and no quote or line end, not ${quote(delimiter)}`,
    );
  }
  if (value !== undefined && total !== undefined) throw new InputError("give --value or --total, not both");
  if (matrix && (value ?? total) !== undefined) {
    throw new InputError("a matrix has its values in its cells: leave out --value and --total");
  }
}

export function leastWeight({ minWeight }: ImportOptions): Rational | undefined {
  return minWeight === undefined ? undefined : at("--min-weight", () => new NumberReader().read(minWeight));
}

/** The test for a row's number that a list such as "2,40-45" or "all" stands for. */
export function rowSet(list: string | undefined): (line: number) => boolean {
  if (list === undefined || list === "all") return () => list === "all";
  const ranges = list.split(",").map((range) => {
    const [, first, last = first] = /^\s*(\d+)(?:-(\d+))?\s*$/.exec(range) ?? [];
    if (!(Number(first) <= Number(last))) {
      throw new InputError(`${quote(list)} is not a list of rows, such as 2,40-45`);
    }
    return [Number(first), Number(last)];
  });
  return (line) => ranges.some(([first, last]) => first <= line && line <= last);
}
