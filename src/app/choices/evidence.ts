// What the numbers in a table's first rows say about its columns. These estimates only guide a guess.
import { NO_VALUE } from "../../formats/tables/numerals.js";
import { type Cell, textOf } from "../../formats/tables/sheet.js";
import { numeralOf } from "../../formats/tables/survey.js";

export interface Sample {
  /** As the importer takes it: the header, or the position where that is blank or not the only one. */
  readonly name: string;
  readonly title: string;
  readonly texts: readonly string[];
  /** NaN where a cell holds no number. */
  readonly numbers: readonly number[];
}

const LEAST_ROWS = 6;
const STANDARD_ERRORS = 3;
/** A price that is rounded to cents may be this far from the total over the weight. */
const TOLERANCE = 0.03;

/** The columns as numbers. Where one such as 1,234 is in doubt, the other cells of the table decide. */
export function estimate(columns: readonly (readonly Cell[])[]): number[][] {
  const numerals = columns.map((cells) => cells.map(numeralOf));
  const mark = numerals.flat().find((numeral) => numeral?.shows)?.shows;
  return numerals.map((column) =>
    column.map((numeral) => {
      if (!numeral) return NaN;
      const { digits, exponent, doubtful } = numeral;
      return Number(`${digits}e${doubtful && doubtful === mark ? exponent - 3 : exponent}`);
    }),
  );
}

export const numbersIn = ({ numbers }: Sample): number[] => numbers.filter(Number.isFinite);

/** The different texts that are no numbers. */
export function wordsIn({ texts, numbers }: Sample): Set<string> {
  return new Set(texts.filter((text, row) => Number.isNaN(numbers[row]) && !NO_VALUE.test(textOf(text))));
}

/** A word for no value, such as "n/a", may well be commoner than the numbers. */
export function holdsNumbers(column: Sample): boolean {
  return numbersIn(column).length >= Math.max(1, wordsIn(column).size);
}

export const isWhole = (column: Sample): boolean => numbersIn(column).every(Number.isInteger);

function positiveRows(...columns: Sample[]): number[][] {
  const rows = columns[0].numbers.map((_, row) => columns.map(({ numbers }) => numbers[row]));
  return rows.filter((row) => row.every((number) => number > 0 && number < Infinity));
}

/**
 * A total doubles when the weight does, and a price stays as it is. So on logarithmic scales the slope of the
 * regression line is near 1 or near 0. Undefined unless the slope is clearly on one side of 1/2.
 */
export function kindByNumbers(amount: Sample, weight: Sample): "total" | "value" | undefined {
  const points = positiveRows(weight, amount).map((row) => row.map(Math.log));
  if (points.length < LEAST_ROWS) return undefined;
  const mean = (term: (point: number[]) => number): number =>
    points.reduce((sum, point) => sum + term(point), 0) / points.length;
  const [midX, midY] = [mean(([x]) => x), mean(([, y]) => y)];
  const spread = mean(([x]) => (x - midX) ** 2);
  if (spread < 1e-6) return undefined;
  const slope = mean(([x, y]) => (x - midX) * (y - midY)) / spread;
  const residual = mean(([x, y]) => (y - midY - slope * (x - midX)) ** 2);
  const error = Math.sqrt(residual / spread / (points.length - 2));
  if (Math.abs(slope - 0.5) <= STANDARD_ERRORS * error) return undefined;
  return slope > 0.5 ? "total" : "value";
}

/** Whether in most rows the price is the total for one unit of weight, or for a thousand. */
export function isPriceOf(price: Sample, total: Sample, weight: Sample): boolean {
  const ratios = positiveRows(price, weight, total).map(([each, count, sum]) => (each * count) / sum);
  return [1, 1000].some(
    (units) => 2 * ratios.filter((ratio) => Math.abs(ratio / units - 1) < TOLERANCE).length > ratios.length,
  );
}
