// The plain reference: evaluate every profile in exact arithmetic.
import { hasConditions } from "../core/constraints.js";
import { allProfiles, countProfiles } from "../core/enumeration.js";
import { MAX_ENUMERATED_PROFILES } from "../proof/enumeration-rule.js";
import type { Engine } from "./engine-definition.js";
import type { Ledger, Task } from "./engine.js";
import { type Pauses, Resumable } from "./resumable.js";

/** For each profile, atom and bidder. The checker evaluates every profile once more. */
const WORK_PER_BID = 200;
const PROFILES_PER_STEP = 100;

export function* enumerate({ problem, limits, ranking }: Task, ledger: Ledger): Pauses {
  let count = 0;
  for (const profile of allProfiles(problem, limits)) {
    if (ledger.shouldStop()) return;
    ledger.offer(profile);
    if (++count % PROFILES_PER_STEP === 0) yield;
  }
  ledger.prove(ranking ? ledger.enough : ledger.best.value, { rule: "enumeration" });
}

export const engine: Engine = {
  kind: "reference",
  refusal({ problem, limits }) {
    const count = countProfiles(problem, limits);
    if (count <= MAX_ENUMERATED_PROFILES) return undefined;
    const shown = count < Infinity ? `about ${count.toExponential(1)}` : "more than 1e+308";
    return `there are ${shown} profiles, and it enumerates at most ${MAX_ENUMERATED_PROFILES.toExponential()}`;
  },
  suits: ({ limits }) => hasConditions(limits),
  expectedWork: ({ problem, limits }) =>
    WORK_PER_BID * countProfiles(problem, limits) * problem.weights.length * problem.bidderCount,
  open: ({ task, ledger }) => ({ prover: new Resumable(enumerate(task, ledger), ledger) }),
};
