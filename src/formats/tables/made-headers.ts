// Headers that are no single row of the table.
import { type Row, fold, isFilled, textOf } from "./sheet.js";

/** For a table with no header: "#1", "#2" and so on, for as many cells as its rows usually have. */
export function positionsHeader(rows: readonly Row[]): Row {
  const lengths = rows.map(({ cells }) => cells.length).sort((a, b) => a - b);
  return {
    line: 0,
    cells: Array.from({ length: lengths[lengths.length >> 1] }, (_, index) => `#${index + 1}`),
  };
}

/**
 * One header from several rows, as where "Delivery" spans "Impressions" and "Spend". A column goes by its
 * lowest text, or by one above that is asked for and spans no other column. Rows with numbers are no header.
 */
export function stackHeader(rows: readonly Row[], names: readonly string[]): Row | undefined {
  if (rows.slice(1).some(({ cells }) => cells.some((cell) => /^[\d.,]+$/.test(textOf(cell)))))
    return undefined;
  const wanted = new Set(names.map(fold));
  const length = Math.max(...rows.map(({ cells }) => cells.length));
  const cells = Array.from({ length }, (_, column) => {
    const spans = (level: number): boolean =>
      !isFilled(rows[level].cells[column + 1]) &&
      rows.slice(level + 1).some(({ cells }) => isFilled(cells[column]) && isFilled(cells[column + 1]));
    const texts = rows.map(({ cells }) => textOf(cells[column]));
    return (
      texts.findLast((text, level) => wanted.has(fold(text)) && !spans(level)) ??
      texts.findLast(isFilled) ??
      ""
    );
  });
  return { line: rows[rows.length - 1].line, cells };
}
