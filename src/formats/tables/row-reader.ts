// Reads the rows of a long table into columns, and refuses those whose cells make no sense.
import { atLazily } from "../../core/document.js";
import { InputError, quote } from "../../core/errors.js";
import { type Column, lengthCheck, requireTwinsAgree } from "./columns.js";
import type { Condition } from "./condition.js";
import { Footer } from "./footer.js";
import { type Table, widthOf } from "./header.js";
import { IntList } from "./int-list.js";
import { MergedCells } from "./merges.js";
import { Bystanders, NumberColumn } from "./number-column.js";
import { NO_VALUE, type Numeral, readNumeral, requireNumeral } from "./numerals.js";
import { type ImportOptions, rowSet } from "./options.js";
import { LabelColumn, type Records } from "./records.js";
import { type Cell, RECALCULATE, type Row, UNCALCULATED, fold, isFilled, textOf } from "./sheet.js";
import type { Log, SkipReason } from "./summary.js";
import { isTotalsWord } from "./totals/words.js";
import { surelyFails } from "./where.js";

type Labelled = Column & { readonly values: LabelColumn };
export type Filter = Labelled & { readonly condition: Condition };

interface Layout {
  /** The bidder, unless each has a column of its own, and then the attributes. */
  readonly labels: readonly Labelled[];
  /** The amount or each bidder's value, and then the weight. */
  readonly numbers: readonly Column[];
  readonly filters: readonly Filter[];
  readonly context: readonly LabelColumn[];
}

export class RowReader {
  readonly bystanders: Bystanders;
  private readonly lines = new IntList();
  private readonly flagged = new Set<number>();
  private readonly headings = new Set<number>();
  private readonly columns: readonly Column[];
  private readonly texts: readonly LabelColumn[];
  private readonly numbers: readonly NumberColumn[];
  private readonly unused: number[];
  private readonly isKept: (line: number) => boolean;
  private readonly checkLength: (row: Row) => void;

  constructor(
    private readonly table: Table,
    private readonly layout: Layout,
    private readonly options: ImportOptions,
    private readonly log: Log,
  ) {
    const imported = [...layout.labels, ...layout.numbers];
    this.columns = [...imported, ...layout.filters];
    this.texts = [...layout.labels.map(({ values }) => values), ...layout.context];
    this.numbers = layout.numbers.map(() => new NumberColumn());
    this.unused = [...table.header.cells.keys()].filter((index) =>
      imported.every((used) => used.index !== index),
    );
    this.bystanders = new Bystanders(this.unused);
    this.isKept = rowSet(options.keepRows);
    this.checkLength = lengthCheck(table);
  }

  async read(): Promise<Records> {
    const { log, flagged, headings, options } = this;
    const { sheet, header, rows } = this.table;
    const { labels, numbers, context } = this.layout;
    const isSkipped = rowSet(options.skipRows);
    const indexes = (columns: readonly Column[]): number[] => columns.map(({ index }) => index);
    const isKnown = ({ line, cells }: Row): boolean =>
      this.isKept(line) || labels[0].values.idOf(textOf(cells[labels[0].index]) || " ") !== undefined;
    const footer = new Footer(indexes(labels), indexes(numbers), isKnown);
    // The text parser is fastest on rows as long as the first that it meets, so it starts below the header.
    const firstLine = rows.find(({ line }) => line > header.line)?.line ?? header.line;
    const amountCount = options.bidderColumns?.length ?? 1;
    const merged = new MergedCells(
      (await sheet.readMerges?.()) ?? [],
      indexes(numbers.slice(0, amountCount)),
    );
    const summed = numbers.slice(options.total === undefined ? amountCount : 0);
    await sheet.read(firstLine, (stored) => {
      if (stored.line === header.line) return;
      const spread = merged.spread(stored);
      // A row with nothing of its own is the lower half of the row above.
      const row =
        spread === stored || this.columns.some(({ index }) => isFilled(stored.cells[index]))
          ? spread
          : stored;
      for (const { index, title } of row === stored || isSkipped(row.line) ? [] : summed) {
        if (row.cells[index] !== stored.cells[index] && isFilled(row.cells[index]))
          log.warn(`a merged cell of ${quote(title)} counts in full for each of its rows`, row.line);
      }
      if (isSkipped(row.line)) return void log.skip("asked", row.line);
      if (footer.holds(row)) return;
      for (const held of footer.release()) this.take(held);
      this.take(row);
    });
    for (const { line } of footer.release()) log.skip("note", line);
    const lines = this.lines.view();
    const [amounts, weights] = [this.numbers[0], this.numbers.at(amountCount)];
    const bids = options.bidderColumns?.map((_, at) => ({
      bidder: numbers[at].title,
      amounts: this.numbers[at],
    }));
    const amountsAre = options.total === undefined ? "values" : "totals";
    const numbersFrom = Math.min(...indexes(numbers));
    const texts = {
      labels: [...(bids ? [everyBidder(lines.length)] : []), ...labels.map(({ values }) => values)],
      context,
    };
    return { lines, ...texts, amounts, amountsAre, bids, weights, numbersFrom, flagged, headings };
  }

  private take(row: Row): void {
    const { line, cells } = row;
    const { numbers } = this.layout;
    let numerals: (Numeral | null)[] = [];
    try {
      if (!this.isKept(line) && this.isNote(row)) {
        this.log.skip("note", line);
        this.headings.add(this.lines.length);
      } else {
        this.check(row);
        numerals = numbers.map((column) => this.readNumber(row, column));
      }
    } catch (error) {
      // Rows that are left out anyway need not be well formed, so they are looked for only among the faults.
      const reason = this.excuse(row);
      if (!reason) throw error;
      return this.log.skip(reason, line);
    }
    if (this.unused.some((index) => isTotalsWord(cells[index]))) this.flagged.add(this.lines.length);
    this.lines.push(line);
    for (const column of this.texts) column.push(textOf(cells[column.index]));
    numbers.forEach((column, position) =>
      this.numbers[position].push(numerals[position] ?? null, cells[column.index], () =>
        this.place(row, column),
      ),
    );
    if (numerals.length > 0 && this.numbers.every(({ shown }) => shown.size === 0))
      this.bystanders.watch(row);
  }

  /** One cell alone, such as the date of the export, or the name of a group. */
  private isNote({ cells }: Row): boolean {
    const first = cells.findIndex(isFilled);
    if (first !== cells.findLastIndex(isFilled)) return false;
    const { sheet, header } = this.table;
    const { bidderColumns, weight } = this.options;
    const { labels } = this.layout;
    // An item on which nobody bids.
    const isWhole = sheet.delimiter === undefined || cells.length >= widthOf(header);
    if (bidderColumns && weight === undefined && isWhole && labels.length === 1 && labels[0].index === first)
      return false;
    const isUnsplit =
      sheet.delimiter !== undefined && textOf(cells[first]).split(/[,;\t]/).length >= widthOf(header);
    return (
      !isUnsplit && !(this.layout.numbers.some(({ index }) => index === first) && readNumeral(cells[first]))
    );
  }

  private excuse({ cells, line }: Row): SkipReason | undefined {
    const { header, sheet } = this.table;
    const { labels, numbers, filters } = this.layout;
    if (this.columns.every(({ index }) => fold(cells[index]) === fold(header.cells[index])))
      return "repeated header";
    const isAligned = sheet.delimiter === undefined || cells.length === header.cells.length;
    const fails = ({ index, condition }: Filter): boolean => {
      const text = textOf(cells[index]);
      const isReadable = text !== "" && text !== UNCALCULATED;
      return isReadable && surelyFails(condition, text, this.options);
    };
    if (isAligned && filters.some(fails)) return "filtered";
    // In a short row, the numbers may have slid under the headers of the names.
    const isName = (cell: Cell | undefined): boolean =>
      !NO_VALUE.test(textOf(cell)) &&
      !isTotalsWord(cell) &&
      !(cells.length < widthOf(header) && readNumeral(cell));
    const isUnnamed = !labels.some(({ index }) => isName(cells[index]));
    const hasWordForNumber = numbers.some(({ index }) => isTotalsWord(cells[index]));
    const isTotals = hasWordForNumber || (isUnnamed && cells.some(isTotalsWord));
    return isTotals && !this.isKept(line) ? "totals" : undefined;
  }

  private check(row: Row): void {
    if (!this.isKept(row.line)) this.checkLength(row);
    for (const column of this.columns) {
      requireTwinsAgree(this.table, row, column);
      if (row.cells[column.index] !== UNCALCULATED) continue;
      throw new InputError(`${this.place(row, column)}: ${RECALCULATE}`);
    }
  }

  private readNumber(row: Row, column: Column): Numeral | null {
    const { missing, total } = this.options;
    const cell = row.cells[column.index];
    if (missing?.includes(textOf(cell))) return null;
    const mayBeRefund = total !== undefined && column === this.layout.numbers[0];
    return atLazily(
      () => this.place(row, column),
      () => requireNumeral(cell, mayBeRefund),
    );
  }

  private place({ line }: Row, { title }: Column): string {
    return `${this.log.place(line)}, column ${quote(title)}`;
  }
}

/** In place of the bidder's label, for rows that hold the values of all bidders. */
function everyBidder(rows: number): LabelColumn {
  const column = new LabelColumn("bidder", -1);
  for (let row = 0; row < rows; row++) column.push("every bidder");
  return column;
}
