import { InputError } from "../core/errors.js";
import { Rejection } from "../core/rejection.js";
import type { Claim, Proof } from "../proof/rule.js";
import { checkProof } from "../proof/rules.js";

/**
 * Checks a copy of an engine's proof and returns that, so that nothing which the engine still holds can change
 * what was accepted. Throws a Rejection also if the proof is malformed, since that is no fault of the input.
 */
export function checkedCopy(claim: Claim, proof: Proof): Proof {
  const copy = structuredClone(proof);
  try {
    checkProof(claim, copy);
  } catch (error) {
    throw error instanceof InputError ? new Rejection(error.message) : error;
  }
  return copy;
}
