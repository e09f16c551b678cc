import { blendsBound } from "./blends.js";
import { cellsBound } from "./cells.js";
import { enumerationBound } from "./enumeration.js";
import { groupsBound } from "./groups.js";
import type { JsonObject } from "./json.js";
import type { Reduced } from "./reduced.js";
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
]);

export const ILP_ADVICE =
  "the reference checker does not cover the rule ilp; dsp export --format vipr writes a proof for viprchk";
