// A report with a row for each bidder and combination of attributes, or several.
import { atLazily } from "../../core/document.js";
import { InputError, quote } from "../../core/errors.js";
import type { SourceColumns } from "../../core/source.js";
import { type Column, lengthCheck, requireTwinsAgree, resolveColumns } from "./columns.js";
import { type Head, type Table, findTable, widthOf } from "./header.js";
import { IntList } from "./int-list.js";
import { Bystanders, NumberColumn, settleDecimalMark } from "./number-column.js";
import { NO_VALUE, type Numeral, readNumeral, requireNumeral } from "./numerals.js";
import { type ImportOptions, rowSet } from "./options.js";
import { LabelColumn, type Records } from "./records.js";
import { type Cell, type Row, UNCALCULATED, fold, isFilled, textOf } from "./sheet.js";
import { Log } from "./summary.js";
import { isTotalsWord } from "./totals-words.js";

export async function readLongTable(
  heads: readonly Head[],
  options: ImportOptions,
): Promise<{ records: Records; columns: SourceColumns; log: Log }> {
  const { bidder, attributes = [], value, total, weight } = options;
  const lacking = [
    bidder === undefined && "--bidder",
    attributes.length === 0 && "--attributes",
    (value ?? total) === undefined && "--value or --total",
  ].filter((option) => option !== false);
  const names = [bidder, ...attributes, value ?? total, weight].filter((name) => name !== undefined);
  const table = findTable(heads, names, lacking, options);
  const resolved = resolveColumns(table.header, names);
  const reader = new LongTableReader(table, resolved, attributes.length + 1, options);
  const [first, ...titles] = resolved.map(({ title }) => title);
  const [amount, count] = titles.splice(attributes.length);
  const columns = {
    bidder: first,
    attributes: titles,
    [total === undefined ? "value" : "total"]: amount,
    weight: count,
  };
  return { records: await reader.read(), columns, log: reader.log };
}

class LongTableReader {
  readonly log: Log;
  private readonly lines = new IntList();
  private readonly flagged = new Set<number>();
  private readonly labels: (Column & { readonly values: LabelColumn })[];
  private readonly numbers: (Column & { readonly values: NumberColumn })[];
  private readonly unused: number[];
  private readonly bystanders: Bystanders;
  private readonly isKept: (line: number) => boolean;
  private readonly checkLength: (row: Row) => void;

  constructor(
    private readonly table: Table,
    private readonly columns: readonly Column[],
    labelCount: number,
    private readonly options: ImportOptions,
  ) {
    this.log = new Log(table.sheet);
    this.labels = columns
      .slice(0, labelCount)
      .map((column) => ({ ...column, values: new LabelColumn(column.title) }));
    this.numbers = columns.slice(labelCount).map((column) => ({ ...column, values: new NumberColumn() }));
    this.unused = [...table.header.cells.keys()].filter((index) =>
      columns.every((used) => used.index !== index),
    );
    this.bystanders = new Bystanders(this.unused);
    this.isKept = rowSet(options.keepRows);
    this.checkLength = lengthCheck(table);
  }

  async read(): Promise<Records> {
    const { table, log, flagged, options } = this;
    const { sheet, header, rows } = table;
    const isNamed = (title: string): boolean =>
      [options.value, options.total, options.weight].includes(title);
    if (
      options.headerRow === undefined &&
      this.numbers.some(({ title }) => /^[\d.,]+$/.test(title) && !isNamed(title))
    ) {
      throw new InputError(
        `${log.place(header.line)} looks like data: add a header, or name it with --header-row`,
      );
    }
    log.reading.push(`header in ${log.place(header.line)}`);
    for (const { line } of rows) if (line < header.line) log.skip("title", line);
    const isSkipped = rowSet(options.skipRows);
    // The text parser is fastest on rows as long as the first that it meets, so it starts below the header.
    const firstLine = rows.find(({ line }) => line > header.line)?.line ?? header.line;
    await sheet.read(firstLine, (row) => {
      if (row.line === header.line) return;
      if (isSkipped(row.line)) log.skip("asked", row.line);
      else this.take(row);
    });
    const lines = this.lines.view();
    for (const { index, values } of this.labels) {
      const merges = sheet.merges.filter(({ column }) => column === index);
      if (merges.length > 0) values.spread(merges, lines);
    }
    const [amounts, weights] = this.numbers.map(({ values }) => values);
    const mark = settleDecimalMark({ amounts, weights }, sheet, options, this.bystanders);
    if (mark) log.reading.push(mark);
    const amountsAre = options.total === undefined ? "values" : "totals";
    return { lines, labels: this.labels.map(({ values }) => values), amounts, amountsAre, weights, flagged };
  }

  private take(row: Row): void {
    const { line, cells } = row;
    const isFlagged = this.unused.some((index) => isTotalsWord(cells[index]));
    let numerals: (Numeral | null)[];
    try {
      if (!this.isKept(line) && this.isNote(row)) return this.log.skip("note", line);
      this.check(row);
      numerals = this.numbers.map((column) => this.readNumber(row, column));
    } catch (error) {
      // Totals rows and repeated headers need not be well formed, so they are looked for only among the faults.
      const reason = this.excuse(row);
      if (!reason) throw error;
      return this.log.skip(reason, line);
    }
    if (isFlagged) this.flagged.add(this.lines.length);
    this.lines.push(line);
    for (const { index, values } of this.labels) values.push(textOf(cells[index]));
    this.numbers.forEach((column, position) =>
      column.values.push(numerals[position], cells[column.index], () => this.place(row, column)),
    );
    if (this.numbers.every(({ values }) => values.shown.size === 0)) this.bystanders.watch(row);
  }

  /** One cell alone, such as the date of the export or a copyright line. */
  private isNote({ cells }: Row): boolean {
    const first = cells.findIndex(isFilled);
    if (first !== cells.findLastIndex(isFilled)) return false;
    const { delimiter } = this.table.sheet;
    const isUnsplit =
      delimiter !== undefined && textOf(cells[first]).split(/[,;\t]/).length >= widthOf(this.table.header);
    return !isUnsplit && !(this.numbers.some(({ index }) => index === first) && readNumeral(cells[first]));
  }

  private excuse({ cells, line }: Row): "repeated header" | "totals" | undefined {
    const { header } = this.table;
    if (this.columns.every(({ index }) => fold(cells[index]) === fold(header.cells[index])))
      return "repeated header";
    // In a short row, the numbers may have slid under the headers of the names.
    const isName = (cell: Cell | undefined): boolean =>
      !NO_VALUE.test(textOf(cell)) &&
      !isTotalsWord(cell) &&
      !(cells.length < widthOf(header) && readNumeral(cell));
    const isUnnamed = !this.labels.some(({ index }) => isName(cells[index]));
    const hasWordForNumber = this.numbers.some(({ index }) => isTotalsWord(cells[index]));
    const isTotals = hasWordForNumber || (isUnnamed && cells.some(isTotalsWord));
    return isTotals && !this.isKept(line) ? "totals" : undefined;
  }

  private check(row: Row): void {
    if (!this.isKept(row.line)) this.checkLength(row);
    for (const column of this.columns) {
      requireTwinsAgree(this.table, row, column);
      if (row.cells[column.index] !== UNCALCULATED) continue;
      throw new InputError(
        `${this.place(row, column)}: a formula has no saved result; open and save the workbook`,
      );
    }
  }

  private readNumber(row: Row, column: Column): Numeral | null {
    const cell = row.cells[column.index];
    if (this.options.missing?.includes(textOf(cell))) return null;
    return atLazily(
      () => this.place(row, column),
      () => requireNumeral(cell),
    );
  }

  private place({ line }: Row, { title }: Column): string {
    return `${this.log.place(line)}, column ${quote(title)}`;
  }
}
