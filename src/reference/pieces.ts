import { must, wellFormed } from "./faults.js";
import type { JsonObject } from "./json.js";
import { largest } from "./lists.js";
import { having, listOf, object, string, whole } from "./shapes.js";

export interface Fact {
  mediator: number;
  index: number;
}

/** "Facts and assumptions". Without `anyOf`, no fact has to hold. */
export interface Assumption {
  kind: "split" | "signal";
  anyOf?: Fact[];
  noneOf: Fact[];
}

const piecesKeys = having({ kind: string, lists: listOf(listOf(whole)), proofs: listOf(object) });

const factOf = (number: number): Fact => ({
  mediator: Math.floor(number / 2 ** 30),
  index: number % 2 ** 30,
});

/** The rule `pieces`. `boundOf` gives the proved bound of an inner proof. */
export function piecesBound(
  proof: JsonObject,
  assumptions: Assumption[],
  boundOf: (inner: JsonObject, assumed: Assumption[]) => bigint,
): bigint {
  const { kind, lists, proofs } = piecesKeys(proof, "proof");
  wellFormed(kind === "split" || kind === "signal", 'proof.kind must be "split" or "signal"');
  must(proofs.length === lists.length + 1, "there must be one proof more than there are lists");
  must(assumptions.length < 100, "there are 100 assumptions already");
  const facts = lists.map((list) => list.map(factOf));
  return largest(
    proofs.map((inner, index) =>
      boundOf(inner, [...assumptions, { kind, anyOf: facts[index], noneOf: facts.slice(0, index).flat() }]),
    ),
  );
}
