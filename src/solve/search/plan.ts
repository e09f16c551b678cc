// How a cell search is set up for an instance: the order of the mediators, and which bounds pay.
import { countParts } from "../../core/partition.js";
import { CACHE_BYTES } from "../../bounds/cell-store.js";
import type { CellSettings } from "../../bounds/cells.js";
import type { Twins } from "../../bounds/twins.js";
import type { Task } from "../engine.js";
import { findTwins } from "./find-twins.js";

export interface Plan extends CellSettings {
  readonly order: readonly number[];
  readonly twins: readonly Twins[];
  /** The entries of the last mediator's table, if those of all cells are too many for the cache, and otherwise 0. */
  readonly uncachedTable: number;
}

/** Bounding a cell by its best partition takes 2^size steps for each bidder. */
const SMALL_TABLE = 10;
const LARGE_TABLE = 14;

export function makePlan({ problem, limits }: Task): Plan {
  const blockCounts = problem.knowledge.map(countParts);
  const twins = findTwins(problem);
  // Taking one of each family first lets a silent mediator silence its twins early.
  const twinsBefore = blockCounts.map(() => 0);
  for (const {
    mediators: [earlier, later],
  } of twins)
    twinsBefore[later] = twinsBefore[earlier] + 1;
  const order = [...blockCounts.keys()].sort(
    (s, t) => blockCounts[s] - blockCounts[t] || twinsBefore[s] - twinsBefore[t],
  );
  const [lastBlocks = 1, nextBlocks = 1] = blockCounts.toSorted((a, b) => b - a);
  const common = { order, twins, maxSignals: limits.maxSignals ?? Infinity };
  // A larger table pays where a cell that escapes it would be cut in many ways, by several mediators.
  const worthwhile = order.length > 3 ? Math.min(nextBlocks + 6, LARGE_TABLE) : 0;
  const tableLimit = Math.max(SMALL_TABLE, worthwhile, lastBlocks);
  const allBlocks = blockCounts.reduce((sum, count) => sum + count, 0);
  const uncachedTable = order.length > 2 && 4 * 2 ** allBlocks > CACHE_BYTES ? 2 ** lastBlocks : 0;
  // Every piece would have to repeat the lemmas, and beside tables they save no time.
  return { ...common, tableLimit, lemmaSizes: [], uncachedTable };
}
