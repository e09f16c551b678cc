// A table with a row for each bidder and a column for each item.
import { InputError, quote } from "../../core/errors.js";
import type { InstanceData, MediatorData } from "../../core/instance.js";
import { Rational, powerOfTen } from "../../core/rational.js";
import { JOINER, groupItems } from "./aggregate.js";
import { type Grid, findGrid, numberAt, readGrid } from "./grid.js";
import type { Head } from "./header.js";
import { IntList } from "./int-list.js";
import { NumberColumn, settleDecimalMark } from "./number-column.js";
import { type ImportOptions, rowSet } from "./options.js";
import { LabelColumn } from "./records.js";
import { roundTo } from "./rounding.js";
import { fold } from "./sheet.js";
import { Log } from "./summary.js";
import { isTotalsWord } from "./totals-words.js";
import { dropTotals } from "./totals.js";

const PRIOR_ROW = /^(prior|weights?|probability)$/;

/** Items and bidders keep the order that the file gives them. */
export async function readMatrix(
  heads: readonly Head[],
  options: ImportOptions,
): Promise<{ data: InstanceData; log: Log }> {
  const table = findGrid(heads, options);
  const log = new Log(table.sheet);
  const grid = await readGrid(table, options, log);
  const mark = settleDecimalMark({ amounts: grid.numbers }, table.sheet, options);
  if (mark) log.reading.push(mark);

  const { weight } = options;
  const isPrior = (name: string): boolean =>
    weight === undefined ? PRIOR_ROW.test(fold(name)) : fold(name) === fold(weight);
  const priorRow = grid.rows.findIndex(({ name }) => isPrior(name));
  if (priorRow >= 0) log.reading.push(`prior in ${log.place(grid.rows[priorRow].line)}`);
  else if (weight !== undefined) throw new InputError(`there is no row ${quote(weight)} for --weight`);

  const rows = withoutTotalsRows(grid, priorRow, options, log);
  if (rows.length === 0) throw new InputError("no bidder's row follows the header");
  const columns = withoutTotalsColumn(grid, rows, log);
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
    mediators: mediatorsOf(items, options.attributes ?? []),
  };
  return { data, log };
}

/** Each cell is tried as a row of a long table would be. */
function withoutTotalsRows(grid: Grid, priorRow: number, { keepRows }: ImportOptions, log: Log): number[] {
  const labels = [new LabelColumn("bidder"), new LabelColumn("item")];
  const [lines, amounts] = [new IntList(), new NumberColumn()];
  const candidates = [...grid.rows.keys()].filter((row) => row !== priorRow);
  for (const row of candidates) {
    for (const column of grid.items.keys()) {
      lines.push(grid.rows[row].line);
      labels[0].push(grid.rows[row].name);
      labels[1].push(String(column));
      amounts.push({ digits: numberAt(grid, row, column), exponent: -grid.numbers.places }, "", () => "");
    }
  }
  amounts.settle(".");
  const cells = dropTotals(
    { lines: lines.view(), labels, amounts, amountsAre: "values", flagged: new Set() },
    rowSet(keepRows),
    log,
  );
  const dataLines = new Set(cells.map((cell) => lines.at(cell)));
  return candidates.filter((row) => dataLines.has(grid.rows[row].line));
}

function withoutTotalsColumn(grid: Grid, rows: readonly number[], log: Log): number[] {
  const columns = [...grid.items.keys()].filter((column) => !isTotalsWord(grid.items[column]));
  for (const [column, name] of grid.items.entries()) {
    if (!isTotalsWord(name)) continue;
    const rounding = grid.numbers.places === 0 ? 0n : BigInt(columns.length + 1) / 2n;
    for (const row of rows) {
      const excess = columns.reduce(
        (rest, other) => rest - numberAt(grid, row, other),
        numberAt(grid, row, column),
      );
      if (excess <= rounding && -excess <= rounding) continue;
      const place = log.place(grid.rows[row].line);
      throw new InputError(
        `the column ${quote(name)} is not the sum of the others in ${place}: remove or rename it`,
      );
    }
    log.warn(`the column ${quote(name)} is the sum of the others, and is left out`);
  }
  return columns;
}

/** With attributes, each item's name holds their values. Without, one mediator knows every item. */
function mediatorsOf(items: readonly string[], attributes: readonly string[]): MediatorData[] {
  if (attributes.length === 0) return [{ name: "mediator", expert: items }];
  const combinations = items.map((item) => (attributes.length === 1 ? [item] : item.split(JOINER)));
  const odd = items.find((_, index) => combinations[index].length !== attributes.length);
  if (odd !== undefined) {
    throw new InputError(
      `the item ${quote(odd)} must be named ${quote(attributes.join(JOINER))}, with a value for each`,
    );
  }
  return attributes.map((name, index) => ({
    name,
    partition: groupItems(
      items,
      combinations.map((values) => values[index]),
    ),
  }));
}
