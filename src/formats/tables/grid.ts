// Finds a matrix in a sheet, and reads its names and numbers.
import { atLazily } from "../../core/document.js";
import { InputError, quote } from "../../core/errors.js";
import { checkSizes } from "../../core/instance.js";
import { lengthCheck } from "./columns.js";
import { type Head, type Table, requireOneSheet, widthOf } from "./header.js";
import { MergedCells } from "./merges.js";
import { NumberColumn } from "./number-column.js";
import { readNumeral, requireNumeral } from "./numerals.js";
import { type ImportOptions, rowSet } from "./options.js";
import { RECALCULATE, type Row, UNCALCULATED, fold, isFilled, positionIn, textOf } from "./sheet.js";
import type { Log } from "./summary.js";

export interface Grid {
  readonly items: readonly string[];
  /** The name and the line of each row of numbers. */
  readonly rows: readonly { readonly name: string; readonly line: number }[];
  /** Row by row. */
  readonly numbers: NumberColumn;
}

export function numberAt({ items, numbers }: Grid, row: number, column: number): bigint {
  return numbers.at(row * items.length + column) ?? 0n;
}

/** The header is the first row of the usual width or more, under the first delimiter that splits most rows. */
export function findGrid(heads: readonly Head[], { headerRow }: ImportOptions): Table {
  const tables = heads.flatMap((head) => {
    const widths = head.rows
      .map(widthOf)
      .filter((width) => width > 1)
      .sort((a, b) => a - b);
    const header = head.rows.find((row) => headerRow || widthOf(row) >= widths[widths.length >> 1]);
    if (!header) return [];
    const below = head.rows.filter(({ line }) => line >= header.line);
    return 2 * below.filter((row) => widthOf(row) > 1).length > below.length ? [{ ...head, header }] : [];
  });
  requireOneSheet(tables);
  if (tables.length > 0) return tables[0];
  throw (
    heads.at(-1)?.fault ??
    new InputError("the rows do not split into columns: give --delimiter or --header-row")
  );
}

export async function readGrid(table: Table, options: ImportOptions, log: Log): Promise<Grid> {
  const { sheet, header } = table;
  const fromHeader = table.rows.filter(({ line }) => line >= header.line);
  const left = Math.min(...fromHeader.map(({ cells }) => cells.findIndex(isFilled)));
  const hasHeader = options.header !== false && hasNames(fromHeader, left, options, log);
  const isNamed = hasHeader || options.bidder !== undefined || readNumeral(header.cells[left]) === undefined;
  const [start, width] = [isNamed ? left + 1 : left, widthOf(header)];
  const items = header.cells
    .slice(start, width)
    .map((cell, index) => (hasHeader ? textOf(cell) : `item ${index + 1}`));
  if (items.includes("")) {
    throw new InputError(`${log.place(header.line)}: column ${start + items.indexOf("") + 1} names no item`);
  }
  log.reading.push(
    hasHeader ? `header in ${log.place(header.line)}` : isNamed ? "no header" : "numbers only, with no names",
  );
  for (const row of table.rows.filter(({ line }) => line < header.line)) {
    if (widthOf(row) > left + 1 && hasOnlyNumbers(row, left + 1)) {
      throw new InputError(`${log.place(row.line)} may be a title or a short row: give --header-row`);
    }
    log.skip("title", row.line);
  }

  const [isSkipped, isKept, checkLength] = [
    rowSet(options.skipRows),
    rowSet(options.keepRows),
    lengthCheck(table),
  ];
  const grid = { items, rows: [] as { name: string; line: number }[], numbers: new NumberColumn() };
  const merged = new MergedCells(
    (await sheet.readMerges?.()) ?? [],
    items.map((_, column) => start + column),
  );
  await sheet.read(header.line, (stored) => {
    if (hasHeader && stored.line === header.line) return;
    const row = merged.spread(stored);
    const { line, cells } = row;
    if (isSkipped(line)) return void log.skip("asked", line);
    if (isNamed && cells.length <= start && !isKept(line)) return void log.skip("note", line);
    if (!isKept(line)) checkLength(row);
    if (widthOf(row) > width || cells.findIndex(isFilled) < left) {
      throw new InputError(`${log.place(line)} has a cell outside the columns of ${log.place(header.line)}`);
    }
    grid.rows.push({ name: isNamed ? textOf(cells[left]) : `bidder ${grid.rows.length + 1}`, line });
    checkSizes(items.length, grid.rows.length, 1);
    items.forEach((item, column) => {
      const cell = cells[start + column];
      const place = (): string => `${log.place(line)}, column ${quote(item)}`;
      if (cell === UNCALCULATED) throw new InputError(`${place()}: ${RECALCULATE}`);
      const numeral = options.missing?.includes(textOf(cell))
        ? null
        : atLazily(place, () => requireNumeral(cell));
      if (!numeral) log.warn("no value, so it counts as 0", line);
      grid.numbers.push(numeral, cell, place);
    });
  });
  return grid;
}

function hasOnlyNumbers({ cells }: Row, from: number): boolean {
  return cells.slice(from).every((cell) => readNumeral(cell) !== undefined);
}

/** Numbers can be names too, so a first row or column of numbers is taken for names only if the corner is empty. */
function hasNames(
  [header, ...rows]: readonly Row[],
  left: number,
  options: ImportOptions,
  log: Log,
): boolean {
  const { bidder, headerRow } = options;
  const corner = textOf(header.cells[left]);
  if (bidder !== undefined && fold(bidder) !== fold(corner) && positionIn(bidder) !== left) {
    throw new InputError(`a matrix has its bidders in the first column, which is ${quote(corner)}`);
  }
  if (corner === "" || bidder !== undefined) return true;
  if (headerRow === undefined && hasOnlyNumbers(header, left + 1)) {
    if (readNumeral(corner)) return false;
    throw new InputError(
      `${log.place(header.line)} may be a bidder or the header: give --header-row or --no-header`,
    );
  }
  if (rows.length > 0 && rows.every(({ cells }) => readNumeral(cells[left]))) {
    throw new InputError(
      `the column ${quote(corner)} may be an item or the bidders: give --bidder "#${left + 1}", or add a column of bidders`,
    );
  }
  return true;
}
