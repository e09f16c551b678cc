// A table with a row for each bidder and a column for each item.
import { InputError, quote } from "../../core/errors.js";
import type { InstanceData, MediatorData } from "../../core/instance.js";
import { Rational, powerOfTen } from "../../core/rational.js";
import { JOINER } from "../attributes.js";
import { mediatorOf } from "./aggregate.js";
import { findGrid, numberAt, readGrid } from "./grid.js";
import type { Head } from "./header.js";
import { withoutMargins } from "./margins.js";
import { currencyIn, settleDecimalMark } from "./number-column.js";
import { type ImportOptions, rowSet } from "./options.js";
import type { OrderSettings } from "./order/natural-order.js";
import { roundTo } from "./rounding.js";
import { fold } from "./sheet.js";
import { Log } from "./summary.js";

const PRIOR_ROW = /^(prior|weights?|probability)$/;

/** Items and bidders keep the order that the file gives them. */
export async function readMatrix(
  heads: readonly Head[],
  options: ImportOptions,
): Promise<{ data: InstanceData; log: Log }> {
  const table = findGrid(heads, options);
  const log = new Log(table.sheet);
  const grid = await readGrid(table, options, log);
  const { mark, reason } = settleDecimalMark({ amounts: grid.numbers }, table.sheet, options);
  if (reason) log.reading.push(reason);
  currencyIn(
    [grid.numbers],
    Int32Array.from({ length: grid.rows.length * grid.items.length }, (_, cell) => cell),
  );

  const { weight } = options;
  const isPrior = (name: string): boolean =>
    weight === undefined ? PRIOR_ROW.test(fold(name)) : fold(name) === fold(weight);
  const priorRow = grid.rows.findIndex(({ name }) => isPrior(name));
  if (priorRow >= 0) log.reading.push(`prior in ${log.place(grid.rows[priorRow].line)}`);
  else if (weight !== undefined) throw new InputError(`there is no row ${quote(weight)} for --weight`);

  const candidates = [...grid.rows.keys()].filter((row) => row !== priorRow);
  const { rows, columns } = withoutMargins(grid, candidates, rowSet(options.keepRows), log);
  const unit = powerOfTen(grid.numbers.places);
  const numbersIn = (row: number): Rational[] =>
    columns.map((column) => Rational.of(numberAt(grid, row, column), unit));
  const items = columns.map((column) => grid.items[column]);
  for (const row of rows) log.rowsUsed.add(grid.rows[row].line);
  const data = {
    items,
    bidders: rows.map((row) => grid.rows[row].name),
    prior: priorRow < 0 ? undefined : numbersIn(priorRow),
    values: rows.map((row) => numbersIn(row).map((value) => roundTo(value, options.round))),
    mediators: mediatorsOf(items, options.attributes ?? [], { ...options, mark, log }),
  };
  return { data, log };
}

/** With attributes, each item's name holds their values. Without, one mediator knows every item. */
function mediatorsOf(
  items: readonly string[],
  attributes: readonly string[],
  settings: OrderSettings,
): MediatorData[] {
  if (attributes.length === 0) return [{ name: "mediator", expert: items }];
  const combinations = items.map((item) => (attributes.length === 1 ? [item] : item.split(JOINER)));
  const odd = items.find((_, index) => combinations[index].length !== attributes.length);
  if (odd !== undefined) {
    throw new InputError(
      `the item ${quote(odd)} must be named ${quote(attributes.join(JOINER))}, with a value for each`,
    );
  }
  return attributes.map((name, index) =>
    mediatorOf(
      name,
      items,
      combinations.map((values) => values[index]),
      settings,
    ),
  );
}
