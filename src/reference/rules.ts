import { blendsBound } from "./blends.js";
import { cellsBound } from "./cells.js";
import { enumerationBound } from "./enumeration.js";
import { must, wellFormed } from "./faults.js";
import { groupsBound } from "./groups.js";
import type { JsonObject } from "./json.js";
import { type Reduced, hasConditions, relaxed } from "./reduced.js";
import { object, string } from "./shapes.js";
import { expertsBound } from "./slots.js";
import { ceilingBound, mixedBound } from "./sum-rules.js";

/** Reads its own keys of the proof, and gives the proved bound in units. `claimed` is ⌊upperBound / unit⌋. */
export type Rule = (reduced: Reduced, proof: JsonObject, claimed: bigint) => bigint;

export const RULES = new Map<string, Rule>([
  ["enumeration", enumerationBound],
  ["ceiling", ceilingBound],
  ["mixed", mixedBound],
  ["cells", cellsBound],
  ["experts", expertsBound],
  ["blends", blendsBound],
  ["groups", groupsBound],
  ["relaxation", relaxationBound],
]);

/** Every other rule speaks of the relaxed instance. */
const USE_CONDITIONS = ["enumeration", "relaxation"];

export function ruleOf(proof: JsonObject): Rule {
  const name = string(proof.get("rule"), "proof.rule");
  const rule = RULES.get(name);
  wellFormed(rule !== undefined, `proof.rule is the unknown rule ${JSON.stringify(name)}`);
  return USE_CONDITIONS.includes(name) ? rule : (reduced, ...rest) => rule(relaxed(reduced), ...rest);
}

/** The proof itself, or the one that it holds under the rule `relaxation`. */
export function mainProof(proof: JsonObject): JsonObject {
  return proof.get("rule") === "relaxation" ? object(proof.get("proof"), "proof.proof") : proof;
}

function relaxationBound(reduced: Reduced, proof: JsonObject, claimed: bigint): bigint {
  must(hasConditions(reduced), "there is no condition to relax");
  return ruleOf(mainProof(proof))(relaxed(reduced), mainProof(proof), claimed);
}

export const ILP_ADVICE =
  "the reference checker does not cover the rule ilp; dsp export --format vipr writes a proof for viprchk";
