// The rule "relaxation": a proof about all profiles within wider limits, whatever the conditions.
import { withoutConditions } from "../core/constraints.js";
import type { Claim, Proof } from "./rule.js";

/** A claim without conditions that implies this one. */
export function relaxClaim(claim: Claim): Claim {
  return { ...claim, limits: withoutConditions(claim.problem, claim.limits) };
}

export function asRelaxation(proof: Proof): Proof {
  return { rule: "relaxation", proof };
}

/** The rule that does the work. */
export function mainRule({ rule, proof }: Proof): string {
  return rule === "relaxation" ? (proof as Proof).rule : rule;
}
