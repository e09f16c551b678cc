// The first rows of a table, before anyone has said what its columns mean.
import { findGrid } from "../../formats/tables/grid.js";
import { ROWS_SEARCHED, findColumns, readHeads, widthOf } from "../../formats/tables/header.js";
import { positionsHeader } from "../../formats/tables/made-headers.js";
import { openSheets } from "../../formats/tables/open.js";
import { type ImportOptions, checkOptions } from "../../formats/tables/options.js";
import { fold, textOf } from "../../formats/tables/sheet.js";
import { optionsFor, surveyTable } from "../../formats/tables/survey.js";
import { type Sample, estimate } from "../choices/evidence.js";
import { type Guess, guessColumns } from "../choices/guess.js";

export interface Preview {
  readonly columns: readonly Sample[];
  /** Of the rows in the samples. */
  readonly lines: readonly number[];
  /** With these, the importer reads the very table that is shown. */
  readonly options: ImportOptions;
  readonly guess: Guess;
}

export async function previewTable(bytes: Uint8Array, options: ImportOptions): Promise<Preview> {
  checkOptions(options);
  const heads = await readHeads(await openSheets(bytes, options), options.headerRow);
  const table = options.matrix ? findGrid(heads, options) : surveyTable(heads, options);
  const header = options.matrix && options.header === false ? positionsHeader(table.rows) : table.header;
  const rows = table.rows.filter(
    ({ line, cells }) => line > header.line && cells.map(fold).join() !== header.cells.map(fold).join(),
  );
  const titles = header.cells.slice(0, widthOf(header)).map((cell) => textOf(cell));
  const cells = titles.map((_, index) => rows.map((row) => row.cells[index] ?? ""));
  const numbers = estimate(cells);
  const columns = titles.map((text, index): Sample => {
    const position = `#${index + 1}`;
    const isPlain = text !== "" && findColumns(header, text).length === 1;
    return {
      name: isPlain ? text : position,
      title: isPlain ? text : `${text} ${position}`.trim(),
      texts: cells[index].map((cell) => textOf(cell)),
      numbers: numbers[index],
    };
  });
  return {
    columns,
    lines: rows.map(({ line }) => line),
    options: options.matrix ? {} : optionsFor(table),
    guess: guessColumns(columns, table.rows.length < ROWS_SEARCHED && !table.fault),
  };
}
