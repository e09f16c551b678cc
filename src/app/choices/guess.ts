// What a table's columns mean, from their headers and their numbers. A role that is in doubt stays open, since a
// wrong guess would be solved and proved like a right one.
import { DAY } from "../../formats/tables/order/calendar-names.js";
import { readDate } from "../../formats/tables/order/dates.js";
import { isTotalsWord } from "../../formats/tables/totals/words.js";
import { type Sample, holdsNumbers, isPriceOf, isWhole, kindByNumbers } from "./evidence.js";
import { type Meaning, meaningOf } from "./vocabulary.js";

export type AmountKind = "value" | "total";

/** The likely columns for a role, and the one to take if there is no doubt. */
export interface Candidates {
  readonly likely: readonly string[];
  readonly sure?: string;
}

export interface Guess {
  readonly bidder: Candidates;
  readonly amount: Candidates;
  /** With no likely column, each row counts once. */
  readonly weight: Candidates;
  readonly attributes: readonly string[];
  /** The bidders, should each have a column. */
  readonly bidderColumns: readonly string[];
  /** The column by which a test period could be split off. */
  readonly date?: string;
  /** What the table is, if it has no row for each bidder and kind of visitor. */
  readonly misfit?: "no numbers" | "cross-tab" | "no breakdown";
}

type Column = Sample & Meaning;

/** All attributes are taken if there are no more than this. */
const FEW_ATTRIBUTES = 3;
const ATTRIBUTES_OF_MANY = 2;

/** A week at most. Digits alone may be an id, and a month may well be an attribute. */
function showsDate(text: string): boolean {
  const periods = /^\d+$/.test(text) ? [] : Object.values(readDate(text) ?? {});
  return periods.some(({ hasYear, start, end }) => hasYear && end - start <= 7 * DAY);
}

function candidates(likely: readonly Column[], sure?: Column): Candidates {
  return { likely: likely.map(({ name }) => name), sure: sure?.name };
}

const only = (columns: readonly Column[]): Column | undefined =>
  columns.length === 1 ? columns[0] : undefined;

/** Those that have a place in a list of names, the likeliest first. */
function ranked(columns: readonly Column[], list: "bidder" | "attribute" | "weight"): Column[] {
  return columns.filter((column) => column[list] >= 0).sort((first, second) => first[list] - second[list]);
}

/** Whole numbers under a name such as "Age" or "Advertiser ID" are labels. */
function isMeasure(column: Column): boolean {
  if (!holdsNumbers(column) || column.isIdentifier) return false;
  if (column.payment || column.weight >= 0 || column.isOtherFigure) return true;
  return !column.isDate && !(isWhole(column) && (column.bidder >= 0 || column.attribute >= 0));
}

const isUnknown = ({ payment, weight, isOtherFigure }: Column): boolean =>
  !payment && weight < 0 && !isOtherFigure;

const holdsShares = ({ texts }: Column): boolean => texts.some((text) => text.endsWith("%"));

/** A column that only repeats an earlier one is no second candidate. */
function withoutRepeats(columns: readonly Column[]): Column[] {
  const keys = columns.map(({ title, texts }) => JSON.stringify([title.replace(/ #\d+$/, ""), texts]));
  return columns.filter((_, index) => keys.indexOf(keys[index]) === index);
}

function namedWeight(measures: readonly Column[]): Column | undefined {
  const named = ranked(measures, "weight").filter((column) => !holdsShares(column));
  const best = named.filter(({ weight }) => weight === named[0].weight);
  return only(best) ?? only(best.filter(({ title }) => /^(total[ _]?)?\p{L}+\.?$/iu.test(title)));
}

function guessAmount(measures: readonly Column[], weight: Column | undefined): Candidates {
  const grows = (column: Column): boolean =>
    weight !== undefined && kindByNumbers(column, weight) === "total";
  const possible = measures.filter(
    (column) => column !== weight && column.weight < 0 && !holdsShares(column),
  );
  // Whole numbers that grow with the weight count something, even under a name such as "Bid count".
  const prices = possible.filter(
    (column) => column.payment === "value" && !(isWhole(column) && grows(column)),
  );
  const totals = possible.filter(({ payment }) => payment === "total");
  const unnamed = possible.filter((column) => column.payment === "vague" || isUnknown(column));
  const named = [...totals, ...prices];
  if (named.length === 0) return candidates(unnamed.length > 0 ? unnamed : possible, only(unnamed));

  // A total and the price that comes from it say the same, and the total is not rounded.
  const confirmed = totals.filter((total) =>
    prices.some((price) => weight && isPriceOf(price, total, weight)),
  );
  const rivals = unnamed.filter((column) => !isWhole(column) && grows(column));
  const likely = [...named, ...(named.some(({ isPlain }) => isPlain) ? [] : rivals)];
  return candidates(likely, only(confirmed) ?? only(likely));
}

/** `isComplete`: the samples are the whole table, so a column with one name in them has no other. */
function guessBidder(labels: readonly Column[], isComplete: boolean): Candidates {
  const named = ranked(labels, "bidder");
  const varied = named.filter(({ texts }) => !isComplete || new Set(texts.filter(Boolean)).size > 1);
  const pool = varied.length > 0 ? varied : named;
  const best = pool.filter(({ bidder }) => bidder === pool[0].bidder);
  const sure = best.find((column) => !holdsNumbers(column)) ?? best.at(0);
  return candidates(sure ? named : labels.filter(({ attribute }) => attribute < 0), sure);
}

function guessAttributes(labels: readonly Column[]): string[] {
  const known = ranked(labels, "attribute");
  const likely = [...new Set([...known, ...labels.filter((column) => !holdsNumbers(column))])].filter(
    ({ isOfBidder, texts }) => !isOfBidder && texts.some(Boolean),
  );
  const chosen = likely.length > FEW_ATTRIBUTES ? likely.slice(0, ATTRIBUTES_OF_MANY) : likely;
  return labels.filter((column) => chosen.includes(column)).map(({ name }) => name);
}

function findMisfit(columns: readonly Column[], measures: readonly Column[]): Guess["misfit"] {
  if (measures.length === 0) return "no numbers";
  const others = columns.filter((column) => !measures.includes(column) && column.texts.some(Boolean));
  const hasHeader = columns.some(({ name }) => !name.startsWith("#"));
  if (!hasHeader) return undefined;
  const isUnnamed = measures.every(isUnknown);
  if (others.length > 1)
    return isUnnamed && measures.length > 2 && new Set(measures.map(isWhole)).size === 1
      ? "cross-tab"
      : undefined;
  const isAlike = new Set(measures.map(({ payment, weight }) => `${payment} ${weight}`)).size === 1;
  if (measures.length > 1 && isAlike) return "cross-tab";
  return measures.some(isUnknown) ? undefined : "no breakdown";
}

export function guessColumns(samples: readonly Sample[], isComplete: boolean): Guess {
  const columns = withoutRepeats(samples.map((sample) => ({ ...sample, ...meaningOf(sample.title) })));
  // The columns of a cross-tab may well be called "Bidder A" and "Bidder B".
  const measures = columns.filter(columns.some(isMeasure) ? isMeasure : holdsNumbers);
  const others = columns.filter((column) => !measures.includes(column));
  const showsDates = ({ texts }: Column): boolean =>
    2 * texts.filter(showsDate).length > texts.filter(Boolean).length;
  const dates = [...others.filter(showsDates), ...others.filter(({ isDate }) => isDate)];
  const labels = others.filter(
    (column) =>
      !dates.includes(column) &&
      !column.isOtherFigure &&
      !(column.payment && column.bidder < 0 && column.attribute < 0),
  );

  const weight = namedWeight(measures);
  const amount = guessAmount(measures, weight);
  const counts = measures.filter(
    (column) =>
      column.name !== amount.sure &&
      !holdsShares(column) &&
      (isUnknown(column) || column.weight >= 0 || (column.isCount && isWhole(column))),
  );
  const bidder = guessBidder(labels, isComplete);
  // If the bidder is not known, neither is which of the unfamiliar labels describe a visitor.
  const described = labels.filter(({ name, attribute }) =>
    bidder.sure ? name !== bidder.sure : attribute >= 0,
  );
  return {
    bidder,
    amount,
    weight: candidates(weight ? [weight] : counts, weight),
    attributes: guessAttributes(described),
    bidderColumns: measures
      .filter((column) => column.weight < 0 && !isTotalsWord(column.title))
      .map(({ name }) => name),
    date: dates.at(0)?.name,
    misfit: findMisfit(columns, measures),
  };
}

/** Undefined if neither the header nor the numbers tell, or if they disagree. Without a weight both are the same. */
export function guessKind(amount: Sample, weight: Sample | undefined): AmountKind | undefined {
  const { payment, isPlain } = meaningOf(amount.title);
  const byName = payment === "vague" ? undefined : payment;
  if (!weight) return byName ?? "value";
  const byNumbers = kindByNumbers(amount, weight);
  if (byName && (isPlain || !byNumbers)) return byName;
  return !byName || byName === byNumbers ? byNumbers : undefined;
}
