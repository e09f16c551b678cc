// How well rows' numbers fit as the total of other rows. Reports round their totals, so doubles do for this
// test; no figure of the instance comes from here.
import type { NumberColumn } from "../number-column.js";
import type { Records } from "../records.js";

/**
 * EXACT is to within rounding. NEAR is what real reports also show: a total that is a little off, a mean by
 * unknown weights, a weight such as reach. POSSIBLE is a total of more rows than are listed.
 */
export const [MISFIT, POSSIBLE, NEAR, EXACT] = [0, 1, 2, 3];

const NOISE = 1e-7;
const MOST_ROUNDING = 0.01;
const HALF_UNITS = [0.5, 0.05, 0.005, 0.0005];
const MOST_DRIFT = 0.02;
const [COUNT, WEIGHT, AMOUNT, WEIGHTED_AMOUNT, HEAVIEST] = [0, 1, 2, 3, 4];
const [LEAST_RATE, MOST_RATE, COARSEST, FIELDS] = [5, 6, 7, 8];

export function weightOf({ weights }: Records, row: number): number {
  return weights ? weights.estimateAt(row) || 0 : 1;
}

/** Values alone may be summed up by a mean. */
export function isAdditive({ weights, amountsAre }: Records): boolean {
  return weights !== undefined || amountsAre === "totals";
}

/** The number that adds up most surely. */
export function massOf(records: Records, row: number): number {
  return (records.weights ?? records.amounts).estimateAt(row) || 0;
}

/** How far off a total may be, because it is shown with fewer decimals than its terms. */
function coarseness({ amounts, weights }: Records, row: number): number {
  const places = amounts.placesAt(row);
  return weights && places < amounts.places ? (HALF_UNITS[places] ?? 0) : 0;
}

/** Running sums over several sets of rows, numbered from 0. */
export class Sums {
  private readonly table: Float64Array;

  constructor(
    private readonly records: Records,
    sets: number,
  ) {
    this.table = new Float64Array(sets * FIELDS);
  }

  add(set: number, row: number): void {
    const { table, records } = this;
    const [amount, weight, at] = [records.amounts.estimateAt(row) || 0, weightOf(records, row), set * FIELDS];
    table[at + AMOUNT] += amount;
    if (weight === 0) return;
    const rate = records.amountsAre === "totals" ? amount / weight : amount;
    const isFirst = table[at + COUNT]++ === 0;
    table[at + WEIGHT] += weight;
    table[at + WEIGHTED_AMOUNT] += weight * amount;
    table[at + COARSEST] = Math.max(table[at + COARSEST], coarseness(records, row));
    if (weight > table[at + HEAVIEST]) table[at + HEAVIEST] = weight;
    if (isFirst || rate < table[at + LEAST_RATE]) table[at + LEAST_RATE] = rate;
    if (isFirst || rate > table[at + MOST_RATE]) table[at + MOST_RATE] = rate;
  }

  /** Of the rows with some weight. */
  count(set: number): number {
    return this.table[set * FIELDS + COUNT];
  }

  weight(set: number): number {
    return this.table[set * FIELDS + WEIGHT];
  }

  /** Where all rows have one price, amounts that add up say no more than the weights do. */
  hasSeveralRates(set: number): boolean {
    const fields = this.fields(set);
    return fields[MOST_RATE] - fields[LEAST_RATE] > NOISE * Math.abs(fields[MOST_RATE]);
  }

  fitOfRow(set: number, row: number): number {
    const { amounts, weights, amountsAre } = this.records;
    const [count, weight, amount, weightedAmount, heaviest, least, most] = this.fields(set);
    if (count === 0) return MISFIT;
    const [stated, statedWeight] = [amounts.estimateAt(row), weightOf(this.records, row)];
    const sameWeight = !weights || isNear(statedWeight, weight, weights, count);
    if (Number.isNaN(stated)) return weights && sameWeight ? EXACT : MISFIT;
    const coarse = coarseness(this.records, row);
    const isSum = isNear(stated, amount, amounts, count, coarse);
    const isMean = (mean: number): boolean => isNear(stated, mean, amounts, 1, coarse);
    const isValue = amountsAre === "values";
    if (sameWeight && (isSum || (isValue && [weightedAmount / weight, amount / count].some(isMean))))
      return EXACT;
    if (weights && isNear(statedWeight, weight / count, weights, 1) && isMean(amount / count)) return NEAR;

    const isWithin = isValue && least <= stated && stated <= most;
    const isClose = (first: number, second: number): boolean =>
      Math.abs(first - second) <= MOST_DRIFT * Math.abs(second);
    if (weights && count > 1) {
      const isRounded = Math.abs(stated - amount) <= ((count + 1) / 2) * 10 ** -amounts.places;
      if (sameWeight && !isValue && isRounded) return NEAR;
      if (isClose(statedWeight, weight) && (isWithin || isClose(stated, amount))) return NEAR;
      if (isSum && amount > 0 && heaviest <= statedWeight && statedWeight < weight) return NEAR;
    }
    const isLarger = weights ? statedWeight >= weight && (isValue || stated >= amount) : stated >= amount;
    return isLarger || (!weights && isWithin) ? POSSIBLE : MISFIT;
  }

  /**
   * Subtotals by columns that are not imported, such as the month, add up only together: to the total of the
   * set, once for each such column.
   */
  fitOfShares(set: number, shares: Sums): number {
    const { amounts, weights, amountsAre } = this.records;
    const [count, weight, amount, weightedAmount, , least, most] = this.fields(set);
    const [parts, statedWeight, stated, statedWeighted, , , , coarse] = shares.fields(set);
    const times = Math.round(weights ? statedWeight / weight : stated / amount);
    if (!(times >= 1 && parts > times && parts <= times * count)) return MISFIT;
    if (weights && !isNear(statedWeight / times, weight, weights, count + parts)) return MISFIT;
    if (isNear(stated / times, amount, amounts, count + parts, (coarse * parts) / times)) return EXACT;
    const mean = statedWeighted / statedWeight;
    if (weights && amountsAre === "values" && isNear(mean, weightedAmount / weight, amounts, 1, coarse))
      return EXACT;
    if (!weights || parts === times * count) return MISFIT;
    if (amountsAre === "totals")
      return Math.abs(stated / times - amount) <= (count + parts) / 2 ? NEAR : MISFIT;
    return least <= mean && mean <= most ? NEAR : MISFIT;
  }

  /** Whether one of the shares is the total of the set and of the other shares. */
  isPartOfOne(set: number, shares: Sums): boolean {
    const [own, others] = [this.fields(set), shares.fields(set)];
    const rest = own[WEIGHT] + others[WEIGHT] - others[HEAVIEST];
    return (
      this.records.weights !== undefined && own[COUNT] > 0 && others[COUNT] > 1 && rest === others[HEAVIEST]
    );
  }

  private fields(set: number): Float64Array {
    return this.table.subarray(set * FIELDS, (set + 1) * FIELDS);
  }
}

/** Each of the terms, and the total, may be rounded to its last decimal place, or to cents. */
function isNear(
  stated: number,
  computed: number,
  { places }: NumberColumn,
  terms: number,
  slack = 0,
): boolean {
  const size = Math.abs(computed);
  const rounding = places === 0 ? 0 : ((terms + 1) / 2) * 10 ** -Math.min(places, 2);
  return (
    Math.abs(stated - computed) <=
    NOISE * size + Math.min(slack, size / 2) + Math.min(rounding, MOST_ROUNDING * size)
  );
}
