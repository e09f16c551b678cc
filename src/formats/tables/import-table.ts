import { InputError } from "../../core/errors.js";
import { Instance, type InstanceData } from "../../core/instance.js";
import { commonDenominators } from "../../core/weights.js";
import { aggregate } from "./aggregate.js";
import { findCurrency } from "./currency.js";
import { dataRows } from "./data-rows.js";
import { readHeads } from "./header.js";
import { readLongTable } from "./long-table.js";
import { readMatrix } from "./matrix.js";
import { openSheets } from "./open.js";
import { type ImportOptions, checkOptions } from "./options.js";
import type { ImportSummary, Log } from "./summary.js";

export interface ImportResult {
  readonly instance: Instance;
  readonly summary: ImportSummary;
}

/**
 * Turns the bytes of a CSV, TSV or xlsx file, packed or not, or its text, into an instance with exact numbers. Where the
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
  const table = await readLongTable(heads, options);
  const { records, columns, log } = table;
  const rows = dataRows(table, options);
  const currency = findCurrency(records, rows, columns.total ?? columns.value ?? "", log);
  const data = aggregate(table, rows, options);
  const { file, where, top } = options;
  return { data: { ...data, source: { ...data.source, file, columns, where, top, currency } }, log };
}
