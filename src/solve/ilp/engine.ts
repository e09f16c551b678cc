// Branch and cut on an integer program, with a proof made of the duals of its relaxations.
import { expertFields } from "../../core/experts.js";
import { castRoles } from "../couple/roles.js";
import type { Engine } from "../engine-definition.js";
import type { Ledger, Task } from "../engine.js";
import { type AsyncPauses, Resumable } from "../resumable.js";
import { areFreeExperts, branchRefusal, speakerBlockCounts } from "../structure.js";
import { chooseFormulation, patienceWithPair } from "./choice.js";

/** With more atoms, the integer program finishes only by luck. */
const MOST_ATOMS = 200;
/** Loading a solver. */
const FIRST_WORK = 1e8;
/** For each unit of the formulation's guess. */
const WORK_PER_UNIT = 3000;

export async function* branchAndCut(task: Task, ledger: Ledger): AsyncPauses {
  const { problem, limits } = task;
  const choice = chooseFormulation(problem, limits);
  if ("refusal" in choice) return;
  const [{ loadBackend }, { BranchAndCut }] = await Promise.all([
    import("./backends/load.js"),
    import("./branch-and-cut.js"),
  ]);
  const backend = await loadBackend(task.solver);
  const first = new BranchAndCut(task, ledger, { formulation: choice.formulation, backend });
  const patience = choice.formulation === "pair" ? patienceWithPair(problem, limits) : Infinity;
  yield* first.nodes(patience);
  const stalled = first.search.bound > ledger.enough && first.search.nodeCount >= patience;
  if (stalled) yield* new BranchAndCut(task, ledger, { formulation: "bundle", backend }).nodes();
}

export const engine: Engine = {
  kind: "reference",
  refusal({ problem, limits }) {
    const choice = chooseFormulation(problem, limits);
    return "refusal" in choice ? choice.refusal : undefined;
  },
  /** One linear program cannot be set aside, so it runs only where the other engines are weak. */
  suits(task) {
    const { weights, knowledge } = task.problem;
    if (weights.length > MOST_ATOMS || speakerBlockCounts(task).length < 2) return false;
    if (engine.expectedWork(task) === Infinity) return false;
    if (expertFields(knowledge)) return !areFreeExperts(task);
    return branchRefusal(task) !== undefined && !castRoles(task).isTight;
  },
  expectedWork({ problem, limits }) {
    const choice = chooseFormulation(problem, limits);
    return "refusal" in choice ? Infinity : FIRST_WORK + WORK_PER_UNIT * choice.work;
  },
  open: ({ task, ledger }) => ({ prover: new Resumable(branchAndCut(task, ledger), ledger, FIRST_WORK) }),
  isBrief: () => false,
};
