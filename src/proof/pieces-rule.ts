// The rule "pieces": a division into cases, each with a proof that stands alone. The cases cover every profile
// by their form, so there is nothing to check but the proofs.
import { type Division, caseOf } from "../core/assumptions.js";
import { asList, asOneOf, asWholeNumber } from "../core/document.js";
import { ensure } from "../core/rejection.js";
import type { Claim, Proof } from "./rule.js";

/** The check recurses once for each. */
export const MAX_ASSUMPTIONS = 100;

export function joinProofs({ kind, lists }: Division, proofs: readonly Proof[]): Proof {
  return { rule: "pieces", kind, lists, proofs };
}

/** The claims that together give `claim`, each with what is offered as its proof. */
export function* piecesOf(
  claim: Claim,
  proof: Readonly<Record<string, unknown>>,
): Generator<{ claim: Claim; proof: unknown }> {
  const { assumptions = [] } = claim;
  const kind = asOneOf(proof.kind, ["split", "signal"] as const, '"kind"');
  const lists = Array.from(asList(proof.lists, '"lists"'), (list) =>
    Array.from(asList(list, "a list of facts"), (fact) => asWholeNumber(fact, "a fact")),
  );
  const proofs = asList(proof.proofs, '"proofs"');
  ensure(proofs.length === lists.length + 1, "there is not one proof for each case");
  ensure(assumptions.length < MAX_ASSUMPTIONS, "the pieces are nested too deeply");
  for (let index = 0; index < proofs.length; index++) {
    const assumed = [...assumptions, caseOf({ kind, lists }, index)];
    yield { claim: { ...claim, assumptions: assumed }, proof: proofs[index] };
  }
}
