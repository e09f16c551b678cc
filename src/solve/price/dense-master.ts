// The primal simplex method with a dense inverse, for masters of up to a few hundred rows.
import type { Column, Master, MasterSolution } from "./master.js";

const PIVOT_TOLERANCE = 1e-7;
const PIVOTS_BETWEEN_INVERSIONS = 400;
const SHORTLIST = 30;

export class DenseMaster implements Master {
  private readonly size: number;
  private readonly demands: Float64Array;
  /** Row i of the inverse belongs to `basis[i]`. */
  private readonly inverse: Float64Array;
  private readonly amounts: Float64Array;
  private readonly prices: Float64Array;
  private readonly direction: Float64Array;
  private readonly nonZeros: Int32Array;
  private readonly tolerance: number;
  private columns: Column[] = [];
  private basis: Column[] = [];
  private unwanted = new Set<Column>();
  private pivots = 0;

  constructor(
    demands: readonly number[],
    private readonly scale: number,
  ) {
    const size = (this.size = demands.length);
    // Partitioning programs are very degenerate. Slightly uneven demands keep the pivots moving.
    this.demands = Float64Array.from(
      demands,
      (demand, row) => demand + 1e-7 * (1 + ((row * 0.6180339887) % 1)),
    );
    this.inverse = new Float64Array(size * size);
    this.amounts = new Float64Array(size);
    this.prices = new Float64Array(size);
    this.direction = new Float64Array(size);
    this.nonZeros = new Int32Array(size);
    this.tolerance = Math.max(1e-6, scale * 1e-13);
  }

  start(columns: readonly Column[], basis: readonly Column[] = []): void {
    this.columns = [...columns];
    const wanted = new Set(columns);
    this.unwanted = new Set(basis.filter((column) => !wanted.has(column)));
    if (basis.length > 0 && basis.every((column, row) => column === this.basis[row])) this.findPrices();
    else this.invert(basis);
  }

  add(column: Column): void {
    this.columns.push(column);
  }

  solve(): MasterSolution {
    for (let pivotsLeft = 200 * this.size; pivotsLeft > 0;) {
      const shortlist = this.shortlist();
      if (shortlist.length === 0) break;
      for (let turn = 0; turn < SHORTLIST; turn++, pivotsLeft--) {
        let [best, bestScore] = [shortlist[0], 0];
        for (const column of shortlist) {
          const score = this.score(column);
          if (score > bestScore) [best, bestScore] = [column, score];
        }
        if (bestScore === 0) break;
        if (!this.enter(best)) pivotsLeft = 0;
      }
      if (this.pivots > PIVOTS_BETWEEN_INVERSIONS) this.invert(this.basis);
    }
    const value = this.prices.reduce((sum, price, row) => sum + price * Math.round(this.demands[row]), 0);
    return { value, prices: this.prices.slice(), basis: [...this.basis], amounts: this.amounts.slice() };
  }

  dispose(): void {
    this.columns = [];
  }

  private gain({ rows, sign, value }: Column): number {
    let cost = 0;
    for (let index = 0; index < rows.length; index++) cost += this.prices[rows[index]];
    return value - sign * cost;
  }

  private score(column: Column): number {
    const gain = this.gain(column);
    return gain > this.tolerance ? (gain * gain) / column.rows.length : 0;
  }

  private shortlist(): Column[] {
    const scored: { column: Column; score: number }[] = [];
    for (const column of this.columns) {
      const score = this.score(column);
      if (score > 0) scored.push({ column, score });
    }
    if (scored.length > SHORTLIST) scored.sort((a, b) => b.score - a.score).length = SHORTLIST;
    return scored.map(({ column }) => column);
  }

  private enter(column: Column): boolean {
    const { size, direction, amounts, prices, inverse } = this;
    const gain = this.gain(column);
    this.findDirection(column);
    let [leaving, step] = [-1, Infinity];
    for (let row = 0; row < size; row++) {
      if (direction[row] <= PIVOT_TOLERANCE) continue;
      const ratio = (Math.max(0, amounts[row]) + 1e-12) / direction[row];
      if (ratio < step) [leaving, step] = [row, ratio];
    }
    if (leaving < 0) return false;
    this.pivot(leaving, column);
    for (let row = 0; row < size; row++) prices[row] += gain * inverse[leaving * size + row];
    this.pivots++;
    return true;
  }

  private findDirection({ rows, sign }: Column): void {
    const { size, inverse, direction } = this;
    for (let row = 0; row < size; row++) {
      let sum = 0;
      for (let index = 0; index < rows.length; index++) sum += inverse[row * size + rows[index]];
      direction[row] = sign * sum;
    }
  }

  private pivot(leaving: number, column: Column): void {
    const { size, inverse, direction, amounts, nonZeros } = this;
    const from = leaving * size;
    let count = 0;
    for (let index = 0; index < size; index++) {
      if (Math.abs(inverse[from + index]) < 1e-13) inverse[from + index] = 0;
      else inverse[from + (nonZeros[count++] = index)] /= direction[leaving];
    }
    amounts[leaving] /= direction[leaving];
    for (let row = 0; row < size; row++) {
      const factor = direction[row];
      if (row === leaving || Math.abs(factor) < 1e-13) continue;
      const to = row * size;
      for (let entry = 0; entry < count; entry++)
        inverse[to + nonZeros[entry]] -= factor * inverse[from + nonZeros[entry]];
      amounts[row] -= factor * amounts[leaving];
    }
    this.basis[leaving] = column;
  }

  /** Builds the inverse afresh from the unit columns, which also serve if `basis` has become unusable. */
  private invert(basis: readonly Column[]): void {
    const { size, inverse, direction } = this;
    const wanted = new Set(basis);
    inverse.fill(0);
    for (let row = 0; row < size; row++) inverse[row * size + row] = 1;
    this.amounts.set(this.demands);
    this.basis = this.columns.slice(0, size);
    for (const column of basis.toSorted((a, b) => a.rows.length - b.rows.length)) {
      if (this.columns[column.rows[0]] === column) continue;
      this.findDirection(column);
      let [leaving, largest] = [-1, PIVOT_TOLERANCE];
      for (let row = 0; row < size; row++) {
        if (Math.abs(direction[row]) > largest && !wanted.has(this.basis[row]))
          [leaving, largest] = [row, Math.abs(direction[row])];
      }
      if (leaving >= 0) this.pivot(leaving, column);
    }
    this.pivots = 0;
    if (this.amounts.some((amount) => amount < -1e-6)) this.invert([]);
    else this.findPrices();
  }

  private findPrices(): void {
    const { size, inverse, prices } = this;
    prices.fill(0);
    this.basis.forEach((column, row) => {
      const value = this.unwanted.has(column) ? -2 * this.scale : column.value;
      for (let index = 0; index < size; index++) prices[index] += value * inverse[row * size + index];
    });
  }
}
