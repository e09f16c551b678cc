// The engine "search": cell search, with the largest mediator tabulated or, if it is too large, priced.
import { MAX_TABLE_BLOCKS } from "../../bounds/tables.js";
import type { Engine, Task } from "../engine.js";
import { lastMediatorRefusal } from "../price/engine.js";
import { runSearch } from "./run-search.js";
import { branchRefusal, countBranches, sortedBlockCounts } from "../structure.js";

/** About what pricing costs for one report of the other mediators, in steps of a table. */
const PRICING_WORK = 3e7;

export function isPriced(task: Task): boolean {
  const blocks = sortedBlockCounts(task).at(-1) ?? 0;
  if (blocks > MAX_TABLE_BLOCKS) return true;
  const tableWork = (task.limits.maxSignals ?? Infinity) <= 2 ? 2 ** blocks : 3 ** blocks / 6;
  return tableWork > PRICING_WORK && countBranches(task) < 1e4 && lastMediatorRefusal(task) === undefined;
}

export const engine: Engine = {
  refusal: (task) => branchRefusal(task) ?? (isPriced(task) ? lastMediatorRefusal(task) : undefined),
  run: (task, ledger) => runSearch(task, ledger, isPriced(task)),
};
