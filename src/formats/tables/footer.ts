// Notes below a table, such as "Exported on:, 3 March". They look like faulty rows, except that no data follows.
import { readNumeral } from "./numerals.js";
import { type Row, isFilled, textOf } from "./sheet.js";

export class Footer {
  /** The rows that are a footer, unless more data follows. */
  private held: Row[] = [];
  private previous: Row | undefined;

  /** `isKnown` says whether a row names a bidder of the rows above. */
  constructor(
    private readonly labels: readonly number[],
    private readonly numbers: readonly number[],
    private readonly isKnown: (row: Row) => boolean,
  ) {}

  /** Whether the row is held back. If not, `release` gives the rows that come before it. */
  holds(row: Row): boolean {
    const { previous } = this;
    this.previous = row;
    if (!previous || this.isKnown(row) || this.numbers.some((index) => readNumeral(row.cells[index])))
      return false;
    const breaks = previous.cells
      .map((cell) => textOf(cell))
      .join()
      .split("\n").length;
    const opensFooter =
      row.line > previous.line + breaks ||
      /[:：](\s|$)/.test(textOf(row.cells.find(isFilled))) ||
      this.labels.some((index) => readNumeral(previous.cells[index]) === null);
    if (this.held.length === 0 && !opensFooter) return false;
    this.held.push(row);
    return true;
  }

  release(): readonly Row[] {
    const { held } = this;
    if (held.length > 0) this.held = [];
    return held.length > 0 ? held : NONE;
  }
}

const NONE: readonly Row[] = [];
