// The engine "split": a search over the splits of all mediators at once. Its reach depends on the number of atoms,
// and hardly on what the mediators know.
import { countProfiles } from "../../core/enumeration.js";
import { splitRefusal } from "../../proof/split/rule.js";
import type { Engine } from "../engine-definition.js";
import { pieces } from "./pieces.js";
import { countSplits } from "./planner.js";
import { Restarts } from "./restarts.js";
import { SPLIT_TUNING } from "./tuning.js";

export const engine: Engine = {
  refusal: splitRefusal,
  suits: () => true,
  expectedWork(task) {
    const { problem, limits } = task;
    const { leastWork, baseWork, workGrowth, workPerProfile, workPerSplit } = SPLIT_TUNING;
    const search = Math.min(
      baseWork * workGrowth ** problem.weights.length,
      workPerProfile * countProfiles(problem, limits),
    );
    return leastWork + search + workPerSplit * countSplits(task);
  },
  pieces,
  open: ({ task, ledger }) => ({ heuristics: { restarts: new Restarts(task, ledger) } }),
};
