// The dense tableau of javascript-lp-solver. Its results hold no duals, so they are read off the tableau.
// Its simplex takes no time limit: a solve that overruns is ended with its thread.
import jslp from "javascript-lp-solver";
import { withEntry } from "../linear.js";
import type { Answer, Backend, LinearProgram, LinearRow } from "./backend.js";

// The package's types describe its CommonJS build, where the solver sits one level deeper.
const solver = jslp as unknown as typeof jslp.default;

const MAX_TABLEAU_CELLS = 40_000_000;
const PRECISION = 1e-9;
const LOOSENING = 1e-4;
/** In multiples of the largest gain. */
const REWARD = 64;
const TOLERANCE = 1e-5;

export const backend: Backend = {
  solve(program, seconds) {
    const { rows, gains } = program;
    const fits = (rows.length + columnsNeedingBounds(program).length) * gains.length <= MAX_TABLEAU_CELLS;
    return Promise.resolve(fits && seconds > 0 ? solveWithRewards(program) : { status: "failed" });
  },
};

/**
 * The package's search for a first feasible point can wander for minutes, so it is given one. A row that must
 * be met from below is only capped, and reaching the cap earns a large reward.
 */
function solveWithRewards(program: LinearProgram): Answer {
  const reward = REWARD * program.gains.reduce((most, gain) => Math.max(most, Math.abs(gain)), 1);
  const [gains, upper] = [[...program.gains], [...program.upper]];
  const tight = program.rows.map(({ equal, limit }) => equal || limit < 0);
  const signs = program.rows.map(({ limit }) => (limit < 0 ? -1 : 1));
  const rows = program.rows.map((given, index): LinearRow => {
    if (!tight[index]) return given;
    const { columns, values, limit } = given.equal ? given : withEntry(given, gains.push(0) - 1, 1);
    if (!given.equal) upper.push(Infinity);
    const signed = values.map((value) => signs[index] * value);
    columns.forEach((column, place) => (gains[column] += reward * signed[place]));
    return { columns, values: signed, limit: signs[index] * limit, equal: false };
  });
  const solved = solveFromZero({ gains, upper, rows });
  if (!solved) return { status: "failed" };
  if (solved.slacks.some((slack, row) => tight[row] && slack > TOLERANCE)) return { status: "infeasible" };
  return {
    status: "optimal",
    values: solved.values.slice(0, program.gains.length),
    duals: solved.duals.map((dual, row) => (tight[row] ? signs[row] * (dual - reward) : dual)),
  };
}

/** For inequalities that all hold at 0. */
function solveFromZero(program: LinearProgram): Record<"values" | "slacks" | "duals", number[]> | undefined {
  const model = new solver.Model(PRECISION).maximize();
  // Its presolver changes the gains of the variables that it fixes, which would spoil the duals.
  model.usePresolve = false;
  // By default it takes the best column of a small batch, and needs many times the pivots.
  model.tableau.pricingBatchSize = program.gains.length;
  const variables = program.gains.map((gain, column) => model.addVariable(gain, `x${column}`));
  // Its ratio test fails where many rows meet in one point, so each is loosened by its own small amount.
  const looseningOf = new Map<number, number>();
  const addRow = (columns: readonly number[], values: readonly number[], limit: number): number => {
    const loosening = LOOSENING * (1 + ((looseningOf.size * Math.SQRT2) % 1));
    const constraint = model.smallerThan(limit + loosening);
    columns.forEach((column, place) => constraint.addTerm(values[place], variables[column]));
    looseningOf.set(constraint.index, loosening);
    return constraint.index;
  };
  const slacks = program.rows.map(({ columns, values, limit }) => addRow(columns, values, limit));
  for (const column of columnsNeedingBounds(program)) addRow([column], [1], program.upper[column]);

  // "Not feasible" can only mean that it gave up on a cycle.
  const { feasible, bounded } = model.solve();
  if (!feasible || !bounded) return undefined;
  const { matrix, width, rowByVarIndex, colByVarIndex } = model.tableau;
  const binding = [...looseningOf].filter(([slack]) => colByVarIndex[slack] > 0);
  /** The value in the final basis, with the loosening taken back. */
  const valueOf = (index: number): number => {
    const start = rowByVarIndex[index] * width;
    if (start <= 0) return 0;
    const shift = binding.reduce((sum, [slack, by]) => sum + by * matrix[start + colByVarIndex[slack]], 0);
    return matrix[start] - shift - (looseningOf.get(index) ?? 0);
  };
  return {
    values: variables.map(({ index }) => valueOf(index)),
    slacks: slacks.map(valueOf),
    duals: slacks.map((index) => (colByVarIndex[index] > 0 ? -matrix[colByVarIndex[index]] : 0)),
  };
}

/** A bound costs a row of the tableau, so those that a row without negative entries implies are left out. */
function columnsNeedingBounds({ upper, rows }: LinearProgram): number[] {
  const needed = upper.map((bound) => bound < Infinity);
  for (const { columns, values, limit } of rows) {
    if (values.some((value) => value < 0)) continue;
    columns.forEach((column, place) => (needed[column] &&= limit > values[place] * upper[column]));
  }
  return [...needed.keys()].filter((column) => needed[column]);
}
