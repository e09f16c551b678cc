// The rule "intervals": the checker goes through the profiles of all mediators but one, whose signals are ranges,
// and finds that one's best report by dynamic programming.
import { IntervalSearch } from "../bounds/interval-search.js";
import { placeOf } from "../bounds/intervals.js";
import { asWholeNumber } from "../core/document.js";
import { ensure } from "../core/rejection.js";
import { MAX_ENUMERATED_PROFILES } from "./enumeration-rule.js";
import type { Claim } from "./rule.js";

const MAX_POSITIONS = 5_000;
/** Profiles of the other mediators, times intervals. */
const MAX_STEPS = 1e10;

/** Why the rule does not cover the search, or undefined if it does. */
export function sizeRefusal({ count, profileCount }: IntervalSearch): string | undefined {
  if (count > MAX_POSITIONS) return `the mediator with ranges has over ${MAX_POSITIONS} blocks`;
  const isSmall =
    profileCount <= MAX_ENUMERATED_PROFILES && profileCount * placeOf(0, count + 1) <= MAX_STEPS;
  return isSmall ? undefined : "the other mediators have too many profiles";
}

export function checkIntervals(
  { problem, limits, bound }: Claim,
  proof: Readonly<Record<string, unknown>>,
): void {
  const mediator = asWholeNumber(proof.mediator, '"mediator"');
  const ranged = limits.ranges?.find((entry) => entry.mediator === mediator);
  ensure(
    ranged !== undefined && !limits.public?.includes(mediator),
    "the mediator has no ranges, or is public",
  );
  ensure(problem.weights.length > 0, "this rule needs an atom");
  const search = new IntervalSearch(problem, limits, ranged);
  const refusal = sizeRefusal(search);
  ensure(refusal === undefined, refusal ?? "");
  for (const better of search.profilesAbove(() => bound))
    ensure(!better, "a profile earns more than the bound");
}
