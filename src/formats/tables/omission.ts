// Tells a table whose labels are written once for each group from one whose blanks are values or totals.
import { InputError, quote } from "../../core/errors.js";
import { countParts, refine } from "../../core/partition.js";
import { findGaps } from "./fill-down.js";
import { NO_VALUE } from "./numerals.js";
import { type LabelColumn, type Records, rowsWhere } from "./records.js";
import type { Log } from "./summary.js";
import { isTotalsWord } from "./totals/words.js";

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
  const filled = fillings.map(({ ids }) => ids);
  const combinations = countParts(refine(lines.length, filled));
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
    // A column that is mostly empty, and says the same whenever it is not, opens no groups.
    const changes = written.filter((row, at) => at > 0 && column.idAt(row) !== column.idAt(written[at - 1]));
    if (!isLeading && 2 * changes.length < written.length) continue;
    const share = gaps.length / (gaps.length + written.length);
    // A pivot table has each combination of labels once.
    const isDistinct = combinations >= lines.length - repeats.length;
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
