// Any mix of conditions, answered with a profile or with a minimal conflict.
import {
  type GivenCondition,
  type StatedConditions,
  gatherConditions,
  listConditions,
} from "../core/conditions.js";
import { admits } from "../core/constraints.js";
import type { Instance } from "../core/instance.js";
import { type Profile, speaks } from "../core/profile.js";
import { restrict } from "../core/restricted.js";
import { findAdmissible } from "./admissible.js";
import { Formula } from "./formula.js";
import type { MergeOptions } from "./merges.js";
import { shrinkCore } from "./minimal-core.js";
import type { SatSolver } from "./solver.js";

export type ConditionAnswer = { profile: Profile } | { conflict: GivenCondition[]; minimal: boolean };

/** The profile is on items, and nobody in it speaks without need. Undefined if stopped. */
export async function searchConditions(
  instance: Instance,
  conditions: StatedConditions,
  options: MergeOptions,
): Promise<ConditionAnswer | undefined> {
  const { problem, constraints, onItems } = restrict(instance, { ...options.limits, ...conditions });
  const found = await findAdmissible(problem, constraints, options);
  if (found === undefined) return undefined;
  if (found) {
    if (!admits(problem, constraints, found))
      throw new Error(`the model that ${options.sat} found does not answer the question`);
    const silence = new Int32Array(problem.weights.length);
    const profile = found.reduceRight((sofar: Profile, report, mediator) => {
      const quieter = sofar.with(mediator, silence);
      return speaks(report) && admits(problem, constraints, quieter) ? quieter : sofar;
    }, found);
    return { profile: onItems(profile) };
  }

  const given = listConditions(conditions);
  const selected = (selectors: readonly number[]): GivenCondition[] =>
    selectors.toSorted((a, b) => a - b).map((selector) => given[selector - 1]);
  const solver: SatSolver = {
    async solve(selectors = []) {
      if (options.shouldStop?.()) return undefined;
      const fewer = restrict(instance, { ...options.limits, ...gatherConditions(selected(selectors)) });
      // Public mediators stay exempt from the limits. Otherwise dropping a condition could make the rest harder.
      const profile = await findAdmissible(fewer.problem, fewer.constraints, options, constraints.public);
      return profile === undefined ? undefined : profile ? { model: [] } : { core: selectors };
    },
  };
  const formula = new Formula();
  const selectors = formula.newVariables(given.length);
  const { core, minimal } = await shrinkCore(formula, solver, selectors, selectors);
  return { conflict: selected(core), minimal };
}
