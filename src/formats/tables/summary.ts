import { type Sheet, rowWord } from "./sheet.js";

export type SkipReason =
  "title" | "repeated header" | "note" | "totals" | "zero weight" | "asked" | "filtered";

type Range = readonly [first: number, last: number];

export interface SkippedRows {
  readonly reason: SkipReason;
  readonly count: number;
  /** The first few, by their line in the file or their number in the sheet. */
  readonly rows: readonly number[];
  /** The first few runs of rows, each as its first and its last. */
  readonly ranges: readonly Range[];
}

export interface ImportSummary {
  /** How the file was read: its encoding and delimiter or its sheet, its header and its decimal mark. */
  readonly reading: string;
  readonly rowsUsed: number;
  /** Empty rows are not counted. */
  readonly skipped: readonly SkippedRows[];
  /** What was read by the rules, but deserves a look. */
  readonly warnings: readonly string[];
}

const ROWS_LISTED = 5;

/** A number of rows, and the first few of them. */
export class RowTally {
  count = 0;
  readonly rows: number[] = [];
  readonly ranges: [number, number][] = [];
  private last = 0;

  constructor(private readonly mostRanges = ROWS_LISTED) {}

  /** A matrix gives its row once for each cell. */
  add(line: number): void {
    if (line === this.last) return;
    this.last = line;
    if (this.count++ < ROWS_LISTED) this.rows.push(line);
    const range = this.ranges.at(-1);
    if (range?.[1] === line - 1) range[1] = line;
    else if (this.ranges.length < this.mostRanges) this.ranges.push([line, line]);
  }
}

/** The rows that are counted, but lie past the last range. */
export function countUnlisted({ count, ranges }: Pick<SkippedRows, "count" | "ranges">): number {
  return ranges.reduce((left, [first, last]) => left - (last - first + 1), count);
}

export function showRanges(ranges: readonly Range[], separator: string): string {
  return ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(separator);
}

/** Such as "line 4", or "lines 4, 7-9, 12, 15, 20-40 and 30 more". */
export function showRows(rows: Omit<SkippedRows, "reason">, word = "row"): string {
  const left = countUnlisted(rows);
  const more = left > 0 ? ` and ${left.toLocaleString("en-US")} more` : "";
  return `${word}${rows.count > 1 ? "s" : ""} ${showRanges(rows.ranges, ", ")}${more}`;
}

/** Gathers the summary while a sheet is read. */
export class Log {
  readonly reading: string[];
  readonly rowsUsed = new RowTally();
  private readonly skipped = new Map<SkipReason, RowTally>();
  private readonly warnings = new Map<string, RowTally>();

  constructor(private readonly sheet: Sheet) {
    this.reading = [sheet.description];
  }

  place(line: number): string {
    return `${rowWord(this.sheet)} ${line}`;
  }

  skip(reason: SkipReason, line: number): undefined {
    tallyOf(this.skipped, reason).add(line);
  }

  warn(message: string, line?: number): void {
    const tally = tallyOf(this.warnings, message);
    if (line !== undefined) tally.add(line);
  }

  summary(): ImportSummary {
    return {
      reading: this.reading.join("; "),
      rowsUsed: this.rowsUsed.count,
      skipped: Array.from(this.skipped, ([reason, { count, rows, ranges }]) => ({
        reason,
        count,
        rows,
        ranges,
      })),
      warnings: Array.from(this.warnings, ([message, tally]) =>
        tally.count > 0 ? `${showRows(tally, rowWord(this.sheet))}: ${message}` : message,
      ),
    };
  }
}

function tallyOf<Key>(tallies: Map<Key, RowTally>, key: Key): RowTally {
  let tally = tallies.get(key);
  if (!tally) tallies.set(key, (tally = new RowTally()));
  return tally;
}
