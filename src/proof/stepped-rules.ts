// The rules whose proofs are a few settings and a list of steps. They derive a bound as they read.
import type { Constraints } from "../core/constraints.js";
import type { Problem } from "../core/problem.js";
import { replayCells } from "./cells-rule.js";
import { replayPrices } from "./prices-rule.js";
import { ensure } from "../core/rejection.js";
import { type Rounding, readRounding } from "../bounds/rounding.js";
import type { Claim } from "./rule.js";
import { expertSlots } from "../bounds/slots.js";
import { type Steps, readSteps } from "./steps.js";

type Settings = Readonly<Record<string, unknown>>;

/** The rule "experts". It ignores the limits, which can only lower the optimum. */
function replayExperts(
  problem: Problem,
  proof: Settings,
  steps: Steps,
): { rounding: Rounding; bound: number } {
  const rounding = readRounding(problem, proof.baseline);
  return { rounding, bound: replayPrices(expertSlots(rounding), steps) };
}

/** The bound that the steps prove, in units. Throws a Rejection if they prove none. */
export function deriveBound(
  problem: Problem,
  limits: Constraints,
  proof: Settings,
  steps: Steps,
  more: Pick<Claim, "assumptions" | "listed" | "plain"> = {},
): bigint {
  ensure(problem.weights.length > 0, "this rule needs an atom");
  const { rounding, bound } =
    proof.rule === "experts"
      ? replayExperts(problem, proof, steps)
      : replayCells({ ...more, problem, limits }, proof, steps);
  ensure(Number.isFinite(bound), "the steps end before they prove any bound");
  return rounding.toUnits(bound);
}

export function checkStepped({ problem, limits, bound, ...more }: Claim, proof: Settings): void {
  const steps = readSteps(proof.steps);
  ensure(deriveBound(problem, limits, proof, steps, more) <= bound, "the steps prove only a weaker bound");
  ensure(steps.ended(), "steps are left over after the proof is complete");
}
