// Puts into words a minimal conflict that involves ranges, a public mediator or the least share.
import type { StatedConditions } from "../core/conditions.js";
import { coarsestProfile, isLargeEnough } from "../core/constraints.js";
import type { Instance } from "../core/instance.js";
import { listParts, refine } from "../core/partition.js";
import type { SignalLimits } from "../core/profile.js";
import { Rational } from "../core/rational.js";
import { type Restricted, restrict } from "../core/restricted.js";

const LIST = new Intl.ListFormat("en-GB");
const named = (name: string): string => JSON.stringify(name);
const listed = (names: readonly string[]): string => LIST.format(names.map(named));

/** A sentence to each step. */
export function explainConditions(
  instance: Instance,
  conflict: StatedConditions,
  limits: SignalLimits,
): string[] {
  const { together = [], apart = [], ranges = [], public: known = [], minShare } = conflict;
  const restricted = restrict(instance, conflict);
  if (apart.length === 0 && minShare !== undefined) return explainSmallCell(instance, conflict, restricted);
  if (apart.length === 0) {
    const [[one, other]] = together;
    return [`${listed(known)} is public, so bidders can always tell ${named(one)} from ${named(other)}.`];
  }

  const { problem, constraints } = restricted;
  const ableFor = (constraints.apart ?? []).map(([one, other]) =>
    instance.mediators.filter(
      (_, index) => problem.knowledge[index][one] !== problem.knowledge[index][other],
    ),
  );
  const given = together.length > 0 ? "Given what must stay together, only" : "Only";
  const steps = [
    ...ranges.map(
      (name) => `A signal of ${named(name)} that holds two of its blocks holds all those between them.`,
    ),
    ...known.map((name) => `${named(name)} is public, so it splits the items before anybody speaks.`),
    ...apart.map(([one, other], index) => {
      const pair = `${named(one)} from ${named(other)}`;
      const able = ableFor[index].map(({ name }) => name);
      return able.length > 0
        ? `${given} ${listed(able)} can separate ${pair}.`
        : `So, given what must stay together, no mediator can separate ${pair}.`;
    }),
  ];
  if (ableFor.some((able) => able.length === 0)) return steps;
  const what = apart.length === 1 ? "this pair" : "all these pairs";
  const within = Object.keys(limits).length > 0 ? " within the limits" : "";
  return [
    ...steps,
    minShare === undefined
      ? `So separating ${what} takes more signals or speakers than the limits allow.`
      : `Every way of separating ${what}${within} leaves a part whose probability is below ${minShare}.`,
  ];
}

function explainSmallCell(
  instance: Instance,
  { public: known = [], minShare }: StatedConditions,
  { problem, constraints, itemsOfAtom }: Restricted,
): string[] {
  const { masses, least } = constraints.minShare ?? { masses: [], least: 0n };
  const cells = listParts(refine(problem.weights.length, coarsestProfile(problem, constraints)));
  const small = cells.find((cell) => !isLargeEnough(cell, { masses, least })) ?? [];
  const massOf = (atoms: Iterable<number>): bigint =>
    [...atoms].reduce((sum, atom) => sum + masses[atom], 0n);
  const item = named(instance.items[itemsOfAtom[small[0]][0]]);
  const share = Rational.of(massOf(small), massOf(masses.keys()));
  return [
    `${listed(known)} ${known.length === 1 ? "is" : "are"} public, which alone puts ${item} in a part of probability ${share}.`,
    `That is below ${minShare}, and more signals can only make the part smaller.`,
  ];
}
