// The signal table as a file, which may have been through a spreadsheet.
import { InputError, at, quote } from "../../core/errors.js";
import { type ProfileInput, resolveProfile } from "../../core/evaluate.js";
import { Instance, type InstanceInput } from "../../core/instance.js";
import { warnOfUnused } from "../../core/option-keys.js";
import { type Report, toReports } from "../../core/profile.js";
import { openSheets } from "../tables/open.js";
import { type Cell, type Row, type Sheet, fold, isFilled, rowWord, textOf } from "../tables/sheet.js";
import { type SignalTable, applyTable, tabulate } from "./table.js";

const HEADER = ["mediator", "value", "signal"];
const MOST_ROWS_ABOVE_HEADER = 20;
/** With any apostrophes in front, so that adding one and taking one away never confuses two values. */
const LIKE_FORMULA = /^'*([\t\r]|\s*[=+\-@＝＋－＠])/;
const CODE_FENCE = /^(```|~~~)/;
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;

export function writeCell(text: string): string {
  const safe = LIKE_FORMULA.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function readCell(cell: Cell): string {
  const text = typeof cell === "string" ? cell : cell.text;
  return text.startsWith("'") && LIKE_FORMULA.test(text) ? text.slice(1) : text;
}

/** A profile as CSV, with a row for each value of each attribute. Signals are numbered by falling probability. */
export function formatSignalTable(input: InstanceInput, profile: ProfileInput): string {
  warnOfUnused("formatSignalTable", arguments[2], {});
  const instance = Instance.from(input);
  const rows = [...tabulate(instance, resolveProfile(instance, profile))].flatMap(([mediator, signals]) =>
    Array.from(signals, ([value, signal]) => `${writeCell(mediator)},${writeCell(value)},${signal}\n`),
  );
  return `${HEADER.join(",")}\n${rows.join("")}`;
}

/** Without a byte order mark, Excel reads a CSV file in the system's old code page and garbles its accents. */
export function forSpreadsheet(table: string): string {
  return `\ufeff${table}`;
}

export interface SignalTableResult {
  readonly reports: readonly Report[];
  /** They name the values that the table does not list, which go to signal 1. */
  readonly notices: readonly string[];
}

/** Reads the text or the bytes of a signal table as a profile of any instance with those attributes. */
export async function parseSignalTable(
  input: InstanceInput,
  content: string | Uint8Array,
): Promise<SignalTableResult> {
  warnOfUnused("parseSignalTable", arguments[2], {});
  const instance = Instance.from(input);
  const table = await readTable(await openSheets(content, { quotes: true }));
  if (table.size === 0 && instance.mediators.length > 0)
    throw new InputError("there is no row below the header");
  const { profile, notices } = applyTable(instance, table, "the signal table");
  return { reports: toReports(instance, profile), notices };
}

async function readTable(sheets: readonly Sheet[]): Promise<SignalTable> {
  const found: { sheet: Sheet; header: Row }[] = [];
  for (const sheet of sheets) {
    const header = await findHeader(sheet);
    if (header) found.push({ sheet, header });
  }
  if (found.length === 0) throw new InputError(`a signal table needs the header ${HEADER.join(",")}`);
  if (found.length > 1) throw new InputError("several sheets hold a signal table: save one of them as CSV");
  return readRows(found[0].sheet, found[0].header);
}

async function findHeader(sheet: Sheet): Promise<Row | undefined> {
  let header: Row | undefined;
  let seen = 0;
  try {
    await sheet.read(1, (row) => {
      if (isHeader(row)) header = row;
      return header || ++seen > MOST_ROWS_ABOVE_HEADER ? "stop" : undefined;
    });
  } catch (error) {
    // Text that is split at the wrong delimiter may not parse at all.
    if (!(error instanceof InputError) || sheet.delimiter === undefined) throw error;
  }
  return header;
}

function isHeader({ cells }: Row): boolean {
  const titles = cells.map(fold);
  return HEADER.every((title) => titles.includes(title));
}

async function readRows(sheet: Sheet, header: Row): Promise<SignalTable> {
  const titles = header.cells.map(fold);
  const repeated = HEADER.find((title) => titles.indexOf(title) !== titles.lastIndexOf(title));
  if (repeated) throw new InputError(`two columns are called ${quote(repeated)}`);
  const columns = HEADER.map((title) => titles.indexOf(title));
  const table = new Map<string, Map<string, number>>();
  const add = (row: Row): void => {
    if (isHeader(row)) return;
    if (row.cells.filter(isFilled).length === 1 && CODE_FENCE.test(textOf(row.cells.find(isFilled))))
      throw new InputError("this is a Markdown code fence: remove the fence, and leave only the table");
    if (sheet.delimiter !== undefined && row.cells.slice(titles.length).some(isFilled))
      throw new InputError(
        "there are more cells than the header has; put a value that holds the delimiter in quotes",
      );
    const [mediator, value, written] = columns.map((column) => readCell(row.cells[column] ?? ""));
    const signal = readSignal(textOf(written));
    const signals = table.get(mediator) ?? new Map<string, number>();
    const earlier = signals.get(value) ?? signal;
    if (earlier !== signal)
      throw new InputError(
        `${quote(value)} of ${quote(mediator)} has signal ${signal} here, and ${earlier} above`,
      );
    table.set(mediator, signals.set(value, signal));
  };
  await sheet.read(header.line + 1, (row) => void at(`${rowWord(sheet)} ${row.line}`, () => add(row)));
  return table;
}

function readSignal(text: string): number {
  const signal = /^\d+([.,]00?)?(e\+?\d+)?$/i.test(text) ? Number(text.replace(",", ".")) : 0;
  if (signal < 1 || !Number.isSafeInteger(signal))
    throw new InputError(`a signal must be a whole number from 1 up, not ${quote(text)}`);
  return signal;
}
