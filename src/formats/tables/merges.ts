// A workbook shows merged cells as one, and stores the content only in the top left one.
import { type Cell, type Merge, type Row, isFilled } from "./sheet.js";

export class MergedCells {
  /** The lowest first, so that the next to open is the last. */
  private readonly waiting: Merge[];
  private open: { readonly merge: Merge; readonly content: Cell }[] = [];

  /** `across` are the columns that a cell also spreads over sideways. Elsewhere that would make a label of a title. */
  constructor(
    merges: readonly Merge[],
    private readonly across: readonly number[] = [],
  ) {
    this.waiting = merges.toSorted((first, second) => second.top - first.top);
  }

  /** The row with each merged cell's content in all its places. It must be given every row, in order. */
  spread(row: Row): Row {
    const { waiting, across } = this;
    const { line } = row;
    for (let merge = waiting.at(-1); merge && merge.top <= line; waiting.pop(), merge = waiting.at(-1)) {
      const content = row.cells[merge.left];
      if (merge.top === line && isFilled(content)) this.open.push({ merge, content });
    }
    if (this.open.length === 0) return row;
    this.open = this.open.filter(({ merge }) => merge.bottom >= line);
    const cells = [...row.cells];
    for (const { merge, content } of this.open) {
      const { left, right } = merge;
      const beside = across.includes(left) ? across.filter((column) => left < column && column <= right) : [];
      for (const column of [left, ...beside]) cells[column] = content;
    }
    return { line, cells: Array.from(cells, (cell = "") => cell) };
  }
}
