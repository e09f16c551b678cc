// The bridge between the exact program and a floating-point solver: what is left of the program in a box
// goes out scaled by powers of two, and the duals come back as an exact combination of rows.
import { bitLength } from "../../core/rational.js";
import { type Box, FREE } from "../../proof/ilp/box.js";
import { type Combination, combine } from "../../proof/ilp/tree.js";
import type { Program, Row } from "../../model/program.js";
import type { LinearProgram, LinearRow } from "./backends/backend.js";
import { withEntry, withRelief } from "./linear.js";

/** Multipliers are kept to this many binary places, so that rounding them costs far less than a unit. */
const PLACES = 24;
const DUAL_PLACES = 32;
const GAIN_BITS = 10;
const LARGEST_GAIN = 2 ** 20;
const LARGEST_DUAL = 2 ** 40;
const SMALLEST_ENTRY = 2 ** -30;

/** Duals that are nearly right, and the gap, in units, that they leave between the bound and the incumbent. */
export interface Refinement {
  readonly base: Combination;
  readonly gap: bigint;
}

export interface Relaxed {
  readonly linear: LinearProgram;
  /** What the first columns, and all the rows, stand for in the program. */
  readonly variables: readonly number[];
  readonly rows: readonly number[];
  /** Valid whatever the duals are. */
  combination(duals: ArrayLike<number>): Combination;
}

interface ScaledRow extends LinearRow {
  readonly index: number;
  /** The exact row is this one times 2 to this power. */
  readonly exponent: number;
}

/** About value / 2^exponent, also where both are past the range of a double. */
function scaled(value: bigint, exponent: number): number {
  return exponent < 512 ? Number(value) * 2 ** -exponent : Number(value >> BigInt(exponent - 64)) * 2 ** -64;
}

const clamp = (value: number, most: number): number => Math.max(-most, Math.min(most, value)) || 0;
const larger = (most: bigint, value: bigint): bigint =>
  value > most ? value : -value > most ? -value : most;
const exponentOf = (value: bigint): number => (value <= 1n ? 0 : value.toString(2).length - 1);

/** The multiplier of the objective in every combination: the common denominator of the duals. */
export function denominatorOf({ rows, variables }: Program): bigint {
  let most = variables.reduce((most, { upper }) => larger(most, upper), 1n);
  for (const { kind, coefficients } of rows)
    if (kind === "bid" || kind === "share") most = coefficients.reduce(larger, most);
  return 1n << BigInt(exponentOf(most) + PLACES);
}

export class Relaxation {
  /** The variable of each column. */
  private readonly free: number[] = [];
  private readonly columnOf: Int32Array;
  /** A column is its variable over 2 to this power, which brings a price near 1. */
  private readonly exponents: number[] = [];
  private readonly upper: number[] = [];
  private readonly rows: ScaledRow[] = [];

  constructor(
    private readonly box: Box,
    private readonly denominator: bigint,
    private readonly refinement?: Refinement,
  ) {
    const { variables, rows } = box.program;
    this.columnOf = new Int32Array(variables.length);
    variables.forEach(({ upper }, variable) => {
      if (box.values[variable] !== FREE) return;
      const exponent = exponentOf(upper);
      this.columnOf[variable] = this.free.push(variable) - 1;
      this.exponents.push(exponent);
      this.upper.push(scaled(upper, exponent));
    });
    const priced = new Set(refinement?.base.rows);
    rows.forEach((row, index) => {
      if (row.equal || priced.has(index) || box.slack(row, -1) > 0n) this.addRow(row, index);
    });
  }

  /** The value of every binary, from those of the columns. */
  point(values: ArrayLike<number>): Float64Array {
    const point = Float64Array.from(this.box.values);
    this.free.forEach((variable, column) => (point[variable] = Math.max(0, clamp(values[column], 1))));
    return point;
  }

  /**
   * Maximises the revenue. With a refinement, the base's multiples of the rows are taken off the objective
   * and what is left is magnified, so that the solver works on the digits that the base got wrong.
   */
  optimality(): Relaxed {
    const { program } = this.box;
    const base = this.baseOnRows();
    const { coefficients } = combine(program, 0n, this.toCombination(this.denominator, base));
    const exactGains = this.free.map(
      (variable, column) => -coefficients[variable] << BigInt(this.exponents[column]),
    );
    const magnitude = this.refinement
      ? this.refinement.gap * this.denominator
      : exactGains.reduce(larger, 1n);
    const exponent = bitLength(magnitude) - GAIN_BITS;
    const toGain = (exact: bigint): number => clamp(scaled(exact, exponent), LARGEST_GAIN);
    const gains = exactGains.map(toGain);

    // Taking an inequality off the objective charges for its slack, which then needs a column.
    const rows = this.rows.map((row, place) => {
      if (row.equal || base[place] === 0n) return row;
      const slack = gains.push(toGain(-base[place] << BigInt(row.exponent))) - 1;
      return { ...withEntry(row, slack, 1), equal: true };
    });
    return {
      ...this.describe(gains, rows),
      combination: (duals) => {
        const times = this.exactDuals(duals, exponent).map((dual, place) => dual + base[place]);
        return this.toCombination(this.denominator, times);
      },
    };
  }

  /** Minimises the violation of the rows. If it cannot be 0, the duals add up to a contradiction. */
  feasibility(): Relaxed {
    const gains = this.free.map(() => 0);
    const rows = this.rows.map((row) => withRelief(row, gains, 1));
    return {
      ...this.describe(gains, rows),
      combination: (duals) => this.toCombination(0n, this.exactDuals(duals, exponentOf(this.denominator))),
    };
  }

  private addRow({ variables, coefficients, limit, equal }: Row, index: number): void {
    const columns: number[] = [];
    const entries: bigint[] = [];
    for (let place = 0; place < variables.length; place++) {
      const value = this.box.values[variables[place]];
      if (value === 1) limit -= coefficients[place];
      if (value !== FREE) continue;
      const column = this.columnOf[variables[place]];
      const shift = this.exponents[column];
      columns.push(column);
      entries.push(shift === 0 ? coefficients[place] : coefficients[place] << BigInt(shift));
    }
    if (columns.length === 0) return;
    const exponent = exponentOf(entries.reduce(larger, 1n));
    const values = entries.map((entry) => scaled(entry, exponent));
    // Entries that a solver cannot tell from rounding errors only lead it astray.
    const matters = (_: number, place: number): boolean => Math.abs(values[place]) >= SMALLEST_ENTRY;
    this.rows.push({
      index,
      exponent,
      columns: columns.filter(matters),
      values: values.filter(matters),
      limit: clamp(scaled(limit, exponent), LARGEST_DUAL),
      equal,
    });
  }

  private describe(gains: number[], rows: LinearRow[]): Omit<Relaxed, "combination"> {
    const linear = { gains, upper: gains.map((_, column) => this.upper[column] ?? Infinity), rows };
    return { linear, variables: this.free, rows: this.rows.map(({ index }) => index) };
  }

  private baseOnRows(): bigint[] {
    const base = this.refinement?.base;
    const timesOf = new Map(base?.rows.map((row, term) => [row, base.times[term]]));
    return this.rows.map(({ index }) => timesOf.get(index) ?? 0n);
  }

  private exactDuals(duals: ArrayLike<number>, gainExponent: number): bigint[] {
    return this.rows.map(({ exponent }, place) => {
      const dual = Math.round(clamp(duals[place], LARGEST_DUAL) * 2 ** DUAL_PLACES);
      return BigInt(dual) << BigInt(gainExponent - exponent - DUAL_PLACES);
    });
  }

  /** Leaves out the multipliers that are 0 or have the wrong sign. */
  private toCombination(objective: bigint, times: bigint[]): Combination {
    const counts = (_: unknown, place: number): boolean =>
      times[place] > 0n || (times[place] < 0n && this.rows[place].equal);
    return {
      objective,
      rows: this.rows.filter(counts).map(({ index }) => index),
      times: times.filter(counts),
    };
  }
}
