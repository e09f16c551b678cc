// The section "The best joint partitions".
import { must, wellFormed } from "./faults.js";
import { type Fraction, exactString, floorDivide, fraction, over, times, written } from "./fractions.js";
import type { Instance } from "./instance.js";
import type { JsonObject } from "./json.js";
import { jointParts, largest } from "./lists.js";
import { type Reduced, revenueOf, weightedForm } from "./reduced.js";
import { ruleOf } from "./rules.js";
import { atLeast, having, listOf, object, only, optional, string } from "./shapes.js";

export const reportsShape = listOf(having({ mediator: string, partition: listOf(listOf(string)) }));
export type Reports = ReturnType<typeof reportsShape>;

export const bestShape = only({
  count: atLeast(1),
  runnersUp: listOf(only({ revenue: exactString, reports: reportsShape })),
  othersAtMost: optional(exactString),
  proof: optional(object),
});

export interface BestOutcome {
  revenues: string[];
  unique: boolean | null;
}

/** `signalsOf` checks reports, and gives each mediator's signal for each item. */
export function checkBest(
  instance: Instance,
  reduced: Reduced,
  own: { revenue: Fraction; reports: Reports; isOptimal: boolean },
  { count, runnersUp, othersAtMost, proof }: ReturnType<typeof bestShape>,
  signalsOf: (reports: Reports) => number[][],
): { isCertified: boolean; best: BestOutcome } {
  wellFormed(!othersAtMost === !proof, "best must have both othersAtMost and proof, or neither");
  const entries = [own, ...runnersUp];
  const listed = new Set<string>();
  const earnings = entries.map(({ revenue, reports }) => {
    const signals = signalsOf(reports);
    const onAtoms = signals.map((signalOf) => reduced.firstItems.map((item) => signalOf[item]));
    listed.add(weightedForm(reduced, jointParts(reduced.atoms.length, onAtoms)));
    const units = revenueOf(instance.weights, jointParts(instance.items.length, signals));
    must(
      written(times(fraction(units), instance.unit)) === written(revenue),
      `a runner-up does not earn the stated ${written(revenue)}`,
    );
    return units;
  });
  must(listed.size === entries.length, "a joint partition is listed twice");
  must(
    earnings.every((units, place) => place === 0 || units <= earnings[place - 1]),
    "a runner-up earns more than the one before it",
  );

  let others = earnings[0];
  if (othersAtMost && proof) {
    const claimed = claimedOfOthers({ ...reduced, listed }, over(othersAtMost, instance.unit), proof);
    if (claimed < others) others = claimed;
  }
  const hasTie = earnings[1] === earnings[0];
  const isDecided = own.isOptimal && (hasTie || others < earnings[0]);
  return {
    isCertified: own.isOptimal && others <= (earnings[count - 1] ?? -1n),
    best: {
      revenues: entries.slice(0, count).map(({ revenue }) => written(revenue)),
      unique: isDecided ? !hasTie : null,
    },
  };
}

function claimedOfOthers(reduced: Reduced, { top, bottom }: Fraction, proof: JsonObject): bigint {
  const claimed = largest([-1n, floorDivide(top, bottom)]);
  must(
    ruleOf(proof)(reduced, proof, claimed, []) <= claimed,
    "the proof about the joint partitions that are not listed gives only a weaker bound",
  );
  return claimed;
}
