// What a table's columns are likely to mean, from their headers and first cells. A person sees and corrects this.
import { InputError } from "../../core/errors.js";
import { readNumeral } from "../../formats/tables/numerals.js";
import type { ImportOptions } from "../../formats/tables/options.js";

export interface Sample {
  readonly name: string;
  readonly title: string;
  readonly cells: readonly string[];
}

export interface Guess extends Pick<ImportOptions, "bidder" | "attributes" | "value" | "total" | "weight"> {
  /** The column by which a test period could be split off. */
  readonly date?: string;
}

// In each list, the likeliest comes first.
const BIDDERS = [/advertiser|bidder|buyer/, /\b(brand|dsp|demand|client|customer|account)\b/, /campaign/];
const WEIGHTS = [/\bimp(r|s\b)/, /\b(weight|auctions|displays|views|requests|volume|count|clicks)\b/];
const VALUES = [/\b([aev]?cpm|rpm)\b/, /\b(bid|price|value)\b/];
const TOTALS = [/\bspen[dt]\b/, /\b(revenue|earnings|income)\b/, /\b(cost|amount)\b/];
const ATTRIBUTES = [
  /device|platform/,
  /\b(site|domain|app|placement)\b/,
  /\bage\b/,
  /gender|\bsex\b/,
  /interest|audience|segment/,
  /\b(geo|country|region|state|city)\b/,
  /\b(os|browser|keyword|format|size|banner)\b/,
];
const RATIO = /\b(per|rate|share|percent|ctr|[aev]?cpm|viewable|measurable)\b|%/;
const DATE = /\b(date|day|week|month|year|time|period|starts?|ends?)\b/;
const IDENTIFIER = /\b(id|code|number)\b/;
/** These belong to a bidder, and say nothing of a visitor. */
const BIDDER_SIDE = /\b(campaign|order|line item|creative|ad (set|group|name|id)|currency)\b/;
/** All attributes are taken if there are no more than this. */
const FEW_ATTRIBUTES = 3;
const ATTRIBUTES_OF_MANY = 2;

/** Such as "total revenue" for total_revenue or TotalRevenue. */
function wordsOf({ title }: Sample): string {
  return title
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, "$1 $2")
    .replaceAll("_", " ")
    .toLowerCase();
}

function isNumber(cell: string): boolean {
  try {
    return readNumeral(cell) !== undefined;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function holdsAmounts(column: Sample): boolean {
  const filled = column.cells.filter((cell) => cell !== "");
  return !IDENTIFIER.test(wordsOf(column)) && 2 * filled.filter(isNumber).length >= (filled.length || 1);
}

function matching(columns: readonly Sample[], patterns: readonly RegExp[]): Sample[] {
  return [
    ...new Set(patterns.flatMap((pattern) => columns.filter((column) => pattern.test(wordsOf(column))))),
  ];
}

/** Whether an amount under this header is for the whole row, and not for each unit of its weight. */
export function isTotal(column: Sample): boolean {
  const words = wordsOf(column);
  return TOTALS.some((pattern) => pattern.test(words)) && !RATIO.test(words);
}

export function guessColumns(columns: readonly Sample[]): Guess {
  const dates = columns.filter(
    (column) => DATE.test(wordsOf(column)) || /^\d{4}-\d\d-\d\d/.test(column.cells[0]),
  );
  const undated = columns.filter((column) => !dates.includes(column));
  const amounts = undated.filter(holdsAmounts);
  const sums = amounts.filter((column) => !RATIO.test(wordsOf(column)));
  const total = matching(sums, TOTALS).at(0);
  const weight = matching(sums, WEIGHTS).find((column) => column !== total);
  const value =
    matching(amounts, VALUES).at(0) ?? (total ? undefined : amounts.findLast((column) => column !== weight));

  const unused = undated.filter((column) => ![weight, value, total].includes(column));
  const labels = unused.filter((column) => !amounts.includes(column));
  const known = matching(unused, ATTRIBUTES);
  const bidder =
    matching(labels, BIDDERS).at(0) ??
    matching(unused, BIDDERS.slice(0, 1)).at(0) ??
    [...labels, ...unused].find((column) => !known.includes(column));
  const candidates = [...new Set([...known, ...labels])].filter(
    (column) => column !== bidder && !BIDDER_SIDE.test(wordsOf(column)) && column.cells.some(Boolean),
  );
  const chosen = candidates.length > FEW_ATTRIBUTES ? candidates.slice(0, ATTRIBUTES_OF_MANY) : candidates;
  return {
    bidder: bidder?.name,
    attributes: columns.filter((column) => chosen.includes(column)).map(({ name }) => name),
    ...(value ? { value: value.name } : { total: total?.name }),
    weight: weight?.name,
    date: dates.at(0)?.name,
  };
}
