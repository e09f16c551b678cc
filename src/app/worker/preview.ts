// The first rows of a table, before anyone has said what its columns mean.
import { findGrid } from "../../formats/tables/grid.js";
import { findColumns, readHeads, widthOf } from "../../formats/tables/header.js";
import { positionsHeader } from "../../formats/tables/made-headers.js";
import { openSheets } from "../../formats/tables/open.js";
import { type ImportOptions, checkOptions } from "../../formats/tables/options.js";
import { textOf } from "../../formats/tables/sheet.js";
import { type Guess, guessColumns, isTotal } from "./guess.js";

export interface Preview {
  /** As the importer takes them: by header, or by position where that is blank or not the only one. */
  readonly columns: readonly { readonly name: string; readonly title: string; readonly isTotal: boolean }[];
  readonly rows: readonly { readonly line: number; readonly cells: readonly string[] }[];
  readonly guess: Guess;
}

const ROWS_SHOWN = 5;

export async function previewTable(bytes: Uint8Array, options: ImportOptions): Promise<Preview> {
  checkOptions(options);
  const table = findGrid(await readHeads(await openSheets(bytes, options), options.headerRow), options);
  const header = options.header === false ? positionsHeader(table.rows) : table.header;
  const columns = header.cells.slice(0, widthOf(header)).map((cell, index) => {
    const [text, position] = [textOf(cell), `#${index + 1}`];
    const isPlain = text !== "" && findColumns(header, text).length === 1;
    return isPlain ? { name: text, title: text } : { name: position, title: `${text} ${position}`.trim() };
  });
  const rows = table.rows
    .filter(({ line }) => line > header.line)
    .map(({ line, cells }) => ({ line, cells: columns.map((_, index) => textOf(cells[index])) }));
  const samples = columns.map((column, index) => ({
    ...column,
    cells: rows.map(({ cells }) => cells[index]),
  }));
  return {
    columns: samples.map((sample, index) => ({ ...columns[index], isTotal: isTotal(sample) })),
    rows: rows.slice(0, ROWS_SHOWN),
    guess: guessColumns(samples),
  };
}
