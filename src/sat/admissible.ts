// Finds some profile that meets the constraints, whatever it earns.
import { type Constraints, admits, coarsestProfile, isLargeEnough } from "../core/constraints.js";
import { listParts, refine } from "../core/partition.js";
import type { Problem } from "../core/problem.js";
import type { Profile } from "../core/profile.js";
import { tryBalancedSplits } from "./balanced-splits.js";
import { SignalEncoding } from "./signal-encoding.js";
import { type SatOptions, withSolver } from "./with-solver.js";

/** Null if there is none, and undefined if stopped. The `exempt` mediators count towards neither limit. */
export async function findAdmissible(
  problem: Problem,
  constraints: Constraints,
  options: SatOptions,
  exempt: readonly number[] = constraints.public ?? [],
): Promise<Profile | null | undefined> {
  const size = problem.weights.length;
  const { minShare } = constraints;
  const coarsest = coarsestProfile(problem, constraints);
  if (admits(problem, constraints, coarsest)) return coarsest;
  // A part that is too small leaves one that is too small, however it is cut.
  if (!admits(problem, { ...constraints, apart: [] }, coarsest)) return null;

  const balanced = minShare && tryBalancedSplits(problem, { ...constraints, minShare }, options.shouldStop);
  if (balanced) return balanced;

  const encoding = new SignalEncoding(problem.knowledge, refine(size, coarsest), constraints, exempt);
  return withSolver(encoding.formula, options, async (solver) => {
    for (;;) {
      const answer = await solver.solve();
      if (!answer || "core" in answer) return answer && null;
      const profile = encoding.read(answer.model);
      if (!minShare) return profile;
      const small = listParts(refine(size, profile)).filter((part) => !isLargeEnough(part, minShare));
      if (small.length === 0) return profile;
      // A sum takes many clauses, so it is stated only for an atom whose part has turned out too small.
      const { masses } = minShare;
      for (const part of small)
        encoding.requireMass(
          part.reduce((heaviest, atom) => (masses[atom] > masses[heaviest] ? atom : heaviest)),
          minShare,
        );
    }
  });
}
