import { Stage } from "../../bounds/stage.js";
import { fastKernels } from "../../bounds/vector-kernels.js";
import type { Ledger, Task } from "../engine.js";
import { runPasses } from "../passes.js";
import { loadMaster } from "../price/load-master.js";
import { CellSearch } from "./cell-search.js";
import { makePlan } from "./plan.js";

/** Runs the cell search to the end, with the last mediator's blocks priced or tabulated. */
export async function runSearch(task: Task, ledger: Ledger, priced: boolean): Promise<void> {
  const plan = makePlan(task, priced);
  const { order, twins, tableLimit, lemmaSizes } = plan;
  const pairs = twins.map(({ mediators }) => mediators);
  const newMaster = await loadMaster(task, priced);
  await runPasses(task.problem, ledger, { rule: "cells", order, twins, tableLimit, lemmaSizes }, (pass) =>
    new CellSearch(pass, plan, fastKernels(task.problem), newMaster).run(
      Stage.first(task.problem, order, pairs, task.limits.maxSpeakers),
    ),
  );
}
