// Sifting. A bundle relaxation is large, but few of its rows bind and few of its columns are used. So a small
// working set is solved, the rows that its answer breaks and the columns that its duals favour join the set,
// and so on until there are none.
import type { Answer, LinearProgram, LinearRow } from "./backends/backend.js";
import { withRelief } from "./linear.js";

const NEW_ROWS = 20;
const NEW_COLUMNS = 100;
const KEPT_COLUMNS = 400;
/** After this many rounds no column leaves the set, so that the rounds come to an end. */
const ROUNDS_OF_DROPPING = 40;
const TOLERANCE = 1e-6;
/** In multiples of the largest gain. The next is tried when an answer still pays the penalty. */
const PENALTIES = [2, 64, 2048];

export interface WorkingSet {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

export interface Sifted {
  readonly answer: Answer;
  /** What the answer rests on, which is a good start for a similar program. */
  readonly workingSet: WorkingSet;
}

/** Never says "infeasible": where that is so, the penalty shows in the duals. `kept` columns never leave. */
export async function sift(
  whole: LinearProgram,
  start: WorkingSet,
  kept: readonly number[],
  solve: (linear: LinearProgram) => Promise<Answer>,
): Promise<Sifted> {
  const largestGain = whole.gains.reduce((most, gain) => Math.max(most, gain), 1);
  const covers = [...whole.rows.keys()].filter((row) => whole.rows[row].equal && whole.rows[row].limit !== 0);
  let rows = union(covers, start.rows);
  let columns = union(kept, start.columns);
  for (let round = 0, level = 0; ; round++) {
    const answer = await solve(restrict(whole, { rows, columns }, PENALTIES[level] * largestGain));
    if (answer.status !== "optimal") return { answer: { status: "failed" }, workingSet: start };
    const values = spread(answer.values, columns, whole.gains.length);
    const duals = spread(answer.duals, rows, whole.rows.length);
    const { excess, reducedGains } = measure(whole, values, duals);
    const newRows = largestOutside(rows, excess, NEW_ROWS);
    const newColumns = largestOutside(columns, reducedGains, NEW_COLUMNS);
    const best = columns.toSorted((a, b) => reducedGains[b] - reducedGains[a]).slice(0, KEPT_COLUMNS);

    if (newRows.length + newColumns.length === 0) {
      const paysPenalty = rows.some((row) => excess[row] > TOLERANCE);
      if (!paysPenalty || ++level === PENALTIES.length) {
        const workingSet = { rows: rows.filter((row) => duals[row] !== 0), columns: best };
        return { answer: { status: "optimal", values, duals }, workingSet };
      }
    }
    rows = union(rows, newRows);
    columns = union(round < ROUNDS_OF_DROPPING ? union(kept, best) : columns, newColumns);
  }
}

function union(first: readonly number[], second: readonly number[]): number[] {
  return [...new Set([...first, ...second])];
}

function spread(values: ArrayLike<number>, places: readonly number[], length: number): Float64Array {
  const all = new Float64Array(length);
  places.forEach((place, index) => (all[place] = values[index]));
  return all;
}

function largestOutside(members: readonly number[], scores: Float64Array, count: number): number[] {
  const inside = new Set(members);
  const outside = [...scores.keys()].filter((index) => scores[index] > TOLERANCE && !inside.has(index));
  return outside.sort((a, b) => scores[b] - scores[a]).slice(0, count);
}

/** A row that does not hold at 0 gets a column that meets it at a penalty, as its own may be missing. */
function restrict(whole: LinearProgram, workingSet: WorkingSet, penalty: number): LinearProgram {
  const placeOf = new Int32Array(whole.gains.length).fill(-1);
  workingSet.columns.forEach((column, place) => (placeOf[column] = place));
  const gains = workingSet.columns.map((column) => whole.gains[column]);
  const rows = workingSet.rows.map((index): LinearRow => {
    const row = whole.rows[index];
    const columns: number[] = [];
    const values: number[] = [];
    for (let entry = 0; entry < row.columns.length; entry++) {
      if (placeOf[row.columns[entry]] < 0) continue;
      columns.push(placeOf[row.columns[entry]]);
      values.push(row.values[entry]);
    }
    return withRelief({ ...row, columns, values }, gains, penalty);
  });
  return { gains, upper: gains.map((_, place) => whole.upper[workingSet.columns[place]] ?? Infinity), rows };
}

/** By how much each row is broken, and what a unit of each column would gain at these duals. */
function measure(
  { gains, rows }: LinearProgram,
  point: Float64Array,
  duals: Float64Array,
): { excess: Float64Array; reducedGains: Float64Array } {
  const reducedGains = Float64Array.from(gains);
  const excess = Float64Array.from(rows, ({ columns, values, limit, equal }, row) => {
    let sum = -limit;
    for (let entry = 0; entry < columns.length; entry++) {
      sum += values[entry] * point[columns[entry]];
      reducedGains[columns[entry]] -= values[entry] * duals[row];
    }
    return equal ? Math.abs(sum) : sum;
  });
  return { excess, reducedGains };
}
