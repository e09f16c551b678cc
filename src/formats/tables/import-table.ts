import { InputError } from "../../core/errors.js";
import { Instance, type InstanceData } from "../../core/instance.js";
import { SIZE_LIMITS, requireAtMost } from "../../core/size-limits.js";
import { commonDenominators } from "../../core/weights.js";
import { aggregate } from "./aggregate.js";
import { readHeads } from "./header.js";
import { readLongTable } from "./long-table.js";
import { readMatrix } from "./matrix.js";
import { type ImportOptions, checkOptions, rowSet } from "./options.js";
import type { Sheet } from "./sheet.js";
import type { ImportSummary, Log } from "./summary.js";
import { dropTotals } from "./totals.js";

export interface ImportResult {
  readonly instance: Instance;
  readonly summary: ImportSummary;
}

/** Files that are often taken for tables, by their first bytes in hexadecimal. */
const OTHER_FORMATS = new Map([
  ["d0cf11e0", "this is an xls workbook, or one with a password: save it as xlsx or CSV, without one"],
  ["1f8b08", "this file is compressed with gzip: unpack it first"],
  ["255044462d", "this is a PDF: export the report as CSV or xlsx"],
]);
const ZIP = "504b0304";

/**
 * Turns the bytes of a CSV, TSV or xlsx file, or its text, into an instance with exact numbers. Where the
 * file can be read in two ways, it throws an InputError that names the option which settles it.
 */
export async function importTable(
  content: string | Uint8Array,
  options: ImportOptions,
): Promise<ImportResult> {
  checkOptions(options);
  const { data, log } = await readData(content, options);
  const { name, round } = options;
  const instance = Instance.from({ ...data, name });
  if (round !== undefined) log.warn(`the values are rounded to ${round} significant digits, as asked`);
  try {
    commonDenominators(instance);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    log.warn(`the exact values are too unwieldy to solve (${error.message}): import with --round 9`);
  }
  return { instance, summary: log.summary() };
}

async function readData(
  content: string | Uint8Array,
  options: ImportOptions,
): Promise<{ data: InstanceData; log: Log }> {
  const heads = await readHeads(await openSheets(content, options), options.headerRow);
  if (options.matrix) return readMatrix(heads, options);
  const { records, columns, log } = await readLongTable(heads, options);
  const data = aggregate(records, dropTotals(records, rowSet(options.keepRows), log), log, options.round);
  return { data: { ...data, source: { ...data.source, file: options.file, columns } }, log };
}

/** The content tells the format, whatever the file is called. Each parser is loaded only when needed. */
async function openSheets(content: string | Uint8Array, options: ImportOptions): Promise<Sheet[]> {
  if (typeof content !== "string" && !(content instanceof Uint8Array)) {
    throw new InputError("the table must be given as text or as bytes");
  }
  requireAtMost(content.length, SIZE_LIMITS.fileBytes, "bytes");
  if (typeof content !== "string") {
    const start = Buffer.from(content.subarray(0, 8)).toString("hex");
    for (const [signature, fault] of OTHER_FORMATS)
      if (start.startsWith(signature)) throw new InputError(fault);
    if (start.startsWith(ZIP))
      return (await import("./xlsx/workbook.js")).workbookSheets(content, options.sheet);
  }
  if (options.sheet !== undefined) throw new InputError("--sheet is for workbooks, and this file is text");
  return (await import("./delimited.js")).textSheets(content, options);
}
