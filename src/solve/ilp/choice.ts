// Which formulation suits a problem.
import type { Constraints } from "../../core/constraints.js";
import type { Problem } from "../../core/problem.js";
import { FORMULATION_NAMES, type FormulationName, assess, weightBits } from "../../model/formulations.js";

/**
 * A guess at the work, from the number of entries. The product's bounds are the tightest, but its relaxation
 * is so degenerate that it pays only while small. The pair's are the loosest, and cost many branches.
 * The compact one is the last resort.
 */
const WORK: Readonly<Record<FormulationName, (size: number) => number>> = {
  bundle: (size) => size,
  product: (size) => size ** 2 / 10_000,
  pair: (size) => 30 * size,
  compact: () => Infinity,
};

export type Choice =
  { readonly formulation: FormulationName; readonly work: number } | { readonly refusal: string };

/** The best of `names` that fits, or why none does. */
export function chooseFormulation(
  problem: Problem,
  limits: Constraints,
  names: readonly FormulationName[] = FORMULATION_NAMES,
): Choice {
  const reasons: string[] = [];
  let best: { formulation: FormulationName; work: number } | undefined;
  for (const formulation of names) {
    const size = assess(formulation, problem, limits);
    if (typeof size === "string") reasons.push(`the ${formulation} formulation does not fit, as ${size}`);
    else if (!best || WORK[formulation](size) < best.work)
      best = { formulation, work: WORK[formulation](size) };
  }
  return best ?? { refusal: reasons.join("; ") };
}

/** Past this many binary digits, weights can differ by less than a solver's tolerances. */
const SHORT_WEIGHT_BITS = 20;
const LEAST_NODES = 1_000;
const ENTRIES_PER_NODE = 250;

/**
 * How many nodes the pair formulation gets before the bundle takes over. Refining duals cannot undo the
 * rounding of the weights in its rows, so near-ties can stall it, while the bundle has none there.
 */
export function patienceWithPair(problem: Problem, limits: Constraints): number {
  const size = weightBits(problem) > SHORT_WEIGHT_BITS ? assess("bundle", problem, limits) : undefined;
  return typeof size === "number" ? LEAST_NODES + size / ENTRIES_PER_NODE : Infinity;
}
