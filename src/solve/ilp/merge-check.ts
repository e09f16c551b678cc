// The SAT layer's part in the search. It turns the merges of a point into reports, or says which of them no
// reports within the limits can make, and that conflict becomes a cut.
import { withoutConditions } from "../../core/constraints.js";
import type { Profile } from "../../core/profile.js";
import type { Task } from "../engine.js";
import { type Conflict, conflictProgram } from "../../proof/ilp/cut.js";
import { MAX_CONFLICT_PAIRS } from "../../proof/ilp/rule.js";
import type { Step } from "../../proof/ilp/tree.js";
import { type Condition, decideMerges } from "../../sat/merges.js";
import { findReason } from "./reason.js";
import type { Togetherness } from "./rounding.js";

/** Only pairs that a point leaves in no more doubt than this are asked about, so it breaks any cut found. */
const DOUBT = 1e-4;

export interface Cut extends Conflict {
  readonly reason: readonly Step[];
}

/** Reports that make the point's merges, or a cut that the point breaks, or neither. */
export async function checkMerges(
  { problem, limits, sat }: Task,
  togetherness: Togetherness,
  shouldStop: () => boolean,
): Promise<{ profile: Profile } | { cut: Cut } | undefined> {
  const size = problem.weights.length;
  const conditions = conditionsOf(size, togetherness);
  const answer = await decideMerges(problem.knowledge, size, conditions, {
    limits: withoutConditions(problem, limits),
    sat,
    shouldStop,
  });
  if (!answer || "profile" in answer) return answer;
  if (answer.conflict.length > MAX_CONFLICT_PAIRS) return undefined;

  const clashing = answer.conflict.map((position) => conditions[position]);
  const [together, apart] = ["together", "apart"].map((wanted) =>
    clashing.filter(({ kind }) => kind === wanted).map(({ pair }) => pair),
  );
  const reason = findReason(conflictProgram(problem, limits, { together, apart }));
  return reason && { cut: { together, apart, reason } };
}

/** Each atom is tied to the first one that it is together with, and only those first ones are set apart. */
function conditionsOf(size: number, togetherness: Togetherness): Condition[] {
  const conditions: Condition[] = [];
  const firsts: number[] = [];
  for (let atom = 0; atom < size; atom++) {
    const partner = firsts.find((first) => togetherness(first, atom) >= 1 - DOUBT);
    if (partner !== undefined) {
      conditions.push({ kind: "together", pair: [partner, atom] });
      continue;
    }
    for (const first of firsts)
      if (togetherness(first, atom) <= DOUBT) conditions.push({ kind: "apart", pair: [first, atom] });
    firsts.push(atom);
  }
  return conditions;
}
