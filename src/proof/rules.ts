import { hasConditions } from "../core/constraints.js";
import { asObject, asText } from "../core/document.js";
import { InputError, quote } from "../core/errors.js";
import { ensure } from "../core/rejection.js";
import { checkBlends } from "./blends-rule.js";
import { checkEnumeration } from "./enumeration-rule.js";
import { checkGroups } from "./groups/rule.js";
import { checkIlp } from "./ilp/rule.js";
import { checkIntervals } from "./intervals-rule.js";
import { checkCeiling, checkMixed } from "./mixed-rule.js";
import { piecesOf } from "./pieces-rule.js";
import { relaxClaim } from "./relaxation-rule.js";
import type { Claim, Rule } from "./rule.js";
import { checkSplit } from "./split/rule.js";
import { checkStepped } from "./stepped-rules.js";

const RULES = new Map<string, Rule>([
  ["enumeration", checkEnumeration],
  ["ceiling", checkCeiling],
  ["mixed", checkMixed],
  ["cells", checkStepped],
  ["experts", checkStepped],
  ["groups", checkGroups],
  ["blends", checkBlends],
  ["ilp", checkIlp],
  ["split", checkSplit],
  ["intervals", checkIntervals],
  ["pieces", checkPieces],
  ["relaxation", checkRelaxation],
]);

/** Any other rule would count a public mediator against the limits, so it is handed the claim without conditions. */
const KNOW_CONDITIONS = new Set([
  "enumeration",
  "groups",
  "ilp",
  "intervals",
  "split",
  "pieces",
  "relaxation",
]);

function checkRelaxation(claim: Claim, input: Readonly<Record<string, unknown>>): void {
  ensure(hasConditions(claim.limits), "there is no condition to relax");
  checkProof(relaxClaim(claim), input.proof);
}

function checkPieces(claim: Claim, proof: Readonly<Record<string, unknown>>): void {
  for (const piece of piecesOf(claim, proof)) checkProof(piece.claim, piece.proof);
}

/** Returns only if `input` proves the claim. */
export function checkProof(claim: Claim, input: unknown): void {
  const proof = asObject(input, '"proof"');
  const name = asText(proof.rule, "the proof's rule");
  const rule = RULES.get(name);
  if (!rule)
    throw new InputError(`unknown rule ${quote(name)}; the rules are ${[...RULES.keys()].join(", ")}`);
  rule(KNOW_CONDITIONS.has(name) ? claim : relaxClaim(claim), proof);
}
