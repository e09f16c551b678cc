// Finds the table in a file before any column is named, by the columns in which its rows hold numbers.
import { InputError } from "../../core/errors.js";
import { type Head, type Table, requireOneSheet, widthOf } from "./header.js";
import { positionsHeader, stackHeader } from "./made-headers.js";
import { NO_VALUE, type Numeral, readNumeral } from "./numerals.js";
import type { ImportOptions } from "./options.js";
import { type Cell, type Row, fold, isFilled, textOf } from "./sheet.js";

/** A bidder, an attribute and an amount. */
const LEAST_COLUMNS = 3;

/** The rows that look like data, and the columns that they fill: at all, as a rule, and with numbers. */
interface Body {
  readonly rows: readonly Row[];
  readonly used: readonly number[];
  readonly usual: readonly number[];
  readonly numeric: readonly number[];
}

/** Undefined for all that is no number, also for one too long to be read. */
export function numeralOf(cell: Cell | undefined): Numeral | undefined {
  try {
    return readNumeral(cell) ?? undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const isWord = (cell: Cell | undefined): boolean => !NO_VALUE.test(textOf(cell)) && !numeralOf(cell);
const hasNumber = ({ cells }: Row): boolean => cells.some(numeralOf);

function bodyOf(all: readonly Row[]): Body {
  const split = all.filter((row) => widthOf(row) > 1);
  const likely = split.some(hasNumber) ? split.filter(hasNumber) : split;
  const width = likely.map(widthOf).sort((a, b) => a - b)[likely.length >> 1] ?? 0;
  const rows = likely.filter((row) => widthOf(row) >= width);
  const count = (column: number, test: (cell: Cell) => unknown): number =>
    rows.filter(({ cells }) => test(cells[column])).length;
  const used = [...Array(width).keys()].filter((column) => count(column, isFilled) > 0);
  return {
    rows,
    used,
    usual: used.filter((column) => 2 * count(column, isFilled) >= rows.length),
    numeric: used.filter((column) => count(column, numeralOf) >= Math.max(1, count(column, isWord))),
  };
}

/** A row of data has numbers where the others do, or else their labels. */
function isData(row: Row, { rows, usual, numeric }: Body): boolean {
  const { cells } = row;
  if (!usual.every((column) => isFilled(cells[column]))) return false;
  const count = (test: (cell: Cell) => unknown): number =>
    numeric.filter((column) => test(cells[column])).length;
  const recurs = (column: number): boolean =>
    rows.some((other) => other !== row && textOf(other.cells[column]) === textOf(cells[column]));
  const labels = usual.filter((column) => !numeric.includes(column));
  return count(numeralOf) > count(isWord) || (numeric.length > 0 && labels.some(recurs));
}

/** Where the lowest texts are the same, as "sum" and "sum", the columns go by those above them. */
function stacked(rows: readonly Row[]): Row | undefined {
  if (rows.length === 1) return rows[0];
  const isBlock = rows.every(({ line }, index) => line === rows[0].line + index);
  if (!isBlock || rows.slice(1).some(hasNumber) || rows[0].cells.filter(isFilled).length < 2)
    return undefined;
  const lowest = stackHeader(rows, [])?.cells ?? [];
  const above = rows[0].cells.filter(
    (_, at) => lowest.indexOf(lowest[at]) !== lowest.lastIndexOf(lowest[at]),
  );
  return stackHeader(rows, above.map(textOf).filter(Boolean));
}

/** Of the rows above the data, alone or stacked, those that give most columns a name of their own. */
function findHeader(head: Head, body: Body, isFirstRow: boolean): Table | undefined {
  const { rows } = head;
  const firstData = rows.findIndex((row, index) => isData(row, body) && !(isFirstRow && index === 0));
  const above = firstData < 0 ? rows : rows.slice(0, firstData);
  // Such a row, as ",,count,EUR", goes on with the header above it.
  const isSubheader = (row: Row | undefined): boolean =>
    row !== undefined &&
    !hasNumber(row) &&
    body.numeric.filter((column) => isWord(row.cells[column])).length === row.cells.filter(isFilled).length;
  let best: { table: Table; rank: number } | undefined;
  for (const height of [1, 2, 3]) {
    for (let start = 0; start + height <= above.length && !(isFirstRow && start > 0); start++) {
      const header = stacked(above.slice(start, start + height));
      if (!header) continue;
      const names = body.used.map((column) => header.cells[column]).filter(isWord);
      const namesNumbers = body.numeric.length === 0 || body.numeric.some((at) => isWord(header.cells[at]));
      if (!isFirstRow && (!namesNumbers || 2 * names.length <= body.used.length)) continue;
      const rank = 2 * new Set(names.map(fold)).size - Number(isSubheader(above[start + height]));
      // A block of settings may be as wide as the table, but an empty line then sets it off.
      const isSetOff = height === 1 && start > 0 && header.line > above[start - 1].line + 1;
      if (!best || rank > best.rank || (rank === best.rank && isSetOff && body.numeric.length > 0))
        best = { table: { ...head, header, top: above[start].line }, rank };
    }
  }
  return best?.table;
}

/** The header has the line 0 if the table has none. */
export function surveyTable(heads: readonly Head[], options: ImportOptions): Table {
  const readings = heads.flatMap((head) => {
    const body = bodyOf(head.rows);
    if (body.used.length < 2) return [];
    const headed =
      options.header === false ? undefined : findHeader(head, body, options.headerRow !== undefined);
    const isReport = body.used.length >= LEAST_COLUMNS && body.numeric.length > 0;
    const rank = [
      Number(isReport) + Number(isReport && headed !== undefined),
      body.rows.length * body.numeric.length,
      body.rows.length * body.used.length,
    ];
    return [{ table: headed ?? { ...head, header: positionsHeader(body.rows) }, isReport, rank }];
  });
  requireOneSheet(readings.filter(({ isReport }) => isReport).map(({ table }) => table));
  const lead = (first: number[], second: number[]): number =>
    first.map((points, index) => points - second[index]).find(Boolean) ?? 0;
  const best = readings.sort((first, second) => lead(second.rank, first.rank)).at(0);
  // Split at the wrong delimiter, a sound file may look broken, so only the fault of the best reading counts.
  const fault = best ? best.table.fault : heads.at(-1)?.fault;
  if (fault && !best?.isReport) throw fault;
  if (best) return best.table;
  throw new InputError("the rows do not split into columns: give --delimiter or --header-row");
}

/** The options with which the importer reads just this table, whichever columns are then named. */
export function optionsFor({ sheet: { delimiter }, header, top = header.line }: Table): ImportOptions {
  return header.line === 0 ? { delimiter, header: false } : { delimiter, headerRow: top };
}
