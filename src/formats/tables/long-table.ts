// A report with a row for each bidder and combination of attributes, or several.
import { InputError } from "../../core/errors.js";
import type { SourceColumns } from "../../core/source.js";
import { type Column, resolveColumns } from "./columns.js";
import { parseCondition } from "./condition.js";
import { isCurrencyTitle } from "./currency.js";
import { type Head, type Table, findTable } from "./header.js";
import { settleDecimalMark } from "./number-column.js";
import { NO_VALUE } from "./numerals.js";
import type { DecimalMark, ImportOptions } from "./options.js";
import { LabelColumn, type Records } from "./records.js";
import { type Filter, RowReader } from "./row-reader.js";
import { isFilled, textOf } from "./sheet.js";
import { Log } from "./summary.js";

/** These bound the memory that goes to columns which are not imported. */
const MOST_CONTEXT_COLUMNS = 24;
const MOST_CONTEXT_NAMES = 10_000;

export interface LongTable {
  readonly records: Records;
  readonly columns: SourceColumns;
  readonly filters: readonly Filter[];
  /** The file's decimal mark, if anything shows it. */
  readonly mark: DecimalMark | undefined;
  readonly log: Log;
}

export async function readLongTable(heads: readonly Head[], options: ImportOptions): Promise<LongTable> {
  const { bidder, bidderColumns, attributes = [], value, total, weight, where = [] } = options;
  const lacking = [
    bidder === undefined && !bidderColumns && "--bidder",
    attributes.length === 0 && "--attributes",
    (value ?? total ?? bidderColumns) === undefined && "--value or --total",
  ].filter((option) => option !== false);
  const names = [bidder, ...attributes, ...(bidderColumns ?? [value ?? total]), weight].filter(
    (name) => name !== undefined,
  );
  const labelCount = attributes.length + Number(!bidderColumns);
  const conditions = where.map(parseCondition);
  const table = findTable(heads, [...names, ...conditions.map(({ column }) => column)], lacking, options);
  const named = resolveColumns(table.header, names);
  const numbers = named.slice(labelCount);
  const labels = named
    .slice(0, labelCount)
    .map((column) => ({ ...column, values: new LabelColumn(column.title, column.index) }));
  const kept = new Map(labels.map(({ index, values }) => [index, values]));
  const filters = conditions.map((condition) => {
    const [column] = resolveColumns(table.header, [condition.column]);
    const values = kept.get(column.index) ?? new LabelColumn(column.title, column.index);
    kept.set(column.index, values);
    return { ...column, condition, values };
  });
  for (const column of contextColumns(table, labels, numbers))
    if (!kept.has(column.index)) kept.set(column.index, column);
  const context = [...kept.values()].slice(labels.length);

  const log = new Log(table.sheet);
  logHeader(table, numbers, options, log);
  const reader = new RowReader(table, { labels, numbers, filters, context }, options, log);
  const records = await reader.read();
  const { mark, reason } = settleDecimalMark(records, table.sheet, options, reader.bystanders);
  if (reason) log.reading.push(reason);
  const columns = {
    bidder: bidderColumns ? undefined : labels[0].title,
    attributes: labels.slice(-attributes.length).map(({ title }) => title),
    [total === undefined ? "value" : "total"]: bidderColumns ? undefined : numbers[0].title,
    weight: weight === undefined ? undefined : numbers.at(-1)?.title,
  };
  return { records, columns, filters, mark, log };
}

function logHeader(
  { header, rows, top = header.line }: Table,
  numbers: readonly Column[],
  options: ImportOptions,
  log: Log,
): void {
  if (options.header === false) return void log.reading.push("no header");
  const isNamed = (title: string): boolean =>
    [options.value, options.total, options.weight, ...(options.bidderColumns ?? [])].includes(title);
  if (
    options.headerRow === undefined &&
    numbers.some(({ title }) => /^[\d.,]+$/.test(title) && !isNamed(title))
  ) {
    throw new InputError(
      `${log.place(header.line)} looks like data: give --no-header, or name the header with --header-row`,
    );
  }
  log.reading.push(`header in ${log.place(top)}${top < header.line ? ` to ${header.line}` : ""}`);
  for (const { line } of rows) if (line < top) log.skip("title", line);
}

/**
 * The columns that hold text in the first rows. Where labels may be written once, also the numbers among them,
 * such as days or ids, since those may be all that a row has.
 */
function contextColumns(
  { header, rows }: Table,
  labels: readonly Column[],
  numbers: readonly Column[],
): LabelColumn[] {
  const named = [...labels, ...numbers];
  const end = Math.max(...named.map(({ index }) => index));
  const below = rows.filter(({ line }) => line > header.line);
  const hasGaps = below.slice(1).some(({ cells }) => labels.some(({ index }) => !isFilled(cells[index])));
  const isText = (text: string): boolean => !NO_VALUE.test(text) && !/^[-+$€£]?[\d.,]+%?$/.test(text);
  const mayBeLabel = (index: number): boolean =>
    hasGaps || below.some(({ cells }) => NO_VALUE.test(textOf(cells[index])));
  return header.cells
    .map((cell, index) => new LabelColumn(textOf(cell) || `#${index + 1}`, index, MOST_CONTEXT_NAMES))
    .filter(({ index }) => named.every((column) => column.index !== index))
    .filter(
      ({ index, title }) =>
        isCurrencyTitle(title) ||
        (index < end && mayBeLabel(index)) ||
        below.some(({ cells }) => isText(textOf(cells[index]))),
    )
    .filter(({ title }, position) => position < MOST_CONTEXT_COLUMNS || isCurrencyTitle(title));
}
