import { cellsBound } from "./cells.js";
import { enumerationBound } from "./enumeration.js";
import type { JsonObject } from "./json.js";
import type { Reduced } from "./reduced.js";
import { expertsBound } from "./slots.js";
import { ceilingBound, mixedBound } from "./sum-rules.js";

/** Reads its own keys of the proof, and gives the proved bound in units. */
export type Rule = (reduced: Reduced, proof: JsonObject) => bigint;

export const RULES = new Map<string, Rule>([
  ["enumeration", enumerationBound],
  ["ceiling", ceilingBound],
  ["mixed", mixedBound],
  ["cells", cellsBound],
  ["experts", expertsBound],
]);

export const ILP_ADVICE =
  "the reference checker does not cover the rule ilp; dsp export --format vipr writes a proof for viprchk";
