import { Cells } from "../../bounds/cells.js";
import { Stage } from "../../bounds/stage.js";
import { fastKernels } from "../../bounds/vector-kernels.js";
import type { Ledger, Task } from "../engine.js";
import { type Pass, runPasses } from "../passes.js";
import { loadMaster } from "../price/load-master.js";
import type { MasterFactory } from "../price/master.js";
import { searchPrices } from "../price/tree.js";
import { CellSearch, type SearchContext } from "./cell-search.js";
import { makePlan } from "./plan.js";

/** Runs the cell search to the end, with the last mediator's blocks priced or tabulated. */
export async function runSearch(task: Task, ledger: Ledger, priced: boolean): Promise<void> {
  const plan = makePlan(task, priced);
  const { order, twins, tableLimit, lemmaSizes } = plan;
  const pairs = twins.map(({ mediators }) => mediators);
  const newMaster = await loadMaster(task, priced);
  await runPasses(task.problem, ledger, { rule: "cells", order, twins, tableLimit, lemmaSizes }, (pass) => {
    const cells = new Cells(pass.rounding, plan, fastKernels(task.problem));
    new CellSearch(contextOf(pass, newMaster), plan, cells).run(
      Stage.first(task.problem, order, pairs, task.limits.maxSpeakers),
    );
  });
}

function contextOf(pass: Pass, newMaster: MasterFactory): SearchContext {
  return {
    rounding: pass.rounding,
    budget: Infinity,
    get floor() {
      return pass.floor;
    },
    get needsExactness() {
      return pass.needsExactness;
    },
    found: (profile, rounded) => pass.found(profile, rounded),
    write: (step) => pass.proof.write(step),
    report: (work) => pass.report(work),
    shouldStop: () => pass.proof.secondsLeft() === 0,
    price: (problem, found) => searchPrices(problem, pass, newMaster, found),
  };
}
