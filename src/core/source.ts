// What an imported instance knows about the table that it came from. Reports show it; no proof reads it.
import { asList, asObject, asText, asWholeNumber } from "./document.js";
import { InputError, at } from "./errors.js";
import type { NumberReader } from "./number-reader.js";
import type { Rational } from "./rational.js";

/** The headers of the imported columns, under the names of their options. */
export interface SourceColumns {
  readonly bidder?: string;
  readonly attributes?: readonly string[];
  readonly value?: string;
  readonly total?: string;
  readonly weight?: string;
}

export interface Source<Amount = Rational> {
  readonly file?: string;
  readonly columns?: SourceColumns;
  /** The options that shaped the table. */
  readonly where?: readonly string[];
  readonly top?: number;
  readonly minWeight?: Amount;
  /** Of all rows that were read as data. */
  readonly totalWeight?: Amount;
  /** What those rows earned: the sum of their totals, or of their values times their weights. */
  readonly revenue?: Amount;
  /** As the table writes it, such as "USD" or "€". */
  readonly currency?: string;
  /** The attribute values of those items whose names do not show them, since a value holds " / ". */
  readonly combinations?: readonly (readonly string[])[];
  /** In the shape of the values: the weight of the rows behind each, and 0 where there are none. */
  readonly weights?: readonly (readonly Amount[])[];
}

type Reader = (value: unknown, place: string) => unknown;

const asTexts: Reader = (list, place) => Array.from(asList(list, place), (text) => asText(text, place));
const COLUMN_READERS = { bidder: asText, attributes: asTexts, value: asText, total: asText, weight: asText };

/** `readRow` reads a number for each item. */
export function readSource(
  input: unknown,
  bidders: number,
  numbers: NumberReader,
  readRow: (row: unknown, place: string) => Rational[],
): Source {
  const asAmount: Reader = (amount, place) => at(place, () => numbers.read(amount));
  return readKeys(input, '"source"', {
    file: asText,
    columns: (columns, place) => readKeys(columns, place, COLUMN_READERS),
    where: asTexts,
    top: (top, place) => asWholeNumber(top, place, 1),
    minWeight: asAmount,
    totalWeight: asAmount,
    revenue: asAmount,
    currency: asText,
    combinations: (list, place) => Array.from(asList(list, place), (values) => asTexts(values, place)),
    weights(list, place) {
      const rows = asList(list, place);
      if (rows.length !== bidders)
        throw new InputError(`${place} has ${rows.length} rows, but there are ${bidders} bidders`);
      return Array.from(rows, (row, index) => readRow(row, `${place}, row ${index + 1}`));
    },
  });
}

function readKeys(input: unknown, place: string, readers: Record<string, Reader>): object {
  const data = asObject(input, place, Object.keys(readers));
  const given = Object.entries(readers).filter(([key]) => data[key] !== undefined);
  return Object.fromEntries(given.map(([key, read]) => [key, read(data[key], `"${key}" of ${place}`)]));
}

export function writeSource<Amount>(source: Source, write: (amount: Rational) => Amount): Source<Amount> {
  const { minWeight, totalWeight, revenue, weights, ...rest } = source;
  return {
    ...rest,
    ...(minWeight && { minWeight: write(minWeight) }),
    ...(totalWeight && { totalWeight: write(totalWeight) }),
    ...(revenue && { revenue: write(revenue) }),
    ...(weights && { weights: weights.map((row) => row.map(write)) }),
  };
}
