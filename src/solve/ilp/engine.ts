// Branch and cut on an integer program, with a proof made of the duals of its relaxations.
import { loadBackend } from "./backends/load.js";
import { BranchAndCut } from "./branch-and-cut.js";
import { chooseFormulation, patienceWithPair } from "./choice.js";
import type { Engine } from "../engine.js";

export const engine: Engine = {
  refusal({ problem, limits }) {
    const choice = chooseFormulation(problem, limits);
    return "refusal" in choice ? choice.refusal : undefined;
  },

  async run(task, ledger) {
    const { problem, limits } = task;
    const choice = chooseFormulation(problem, limits);
    if ("refusal" in choice) return;
    const backend = await loadBackend(task.solver);
    const first = new BranchAndCut(task, ledger, { ...choice, backend });
    const patience = choice.formulation === "pair" ? patienceWithPair(problem, limits) : Infinity;
    await first.run(patience);
    const stalled = first.search.bound > ledger.enough && first.search.nodeCount >= patience;
    if (stalled) await new BranchAndCut(task, ledger, { formulation: "bundle", backend }).run();
  },
};
