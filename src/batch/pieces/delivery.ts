// Holds the outcome of a piece that comes from outside to its shape. What it says is believed.
import { asList, asObject, asOneOf, asText, asWholeNumber } from "../../core/document.js";
import { InputError } from "../../core/errors.js";
import type { Delivery } from "../../solve/pieces/order.js";

function expect(condition: boolean, what: string): void {
  if (!condition) throw new InputError(`${what} is malformed`);
}

const isAmount = (value: unknown): boolean => typeof value === "number" && value >= 0 && value < Infinity;

function readProved(input: unknown): void {
  if (input === undefined) return;
  const { bound, proof } = asObject(input, "a proved bound");
  expect(typeof bound === "bigint", "a bound");
  asText(asObject(proof, "a proof").rule, "a proof's rule");
}

export function readDelivery(input: unknown): Delivery {
  const {
    work,
    seconds,
    profiles,
    proved,
    division,
    advice,
    provedCases = [],
  } = asObject(input, "the outcome");
  expect(isAmount(work) && isAmount(seconds), "the work");
  for (const profile of asList(profiles, '"profiles"'))
    expect(
      asList(profile, "a profile").every((report) => report instanceof Int32Array),
      "a profile",
    );
  for (const one of [proved, ...asList(provedCases, '"provedCases"')]) readProved(one);
  if (division === undefined) return input as Delivery;

  const { kind, lists } = asObject(division, "the division");
  asOneOf(kind, ["split", "signal"], "the kind of its facts");
  const caseCount = asList(lists, '"lists"').length + 1;
  for (const list of asList(lists, '"lists"'))
    for (const fact of asList(list, "a list of facts")) asWholeNumber(fact, "a fact");
  if (advice !== undefined) {
    const [order, shares] = ["order", "shares"].map((key) =>
      asList(asObject(advice, "the advice")[key], `"${key}"`),
    );
    const isWhole = order.length === caseCount && [...order.keys()].every((index) => order.includes(index));
    expect(isWhole && shares.length === caseCount && shares.every(isAmount), "the advice");
  }
  return input as Delivery;
}
