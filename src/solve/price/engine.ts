// The engine "price": priced bundles, for local experts and for one large mediator beside small ones.
import { reportsReaching } from "../../core/closure.js";
import { canonical, countParts, listParts, refine } from "../../core/partition.js";
import { expertSlots } from "../../bounds/slots.js";
import type { Engine, Ledger, Task } from "../engine.js";
import { runPasses } from "../passes.js";
import { loadMaster } from "./load-master.js";
import { searchPrices } from "./tree.js";
import { runSearch } from "../search/run-search.js";
import { areFreeExperts, branchRefusal, countBranches, expertRefusal, pricingRefusal } from "../structure.js";

const MAX_BRANCHES = 1e6;

/** Why the mediator with the most blocks cannot be priced, or undefined if it can. */
export function lastMediatorRefusal(task: Task): string | undefined {
  const { knowledge, weights } = task.problem;
  if (knowledge.length === 0) return undefined;
  const counts = knowledge.map(countParts);
  const last = counts.lastIndexOf(Math.max(...counts));
  const others = knowledge.filter((_, mediator) => mediator !== last);
  return pricingRefusal(task, listParts(refine(weights.length, others)), last);
}

async function priceExperts(task: Task, ledger: Ledger): Promise<void> {
  const newMaster = await loadMaster(task, true);
  await runPasses(task.problem, ledger, { rule: "experts" }, (pass) => {
    const { steps } = searchPrices(expertSlots(pass.rounding), pass, newMaster, (slotOfAtom, value) => {
      const profile = reportsReaching(canonical(slotOfAtom), task.problem.knowledge);
      if (profile) pass.found(profile, value);
    });
    for (const step of steps) pass.proof.write(step);
  });
}

export const engine: Engine = {
  refusal(task) {
    if (areFreeExperts(task)) return expertRefusal(task);
    if (countBranches(task) > MAX_BRANCHES) {
      return "it needs local experts without limits, or one large mediator beside others with few blocks";
    }
    return branchRefusal(task) ?? lastMediatorRefusal(task);
  },
  run: (task, ledger) => (areFreeExperts(task) ? priceExperts(task, ledger) : runSearch(task, ledger, true)),
};
