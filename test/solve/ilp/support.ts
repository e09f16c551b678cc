import { Instance } from "../../../src/core/instance.js";
import { fromUnits } from "../../../src/core/weights.js";
import { enumerate } from "../../../src/solve/brute.js";
import { CheckedLedger } from "../../../src/solve/run/ledger.js";
import { loadBackend } from "../../../src/solve/ilp/backends/load.js";
import { BranchAndCut } from "../../../src/solve/ilp/branch-and-cut.js";
import { FORMULATION_NAMES, assess } from "../../../src/model/formulations.js";
import { taskOf } from "../../support/runs.js";

export { taskOf };

/** In units, by enumeration. */
export function optimumOf(task) {
  const ledger = new CheckedLedger(task);
  Array.from(enumerate(task, ledger));
  return ledger.best.value;
}

export const exactOptimum = (data, limits) =>
  fromUnits(Instance.from(data), optimumOf(taskOf(data, limits))).toString();

export function fitting({ problem, limits }, maxSize = 5000) {
  return FORMULATION_NAMES.filter((name) => {
    const size = assess(name, problem, limits);
    return typeof size === "number" && size <= maxSize;
  });
}

export async function runIlp(task, formulation, { backend, ledger = new CheckedLedger(task) } = {}) {
  const method = new BranchAndCut(task, ledger, {
    formulation,
    backend: backend ?? (await loadBackend(task.solver)),
  });
  await method.run();
  return { value: ledger.best.value, bound: method.search.bound, proof: method.proof(), method };
}
