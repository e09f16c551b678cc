import { type Constraints, hasConditions } from "../core/constraints.js";
import type { Problem } from "../core/problem.js";
import { bitLength } from "../core/rational.js";
import { bundleFormulation } from "./bundle.js";
import { compactFormulation } from "./compact.js";
import { pairFormulation } from "./pair.js";
import { productFormulation } from "./product.js";
import { type Formulation, MAX_ENTRIES } from "./program.js";

export const FORMULATION_NAMES = ["bundle", "product", "pair", "compact"] as const;
export type FormulationName = (typeof FORMULATION_NAMES)[number];

export const FORMULATIONS: Readonly<Record<FormulationName, Formulation>> = {
  bundle: bundleFormulation,
  product: productFormulation,
  pair: pairFormulation,
  compact: compactFormulation,
};

/** Enough binary digits for any bid on any part. */
export function weightBits({ weights }: Problem): number {
  let total = 0n;
  for (const row of weights) for (const weight of row) total += weight;
  return bitLength(total);
}

/** The size of a program that may be built, or the reason why it may not. */
export function assess(name: FormulationName, problem: Problem, limits: Constraints): number | string {
  const formulation = FORMULATIONS[name];
  if (hasConditions(limits) && !formulation.takesConditions) return "it takes no condition but together";
  const misfit = formulation.misfit?.(problem, limits);
  if (misfit !== undefined) return misfit;
  const size = formulation.size(problem, limits);
  if (size === Infinity) return "it would have too many variables";
  // Long numbers and long lists of bids make each entry dearer.
  const allowed =
    MAX_ENTRIES / Math.max(1, weightBits(problem) / 1024) / Math.max(1, problem.bidderCount / 200);
  if (size <= allowed) return size;

  return `it would have about ${size.toExponential(1)} entries, and the limit is ${allowed.toExponential(1)}`;
}
