// Finds the header, and with it the delimiter or the sheet, as the row that has the columns asked for.
import { InputError, quote } from "../../core/errors.js";
import { didYouMean } from "../../core/spelling.js";
import { positionsHeader, stackHeader } from "./made-headers.js";
import type { ImportOptions } from "./options.js";
import { type Row, type Sheet, fold, isFilled, positionIn, rowWord, textOf } from "./sheet.js";

export const ROWS_SEARCHED = 100;
const COLUMNS_LISTED = 100;

/** The first rows of a sheet, and the fault that cut them short, if any. */
export interface Head {
  readonly sheet: Sheet;
  readonly rows: readonly Row[];
  readonly fault?: InputError;
}

/** A head, and which of its rows is the header. */
export interface Table extends Head {
  readonly header: Row;
  /** The first line of a header that spans several rows. Its own line is the last. */
  readonly top?: number;
}

/** Only those that have a row. */
export async function readHeads(sheets: readonly Sheet[], firstLine = 1): Promise<Head[]> {
  const heads: Head[] = [];
  for (const sheet of sheets) {
    const rows: Row[] = [];
    try {
      await sheet.read(firstLine, (row) => (rows.push(row) < ROWS_SEARCHED ? undefined : "stop"));
      heads.push({ sheet, rows });
    } catch (error) {
      // Split at the wrong delimiter, a sound file may well look broken.
      if (!(error instanceof InputError) || sheet.delimiter === undefined) throw error;
      heads.push({ sheet, rows, fault: error });
    }
  }
  const filled = heads.filter(({ rows }) => rows.length > 0);
  if (filled.length > 0) return filled;
  throw (
    heads.at(-1)?.fault ?? new InputError(`the table is empty${firstLine > 1 ? " from --header-row on" : ""}`)
  );
}

/** The columns that a name may mean. One that matches in its case too comes before those that do not. */
export function findColumns({ cells }: Row, name: string): number[] {
  const matching = (simplify: typeof fold): number[] => {
    const wanted = simplify(name);
    return cells.flatMap((cell, column) => (simplify(cell) === wanted ? [column] : []));
  };
  const position = positionIn(name) ?? Infinity;
  const choices = [matching(textOf), matching(fold), position < cells.length ? [position] : []];
  return choices.find((columns) => columns.length > 0) ?? [];
}

export function widthOf({ cells }: Row): number {
  return cells.findLastIndex(isFilled) + 1;
}

/** `names` are the columns asked for, and `lacking` the options that should have named more. */
export function findTable(
  heads: readonly Head[],
  names: readonly string[],
  lacking: readonly string[],
  { headerRow, header: hasHeader }: ImportOptions,
): Table {
  const titled = hasHeader === false && names.find((name) => positionIn(name) === undefined);
  if (titled)
    throw new InputError(
      `with --no-header, a column goes by its position, as "#3", and not as ${quote(titled)}`,
    );
  const countFound = (row: Row): number => names.filter((name) => findColumns(row, name).length > 0).length;
  // A position fits any row that is long enough, so only a full set of names marks the header for certain.
  const byName = names.some((name) => positionIn(name) === undefined);
  const rank = ({ header }: Table): number => {
    const found = countFound(header);
    return found + (byName && found === names.length ? 1 : 1 - 1 / (widthOf(header) + 1));
  };
  const best = (choices: readonly Table[]): Table => {
    const ranks = choices.map(rank);
    return choices[ranks.indexOf(Math.max(...ranks))];
  };
  const tables = heads.map((head) => {
    if (hasHeader === false) return { ...head, header: positionsHeader(head.rows) };
    const starts = headerRow ? head.rows.slice(0, 1) : head.rows;
    const single = best(starts.map((header) => ({ ...head, header })));
    if (countFound(single.header) === names.length) return single;
    const stacks = [2, 3].flatMap((height) =>
      starts.flatMap(({ line }, start) => {
        const header = stackHeader(head.rows.slice(start, start + height), names);
        return header ? [{ ...head, header, top: line }] : [];
      }),
    );
    return stacks.find(({ header }) => countFound(header) === names.length) ?? single;
  });
  const table = best(tables);
  const unknown = names.find((name) => findColumns(table.header, name).length === 0);
  if (unknown !== undefined || lacking.length > 0) throw explainMismatch(table, unknown, lacking);
  requireOneSheet(tables.filter(({ header }) => countFound(header) === names.length));
  return table;
}

export function requireOneSheet(fitting: readonly Head[]): void {
  if (fitting.length > 1 && fitting[0].sheet.delimiter === undefined) {
    const names = fitting.map(({ sheet }) => sheet.description).join(" or ");
    throw new InputError(`the table could be ${names}: choose one with --sheet`);
  }
}

function explainMismatch(table: Table, unknown: string | undefined, lacking: readonly string[]): InputError {
  const { sheet, header, fault } = table;
  const columns = header.cells.slice(0, widthOf(header)).map((cell) => textOf(cell));
  const cause =
    unknown === undefined
      ? `name the columns with ${lacking.join(", ")}, or give --matrix for a table of bidders by items`
      : `there is no column ${quote(unknown)}${didYouMean(unknown, columns)}`;
  const listed = columns.slice(0, COLUMNS_LISTED).map((name, index) => `  #${index + 1} ${quote(name)}`);
  const otherReading = sheet.delimiter === undefined ? "--sheet" : "--delimiter";
  return new InputError(
    [
      `${cause}. The columns in ${rowWord(sheet)} ${header.line} (${sheet.description}) are:`,
      ...listed,
      ...(columns.length > listed.length ? [`  and ${columns.length - listed.length} more`] : []),
      `If that is not the header, give --header-row or ${otherReading}; if there is none, --no-header.`,
      ...(fault ? [`Reading stopped at ${fault.message}`] : []),
    ].join("\n"),
  );
}
