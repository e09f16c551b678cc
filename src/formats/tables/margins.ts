// The totals row and column of a matrix.
import { InputError, quote } from "../../core/errors.js";
import { type Grid, numberAt } from "./grid.js";
import { IntList } from "./int-list.js";
import { NumberColumn } from "./number-column.js";
import { LabelColumn } from "./records.js";
import type { Log } from "./summary.js";
import { dropTotals } from "./totals/totals.js";
import { isSummaryWord, isTotalsWord } from "./totals/words.js";

/** The rows among `candidates`, and the columns, that are data. */
export function withoutMargins(
  grid: Grid,
  candidates: readonly number[],
  isKept: (line: number) => boolean,
  log: Log,
): { rows: number[]; columns: number[] } {
  const all = withoutTotalsRows(grid, candidates, isKept, log);
  if (all.length === 0) throw new InputError("no bidder's row follows the header");
  const columns = withoutTotalsColumns(grid, all, log);
  const [lastRow, lastColumn] = [all[all.length - 1], columns[columns.length - 1]];
  const [rows, others] = [all.slice(0, -1), columns.slice(0, -1)];
  const { name, line } = grid.rows[lastRow];
  const item = grid.items[lastColumn];
  const rowSums =
    rows.length > 1 &&
    !isKept(line) &&
    columns.every((column) =>
      isSum(
        grid,
        [lastRow, column],
        rows.map((row) => [row, column]),
      ),
    );
  const columnSums =
    others.length > 1 &&
    all.every((row) =>
      isSum(
        grid,
        [row, lastColumn],
        others.map((column) => [row, column]),
      ),
    );
  // A pivot table has one word for both of its margins, in whatever language.
  const isWord =
    isSummaryWord(item) ||
    candidates.some(
      (row) => grid.rows[row].name === item && (row === lastRow ? rowSums : !all.includes(row)),
    );
  if (isSummaryWord(item) && name === item && !(rowSums && columnSums) && !isKept(line))
    throw new InputError(
      `the last row and column are both ${quote(item)}, but are not sums of the others: remove or rename them`,
    );
  const dropsColumn = columnSums && isWord;
  const dropsRow = dropsColumn && rowSums && name === item;
  if (columnSums)
    log.warn(
      `the column ${quote(item)} is the sum of the others, ${dropsColumn ? "and is left out" : "but is read as an item"}`,
    );
  if (dropsRow) log.skip("totals", line);
  else if (rowSums) log.warn("read as a bidder, although it is the sum of the other rows", line);
  return { rows: dropsRow ? rows : all, columns: dropsColumn ? others : columns };
}

/** Each cell is tried as a row of a long table would be. */
function withoutTotalsRows(
  grid: Grid,
  candidates: readonly number[],
  isKept: (line: number) => boolean,
  log: Log,
): number[] {
  const labels = [new LabelColumn("bidder", 0), new LabelColumn("item", 1)];
  const [lines, amounts] = [new IntList(), new NumberColumn()];
  for (const row of candidates) {
    for (const column of grid.items.keys()) {
      lines.push(grid.rows[row].line);
      labels[0].push(grid.rows[row].name);
      labels[1].push(String(column));
      amounts.push({ digits: numberAt(grid, row, column), exponent: -grid.numbers.places }, "", () => "");
    }
  }
  amounts.settle(".");
  const none = new Set<number>();
  const cells = dropTotals(
    {
      lines: lines.view(),
      labels,
      context: [],
      amounts,
      amountsAre: "values",
      numbersFrom: 2,
      flagged: none,
      headings: none,
    },
    { isKept, byLabelsOnly: true },
    log,
  );
  const dataLines = new Set(cells.map((cell) => lines.at(cell)));
  return candidates.filter((row) => dataLines.has(grid.rows[row].line));
}

function withoutTotalsColumns(grid: Grid, rows: readonly number[], log: Log): number[] {
  const columns = [...grid.items.keys()].filter((column) => !isTotalsWord(grid.items[column]));
  for (const [column, name] of grid.items.entries()) {
    if (!isTotalsWord(name)) continue;
    const odd = rows.find(
      (row) =>
        !isSum(
          grid,
          [row, column],
          columns.map((other) => [row, other]),
        ),
    );
    if (odd !== undefined) {
      const place = log.place(grid.rows[odd].line);
      throw new InputError(
        `the column ${quote(name)} is not the sum of the others in ${place}: remove or rename it`,
      );
    }
    log.warn(`the column ${quote(name)} is the sum of the others, and is left out`);
  }
  return columns;
}

type Position = readonly [row: number, column: number];

function isSum(grid: Grid, total: Position, terms: readonly Position[]): boolean {
  const rounding = grid.numbers.places === 0 ? 0n : BigInt(terms.length + 1) / 2n;
  const excess = terms.reduce((rest, term) => rest - numberAt(grid, ...term), numberAt(grid, ...total));
  return excess <= rounding && -excess <= rounding;
}
