// The rule "relaxation": a proof about all profiles within wider limits, whatever the conditions.
import { hasConditions, withoutConditions } from "../core/constraints.js";
import type { Claim, Proof } from "./rule.js";

/**
 * A claim without conditions that implies this one. It has other optima, and twins may leave one to a piece that
 * keeps the conditions, so the assumptions go with them.
 */
export function relaxClaim(claim: Claim): Claim {
  const assumptions = hasConditions(claim.limits) ? [] : claim.assumptions;
  return { ...claim, limits: withoutConditions(claim.problem, claim.limits), assumptions };
}

export function asRelaxation(proof: Proof): Proof {
  return { rule: "relaxation", proof };
}
