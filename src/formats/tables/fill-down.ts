// Labels that are written once for a group of rows, as pivot tables show them.
import { quote } from "../../core/errors.js";
import { NO_VALUE } from "./numerals.js";
import { type LabelColumn, type Records, rowsWhere } from "./records.js";
import type { Log } from "./summary.js";
import { weightOf } from "./totals/sums.js";
import { isTotalsWord, partsOf } from "./totals/words.js";

/** A column's ids with its gaps filled, and the rows that had a gap. */
interface Filling {
  readonly column: LabelColumn;
  readonly ids: Int32Array;
  readonly gaps: Int32Array;
}

/**
 * Not every empty cell is a gap. To the right of a label that opens a group, or at the end of the labels, it
 * belongs to a subtotal or is a value of its own.
 */
export function findGaps(records: Records): Filling[] {
  const { labels, context, lines, numbersFrom } = records;
  const end = Math.max(numbersFrom, ...labels.map(({ index }) => index));
  const block = [
    ...labels.filter(({ index }) => index >= 0),
    ...context.filter(({ index }) => index < end),
  ].sort((a, b) => a.index - b.index);
  const blanks = block.map((column) => column.idOf(""));
  // A column with one text, such as the currency, is also filled in totals rows.
  const isVaried = block.map(({ names }, at) => names.length > (blanks[at] === undefined ? 1 : 2));
  const isBlank = (at: number, row: number): boolean => block[at].idAt(row) === blanks[at];
  const fill = (isGap: (at: number, row: number) => boolean): Filling[] =>
    block.map((column, at) => {
      if (blanks[at] === undefined) return { column, ids: column.ids, gaps: new Int32Array() };
      const ids = column.ids.slice();
      const gaps = rowsWhere({ lines }, (row) => {
        if (row === 0 || !isBlank(at, row) || ids[row - 1] === blanks[at] || !isGap(at, row)) return false;
        ids[row] = ids[row - 1];
        return true;
      });
      return { column, ids, gaps };
    });

  const totals = namelessTotals(
    records,
    block.filter((_, at) => isVaried[at] || labels.includes(block[at])),
  );
  const inner = fill((at, row) => {
    if (totals.has(row)) return false;
    const written = block.flatMap((_, other) => (isBlank(other, row) ? [] : [other]));
    if (written.some((other) => other < at && blanks[other] !== undefined)) return false;
    const isLeading = written[0] > at;
    return written
      .filter((other) => !NO_VALUE.test(block[other].at(row)))
      .some((other) => other > at && (labels.includes(block[other]) || (isLeading && isVaried[other])));
  });
  if (inner.some(({ column, gaps }) => gaps.length > 0 && labels.includes(column))) return inner;
  // The last of the labels may be the one that is written once. A subtotal would repeat the others.
  const trailing = fill((at, row) => {
    const written = block.filter((_, other) => !isBlank(other, row));
    if (isBlank(at, 0) || written.some((column) => mayNameTotal(column, row))) return false;
    const isNew = (column: LabelColumn): boolean => column.idAt(row) !== column.idAt(row - 1);
    return (
      labels.every((column) => column.index < 0 || column === block[at] || written.includes(column)) &&
      written.some(isNew)
    );
  });
  return block.map((column, at) => (labels.includes(column) ? trailing[at] : inner[at]));
}

/**
 * Rows without any name that weigh as much as the group above them, or as the whole table. They may
 * have a figure among the labels, such as clicks, and would then pass for one more row of the last group.
 */
function namelessTotals(records: Records, block: readonly LabelColumn[]): Set<number> {
  const totals = new Set<number>();
  if (!records.weights) return totals;
  let [group, members, all] = [0, 0, 0];
  for (let row = 0; row < records.lines.length; row++) {
    const weight = weightOf(records, row);
    const isNameless = block.every((column) =>
      (records.labels.includes(column) ? /^$/ : /^[\d.,%]*$/).test(column.at(row)),
    );
    const isLast = row === records.lines.length - 1;
    if (block[0].at(row) !== "") [group, members] = [0, 0];
    if (
      isNameless &&
      ((members > 1 && weight === group) || (isLast && row > 1 && all % weight === 0 && weight > group))
    )
      totals.add(row);
    else [group, members, all] = [group + weight, members + 1, all + weight];
  }
  return totals;
}

function mayNameTotal(column: LabelColumn, row: number): boolean {
  return (
    isTotalsWord(column.at(row)) || partsOf(column.at(row)).some((part) => column.idOf(part) !== undefined)
  );
}

export function fillDown(records: Records, log: Log): void {
  const filled = findGaps(records).filter(({ gaps }) => gaps.length > 0);
  for (const { column, ids } of filled) column.ids.set(ids);
  if (filled.length > 0)
    log.reading.push(`filled down ${filled.map(({ column }) => quote(column.title)).join(", ")}`);
}
