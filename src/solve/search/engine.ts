// The engine "search": cell search, with the largest mediator's reports in a table.
import { ROUNDED_TOTAL } from "../../bounds/rounding.js";
import { MAX_TABLE_BLOCKS } from "../../bounds/tables.js";
import { countProfiles } from "../../core/enumeration.js";
import { ceiling } from "../../proof/mixed-rule.js";
import type { Engine } from "../engine-definition.js";
import type { Task } from "../engine.js";
import { branchRefusal, countBranches, lastMediatorRefusal, speakerBlockCounts } from "../structure.js";
import { cellPieces } from "./piece-engine.js";

/** With more blocks, one exact table, which settles a near-tie, can take seconds. */
const BRIEF_EXACT_BLOCKS = 13;

const longest = (task: Task): number => speakerBlockCounts(task).at(-1) ?? 1;
const isTooLong = (task: Task): boolean => longest(task) > MAX_TABLE_BLOCKS;

export const engine: Engine = {
  ignores: "conditions",
  refusal: (task) => branchRefusal(task) ?? (isTooLong(task) ? lastMediatorRefusal(task) : undefined),
  delegate: (task) => (isTooLong(task) ? "price" : undefined),
  suits: (task) => !isTooLong(task),

  /** Fitted to grids and to random mediators. With three or more, the bounds prune ever more of the reports. */
  expectedWork(task) {
    const { problem, limits } = task;
    const sizes = speakerBlockCounts(task);
    const [last = 1, next = 1] = sizes.toReversed();
    const branches = Math.min(countBranches(task), countProfiles(problem, limits));
    const table = 2 ** last + ((limits.maxSignals ?? Infinity) <= 2 ? 0 : 3 ** last / 100);
    const nodes = sizes.length > 2 ? Math.max(15, table / 100) * branches ** 0.7 : 2 * branches;
    return 2 ** next * table + nodes * problem.weights.length;
  },

  pieces: cellPieces,
  isBrief: (task) => longest(task) <= BRIEF_EXACT_BLOCKS || ceiling(task.problem) <= ROUNDED_TOTAL / 4,
};
