// Whether a row's numbers are the total of other rows. Reports round their totals, so doubles do for this
// test; no figure of the instance comes from here.
import type { NumberColumn } from "./number-column.js";
import type { Records } from "./records.js";

const NOISE = 1e-7;
const MOST_ROUNDING = 0.01;
const [COUNT, WEIGHT, AMOUNT, WEIGHTED_AMOUNT, FIELDS] = [0, 1, 2, 3, 4];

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
    const { amounts, weights } = this.records;
    const amount = amounts.estimateAt(row) || 0;
    const weight = weights ? weights.estimateAt(row) || 0 : 1;
    this.table[set * FIELDS + COUNT]++;
    this.table[set * FIELDS + WEIGHT] += weight;
    this.table[set * FIELDS + AMOUNT] += amount;
    this.table[set * FIELDS + WEIGHTED_AMOUNT] += weight * amount;
  }

  count(set: number): number {
    return this.table[set * FIELDS + COUNT];
  }

  matchesRow(set: number, row: number): boolean {
    const { amounts, weights } = this.records;
    const amount = amounts.estimateAt(row);
    return this.matches(set, weights?.estimateAt(row) ?? 1, amount, amount);
  }

  /** Whether two or more rows of `shares` together are the total of the set. */
  matchesSums(set: number, shares: Sums): boolean {
    const [count, weight, amount, weightedAmount] = shares.fields(set);
    const isCheckable = this.records.weights !== undefined || this.records.amountsAre === "totals";
    return isCheckable && count > 1 && this.matches(set, weight, amount, weightedAmount / weight);
  }

  private matches(set: number, statedWeight: number, statedSum: number, statedMean: number): boolean {
    const { amounts, weights, amountsAre } = this.records;
    const [count, weight, amount, weightedAmount] = this.fields(set);
    if (count === 0 || (weights && !isNear(statedWeight, weight, weights, count))) return false;
    if (Number.isNaN(statedSum)) return weights !== undefined;
    if (isNear(statedSum, amount, amounts, count)) return true;
    const means = amountsAre === "values" ? [weightedAmount / weight, amount / count] : [];
    return means.some((mean) => isNear(statedMean, mean, amounts, 1));
  }

  private fields(set: number): Float64Array {
    return this.table.subarray(set * FIELDS, (set + 1) * FIELDS);
  }
}

/** Each of the terms, and the total, may be rounded to its last decimal place, or to cents. */
function isNear(stated: number, computed: number, { places }: NumberColumn, terms: number): boolean {
  const rounding = places === 0 ? 0 : ((terms + 1) / 2) * 10 ** -Math.min(places, 2);
  return Math.abs(stated - computed) <= NOISE * computed + Math.min(rounding, MOST_ROUNDING * computed);
}
