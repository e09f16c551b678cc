// What is known at one node of a branching proof: which binaries are fixed, and whether any point is left.
// There is one inference. An inequality's slack is its limit less the least that its left side can be. A
// negative slack leaves no point, and a binary whose other value would cost more than the slack is fixed.
import type { Inequality, Program } from "../../model/program.js";

export const FREE = -1;

/** Told of each inference before it takes effect. The inequality is taken times `sign`. */
export type Observer = (
  inequality: Inequality,
  sign: 1 | -1,
  slack: bigint,
  forced: readonly number[],
) => void;

export class Box {
  /** 0, 1 or FREE. A variable that is not binary is never fixed. */
  readonly values: Int8Array;
  /** The fixed variables, in the order in which they were fixed. */
  readonly trail: number[] = [];
  empty = false;
  private readonly pendingRows = new Set<number>();

  constructor(
    readonly program: Program,
    private readonly observer?: Observer,
  ) {
    this.values = new Int8Array(program.variables.length).fill(FREE);
  }

  isBinary(variable: number): boolean {
    return this.program.variables[variable].role !== "price";
  }

  /** Draws all that follows from the rows, from `firstRow` on, each taken alone. */
  applyRows(firstRow = 0): void {
    for (let row = firstRow; row < this.program.rows.length; row++) this.pendingRows.add(row);
    this.propagate();
  }

  /** Keeps only the points at which a binary has the value. */
  assume(variable: number, value: 0 | 1): void {
    if (this.values[variable] === FREE) this.fix(variable, value);
    else if (this.values[variable] !== value) this.empty = true;
    this.propagate();
  }

  /** Keeps only the points that satisfy the inequality. */
  apply(inequality: Inequality): void {
    if (!this.empty) this.tighten(inequality, 1);
    this.propagate();
  }

  /** Goes back to when the trail had this length. */
  undo(trailLength: number, empty = false): void {
    for (const variable of this.trail.splice(trailLength)) this.values[variable] = FREE;
    this.empty = empty;
  }

  slack({ variables, coefficients, limit }: Inequality, sign: 1 | -1 = 1): bigint {
    let slack = limit;
    for (let place = 0; place < variables.length; place++) {
      const value = this.values[variables[place]];
      if (value === 0) continue;
      const coefficient = coefficients[place];
      if (value === 1) slack -= coefficient;
      else if (sign > 0 ? coefficient < 0n : coefficient > 0n)
        slack -= coefficient * this.program.variables[variables[place]].upper;
    }
    return sign > 0 ? slack : -slack;
  }

  private tighten(inequality: Inequality, sign: 1 | -1): void {
    const { variables, coefficients } = inequality;
    const slack = this.slack(inequality, sign);
    if (slack < 0n) {
      this.observer?.(inequality, sign, slack, []);
      this.empty = true;
      return;
    }
    const negated = -slack;
    const forced: number[] = [];
    for (let place = 0; place < variables.length; place++) {
      if (this.values[variables[place]] !== FREE) continue;
      const tooDear = coefficients[place] > slack || coefficients[place] < negated;
      if (tooDear && this.isBinary(variables[place])) forced.push(place);
    }
    if (forced.length > 0) this.observer?.(inequality, sign, slack, forced);
    for (const place of forced) this.fix(variables[place], coefficients[place] > 0n === sign > 0 ? 0 : 1);
  }

  private fix(variable: number, value: 0 | 1): void {
    this.values[variable] = value;
    this.trail.push(variable);
    for (const row of this.program.rowsOf[variable]) this.pendingRows.add(row);
  }

  /** It ends, because a row comes up again only when one of its binaries has been fixed. */
  private propagate(): void {
    for (const index of this.pendingRows) {
      if (this.empty) break;
      this.pendingRows.delete(index);
      const row = this.program.rows[index];
      this.tighten(row, 1);
      if (row.equal && !this.empty) this.tighten(row, -1);
    }
    this.pendingRows.clear();
  }
}
