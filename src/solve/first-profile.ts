// The profile that a run starts from, or the reason why there is none.
import type { GivenCondition, Restrictions } from "../core/conditions.js";
import { admits, coarsestProfile } from "../core/constraints.js";
import type { StopOptions } from "../core/deadline.js";
import { InputError, at } from "../core/errors.js";
import { type ProfileInput, resolveProfile } from "../core/evaluate.js";
import type { Instance } from "../core/instance.js";
import { type Profile, readReports } from "../core/profile.js";
import { type Restricted, meetsRestrictions } from "../core/restricted.js";
import { feasible } from "../sat/feasible.js";
import type { SatName } from "../sat/names.js";

/** What `solve` gives when it has no profile that meets the conditions. */
export type Unsolved =
  | {
      readonly status: "infeasible";
      /** Some of the given conditions, which no reports within the limits meet. */
      readonly conflict: readonly GivenCondition[];
      /** Whether the rest can be met once any one is dropped. False only after a stop. */
      readonly minimal: boolean;
      /** Why, in sentences for people. Empty unless the conflict is minimal. */
      readonly explanation: readonly string[];
    }
  /** Stopped before reports or a conflict were found. */
  | { readonly status: "undecided" };

export interface StartOptions extends StopOptions {
  readonly sat: SatName;
  readonly start?: ProfileInput;
}

/** `start` is on atoms. It is left out where the ledger's own first profile, the coarsest, will do. */
export async function findStart(
  instance: Instance,
  restrictions: Restrictions,
  { problem, constraints, onAtoms }: Restricted,
  { start: given, ...search }: StartOptions,
): Promise<{ start?: Profile } | Unsolved> {
  if (given !== undefined) {
    const profile = at("start", () => resolveProfile(instance, given));
    const start = onAtoms(profile);
    const conditions = { ...restrictions, maxSignals: undefined, maxSpeakers: undefined };
    if (!meetsRestrictions(instance, conditions, profile))
      throw new InputError("the profile to start from does not meet the conditions");
    if (!admits(problem, constraints, start))
      throw new InputError("the profile to start from has more signals or speakers than the limits allow");
    return { start };
  }
  if (admits(problem, constraints, coarsestProfile(problem, constraints))) return {};
  const answer = await feasible(instance, { ...restrictions, ...search });
  if (answer.feasible === null) return { status: "undecided" };
  if (answer.feasible) return { start: onAtoms(readReports(instance, answer.reports)) };
  const { conflict, minimal, explanation } = answer;
  return { status: "infeasible", conflict, minimal, explanation };
}
