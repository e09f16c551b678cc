// A quote at the start of one cell, and another at the end of a cell further down, are valid CSV: one long cell.
// But a program that never quotes writes the same for `"wide screen` and `screen 27"`, and means rows.
import { readNumeral } from "./numerals.js";

const LINE_END = /\r\n?|\n/;
const LEAST_COLUMNS = 3;
const LONGEST_NUMBER = 40;

/**
 * Whether the lines of the cell at `index` would be rows if its quotes were text: as wide as the rows around
 * them, and with a number in the same column, where the quotes would make it part of a name.
 */
export function swallowsRows(
  cells: readonly string[],
  index: number,
  delimiter: string,
  width?: number,
): boolean {
  if (!cells[index].includes(delimiter)) return false;
  const inner = cells[index].split(LINE_END).map((line) => line.split(delimiter));
  const lines = inner.map((own, line) => {
    const before = line === 0 ? cells.slice(0, index) : [];
    const row = [...before, ...own, ...(line === inner.length - 1 ? cells.slice(index + 1) : [])];
    return {
      row,
      isQuoted: (column: number) => column >= before.length && column < before.length + own.length,
    };
  });
  const [first, last] = [lines[0], lines[lines.length - 1]];
  const { length } = first.row;
  const alike = lines.filter(({ row }) => row.length === length);
  const isUsual = length === cells.length || length === width || alike.length > 2;
  if (length < LEAST_COLUMNS || last.row.length !== length || !isUsual) return false;
  return first.row.some((_, column) => {
    const numeric = alike.filter(({ row }) => isNumber(row[column]));
    return numeric.length > 1 && numeric.some(({ isQuoted }) => isQuoted(column));
  });
}

function isNumber(text: string): boolean {
  return text.length <= LONGEST_NUMBER && !/e[+-]?\d{3}/i.test(text) && Boolean(readNumeral(text));
}
