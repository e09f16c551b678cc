// Small edits to the programs that back-ends are given.
import type { LinearRow } from "./backends/backend.js";

export function withEntry(row: LinearRow, column: number, value: number): LinearRow {
  return { ...row, columns: [...row.columns, column], values: [...row.values, value] };
}

/** If the row does not hold at 0, adds a column to `gains` that makes up for it at the penalty. */
export function withRelief(row: LinearRow, gains: number[], penalty: number): LinearRow {
  const holdsAtZero = row.equal ? row.limit === 0 : row.limit >= 0;
  return holdsAtZero ? row : withEntry(row, gains.push(-penalty) - 1, Math.sign(row.limit));
}
