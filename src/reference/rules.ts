import { blendsBound } from "./blends.js";
import { cellsBound } from "./cells.js";
import { enumerationBound } from "./enumeration.js";
import { Uncovered, must, wellFormed } from "./faults.js";
import { groupsBound } from "./groups.js";
import { intervalsBound } from "./intervals.js";
import type { JsonObject } from "./json.js";
import { type Assumption, piecesBound } from "./pieces.js";
import { type Reduced, hasConditions, relaxed } from "./reduced.js";
import { object, string } from "./shapes.js";
import { expertsBound } from "./slots.js";
import { splitBound } from "./split-search.js";
import { ceilingBound, mixedBound } from "./sum-rules.js";

/** Reads its own keys of the proof, and gives the proved bound in units. `claimed` is ⌊upperBound / unit⌋. */
export type Rule = (
  reduced: Reduced,
  proof: JsonObject,
  claimed: bigint,
  assumptions: Assumption[],
) => bigint;

export const RULES = new Map<string, Rule>([
  ["enumeration", enumerationBound],
  ["ceiling", ceilingBound],
  ["mixed", mixedBound],
  ["cells", cellsBound],
  ["experts", expertsBound],
  ["blends", blendsBound],
  ["groups", groupsBound],
  ["intervals", intervalsBound],
  ["split", (reduced, proof, _, assumptions) => splitBound(reduced, proof, assumptions)],
  [
    "pieces",
    (reduced, proof, claimed, assumptions) =>
      piecesBound(proof, assumptions, (inner, assumed) => ruleOf(inner)(reduced, inner, claimed, assumed)),
  ],
  ["relaxation", relaxationBound],
]);

/** Every other rule speaks of the relaxed instance. */
const USE_CONDITIONS = ["enumeration", "groups", "intervals", "pieces", "relaxation", "split"];

export function ruleOf(proof: JsonObject): Rule {
  const name = string(proof.get("rule"), "proof.rule");
  if (name === "ilp") throw new Uncovered(name);
  const rule = RULES.get(name);
  wellFormed(rule !== undefined, `proof.rule is the unknown rule ${JSON.stringify(name)}`);
  if (USE_CONDITIONS.includes(name)) return rule;
  return (reduced, own, claimed, assumptions) =>
    rule(relaxed(reduced), own, claimed, hasConditions(reduced) ? [] : assumptions);
}

function relaxationBound(reduced: Reduced, proof: JsonObject, claimed: bigint): bigint {
  must(hasConditions(reduced), "there is no condition to relax");
  const inner = object(proof.get("proof"), "proof.proof");
  return ruleOf(inner)(relaxed(reduced), inner, claimed, []);
}

export const ILP_ADVICE =
  "the reference checker does not cover the rule ilp; dsp export --format vipr writes a proof for viprchk";
