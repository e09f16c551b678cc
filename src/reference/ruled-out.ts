import type { Assumption, Fact } from "./pieces.js";

/**
 * "Assumptions", under the rule `cells`: a test of whether a possible group is ruled out. `fixed` holds the groups on
 * the way here, `mediator` is the one that reports, and `open` its open blocks.
 */
export function ruledOut(
  assumptions: Assumption[],
  fixed: Fact[],
  mediator: number,
  open: number,
): (group: number) => boolean {
  const isContradicted = (fact: Fact): boolean =>
    fixed.some(
      (known) => known.mediator === fact.mediator && known.index !== fact.index && known.index & fact.index,
    );
  const isRival = (fact: Fact): boolean => fact.mediator === mediator && (fact.index & open & -open) !== 0;
  const groupsOf = (facts: Fact[]): Set<number> => new Set(facts.filter(isRival).map(({ index }) => index));

  const tests = assumptions.map(({ anyOf, noneOf }) => {
    const forbidden = groupsOf(noneOf);
    const left = anyOf?.filter((fact) => !isContradicted(fact));
    const only = left?.every(isRival) ? groupsOf(left) : undefined;
    return (group: number): boolean => forbidden.has(group) || (only !== undefined && !only.has(group));
  });
  return (group) => tests.some((test) => test(group));
}
