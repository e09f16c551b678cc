// Labels that are written once for a group of rows, as pivot tables show them.
import { InputError, quote } from "../../core/errors.js";
import { countParts, refine } from "../../core/partition.js";
import { NO_VALUE } from "./numerals.js";
import { type LabelColumn, type Records, rowsWhere } from "./records.js";
import type { Log } from "./summary.js";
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
function findGaps(records: Records): Filling[] {
  const { labels, context, lines, numbersFrom } = records;
  const end = Math.max(numbersFrom, ...labels.map(({ index }) => index));
  const block = [...labels, ...context.filter(({ index }) => index < end)].sort((a, b) => a.index - b.index);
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

  const inner = fill((at, row) => {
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
    return labels.every((column) => column === block[at] || written.includes(column)) && written.some(isNew);
  });
  return block.map((column, at) => (labels.includes(column) ? trailing[at] : inner[at]));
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

export interface Omission {
  readonly gaps: Int32Array;
  /** "sure" where no other reading is likely, and "faint" where a few blanks could well be values. */
  readonly look: "sure" | "likely" | "faint";
  readonly advice: string;
  readonly refusal: InputError;
}

/** The first of `used` that looks as if its labels were written once for each group. */
export function findOmission(
  records: Records,
  used: readonly LabelColumn[],
  isKept: (line: number) => boolean,
  log: Log,
): Omission | undefined {
  const { lines, labels } = records;
  if (used.every((column) => column.idOf("") === undefined)) return undefined;
  const fillings = findGaps(records);
  for (const [at, { column, gaps: all }] of fillings.entries()) {
    const gaps = all.filter(
      (row) => !isKept(lines[row]) && !labels.some((label) => isTotalsWord(label.at(row))),
    );
    if (!used.includes(column) || gaps.length === 0) continue;
    const left = fillings.slice(0, at);
    const continues = (row: number): boolean => left.every(({ ids }) => ids[row] === ids[row - 1]);
    const isSubtotal = (row: number): boolean =>
      fillings.slice(at + 1).some(({ column }) => NO_VALUE.test(column.at(row)));
    const written = rowsWhere(records, (row) => column.at(row) !== "");
    const repeats = written.filter(
      (row) => row > 0 && column.idAt(row) === column.idAt(row - 1) && continues(row) && !isSubtotal(row),
    );
    if (4 * repeats.length > gaps.length) continue;

    const isLeading = gaps.every((row) => left.every(({ column }) => column.at(row) === ""));
    const share = gaps.length / (gaps.length + written.length);
    const keys = refine(
      lines.length,
      fillings.map(({ ids }) => ids),
    );
    const isDistinct = countParts(keys) >= lines.length - repeats.length;
    const isBidder = column === labels[0];
    const isLast = labels.every(({ index }) => index <= column.index) && !isLeading;
    const isCommon = isLeading
      ? share >= 1 / 4 || written.length === column.names.length - 1
      : gaps.length > 1 && share >= (isLast ? 1 / 2 : 1 / 4);
    const isClear = isDistinct && (isBidder || isCommon);
    const look =
      isClear && !isLast ? "sure" : isClear || isBidder || (isLeading && share >= 1 / 3) ? "likely" : "faint";
    if (look === "faint" && !isDistinct) continue;
    const advice = `${quote(column.title)} seems to be written only once for each group of rows. Give --fill-down to repeat it`;
    const otherwise = isBidder ? "" : ", or --no-fill-down if a blank is a value of its own";
    const refusal = new InputError(`${log.place(lines[gaps[0]])} has a blank: ${advice}${otherwise}`);
    return { gaps, look, advice, refusal };
  }
  return undefined;
}
