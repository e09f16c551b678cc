// The engine "price": branch and price, for local experts and for one large mediator beside small ones.
import { pairIndex } from "../../bounds/blended-cells.js";
import { countProfiles } from "../../core/enumeration.js";
import type { Engine } from "../engine-definition.js";
import type { Task } from "../engine.js";
import { Resumable } from "../resumable.js";
import {
  areFreeExperts,
  branchRefusal,
  countBranches,
  expertRefusal,
  lastMediatorRefusal,
  speakerBlockCounts,
} from "../structure.js";
import { branchAndPrice } from "./prover.js";

const MAX_BRANCHES = 1e6;
/** With more work in sight, its turns would be wasted: `blend` and `couple` bound such a task far sooner. */
const HOPELESS_WORK = 1e11;

function expectedWork(task: Task): number {
  const { weights, bidderCount } = task.problem;
  if (areFreeExperts(task)) return 1e3 * weights.length ** 2;
  const [blocks = 1, ...others] = speakerBlockCounts(task).toReversed();
  const pairs = pairIndex(0, bidderCount);
  // The tree grows with the blocks for each pair of bidders, as ever more assignments nearly tie.
  const alone = 100 * blocks ** 3 * Math.max(1, blocks / Math.max(10, pairs)) ** 1.5;
  if (others.length === 0) return alone;
  // A slot is a pair of bidders for each cell.
  const slots = pairs ** others.reduce((cells, count) => cells * count);
  return countBranches(task) * (alone + 300 * slots * blocks ** 2);
}

export const engine: Engine = {
  ignores: "conditions",
  refusal(task) {
    if (areFreeExperts(task)) return expertRefusal(task);
    if (countBranches(task) > MAX_BRANCHES) {
      return "it needs local experts without limits, or one large mediator beside others with few blocks";
    }
    return branchRefusal(task) ?? lastMediatorRefusal(task);
  },

  suits: (task) => countProfiles(task.problem, task.limits) > 1 && expectedWork(task) < HOPELESS_WORK,
  expectedWork,
  open: ({ task, ledger }) => ({ prover: new Resumable(branchAndPrice(task, ledger), ledger) }),
  isBrief: ({ solver }) => solver !== "highs",
};
