// What the nodes of a cell search cost, in steps of a few nanoseconds, with their check. The tables of single cells
// are cached, so their cost is counted as an average: a count must not depend on what a thread has done before.
import type { Cell } from "../../bounds/cell-store.js";
import type { Rounding } from "../../bounds/rounding.js";
import type { Stage } from "../../bounds/stage.js";
import type { Plan } from "./plan.js";

/** The best report of the last mediator on these cells. */
export function lastTableWork(cells: readonly Cell[], { blockCount }: Stage, { maxSignals }: Plan): number {
  const partitions = maxSignals <= 2 ? 0 : 3 ** blockCount / 250;
  return 300 + 130 * cells.length + 2 ** blockCount / 2 + partitions;
}

/** The bounds on a mediator's groups, and the choice among them. */
export function branchWork(
  cells: readonly Cell[],
  { blockCount, mediators }: Stage,
  { tableLimit, uncachedTable }: Plan,
  { bidderCount }: Rounding,
): number {
  let work = 500 + 3 ** blockCount / 4;
  for (const { atoms } of cells) {
    work += 500 + 8 * 2 ** blockCount;
    // A large cell is seldom met twice, and its bound takes a pass for each bidder and mediator.
    if (atoms.length <= tableLimit) continue;
    work += 12 * atoms.length * (bidderCount + mediators.length);
    if (uncachedTable > 0 && mediators.length === 2)
      work += 2 ** blockCount * (atoms.length * bidderCount + 5 * uncachedTable);
  }
  return work;
}
