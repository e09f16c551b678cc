// The section "Conditions".
import { must, wellFormed } from "./faults.js";
import { type Fraction, exactString, fraction, isAtMost, written } from "./fractions.js";
import type { Instance } from "./instance.js";
import { bigSum, jointParts, labelsOf, largest, least, range } from "./lists.js";
import { type Shape, listOf, only, optional, string } from "./shapes.js";

const namePair: Shape<string[]> = (value, place) => {
  const names = listOf(string)(value, place);
  wellFormed(names.length === 2, `${place} must hold two names`);
  return names;
};

const share: Shape<Fraction> = (value, place) => {
  const number = exactString(value, place);
  wellFormed(number.top >= 0n && number.top <= number.bottom, `${place} must be from 0 to 1`);
  return number;
};

export const conditionsShape = only({
  together: optional(listOf(namePair)),
  apart: optional(listOf(namePair)),
  ranges: optional(listOf(string)),
  public: optional(listOf(string)),
  minShare: optional(share),
});
export type Named = Partial<ReturnType<typeof conditionsShape>>;

/** With items and mediators as numbers. A least share that is not set is 0. */
export interface Conditions {
  together: number[][];
  apart: number[][];
  ranges: Set<number>;
  public: Set<number>;
  minShare: Fraction;
}

export function numbered({ items, mediators }: Instance, named: Named): Conditions {
  const finder = (names: string[]): ((name: string) => number) => {
    const numbers = new Map(names.map((name, index) => [name, index]));
    return (name) => {
      const number = numbers.get(name);
      must(number !== undefined, `a condition names ${JSON.stringify(name)}, which the instance lacks`);
      return number;
    };
  };
  const [item, mediator] = [finder(items), finder(mediators.map(({ name }) => name))];
  return {
    together: (named.together ?? []).map((pair) => pair.map(item)),
    apart: (named.apart ?? []).map((pair) => pair.map(item)),
    ranges: new Set(named.ranges?.map(mediator)),
    public: new Set(named.public?.map(mediator)),
    minShare: named.minShare ?? fraction(0n),
  };
}

/** As a verdict repeats them: without empty lists, repeated mediators, or a share of 0. */
export function restated(named: Named): { conditions?: Record<string, unknown> } {
  const { together = [], apart = [], minShare = fraction(0n) } = named;
  const lists = { together, apart, ranges: [...new Set(named.ranges)], public: [...new Set(named.public)] };
  const entries: [string, unknown][] = Object.entries(lists).filter(([, list]) => list.length > 0);
  if (minShare.top > 0n) entries.push(["minShare", written(minShare)]);
  return entries.length > 0 ? { conditions: Object.fromEntries(entries) } : {};
}

/** `masses` are in proportion to the probabilities of items or of atoms, and add up to `total`. */
export function isLargeEnough(part: number[], masses: bigint[], total: bigint, minShare: Fraction): boolean {
  const mass = bigSum(part.map((element) => masses[element]));
  return mass === 0n || isAtMost(minShare, { top: mass, bottom: total });
}

/** `reports` gives each mediator's signal for each item. */
export function checkConditions(instance: Instance, conditions: Conditions, reports: number[][]): void {
  const { items, mediators, masses } = instance;
  const parts = jointParts(items.length, reports);
  const joint = labelsOf(parts);
  for (const [a, b] of conditions.together)
    must(joint[a] === joint[b], "the reports separate items that must stay together");
  for (const [a, b] of conditions.apart)
    must(joint[a] !== joint[b], "the reports join items that must be apart");
  for (const index of conditions.public)
    must(
      new Set(reports[index]).size === new Set(mediators[index].partOf).size,
      "a public mediator keeps something back",
    );
  for (const index of conditions.ranges) {
    const { partOf } = mediators[index];
    const signals = range(items.length)
      .sort((a, b) => partOf[a] - partOf[b])
      .map((item) => reports[index][item]);
    const runs = signals.filter((signal, place) => signal !== signals[place - 1]);
    must(runs.length === new Set(runs).size, "a signal is not a range");
  }
  const total = bigSum(masses);
  must(
    parts.every((part) => isLargeEnough(part, masses, total, conditions.minShare)),
    "a part is below the least share",
  );
}

/** By mediator and item, a label for its merged part. Under ranges the labels keep the order of the parts. */
export function mergedParts({ mediators }: Instance, conditions: Conditions): number[][] {
  return mediators.map(({ partOf }, index) =>
    conditions.together.reduce((labels, pair) => {
      const ends = pair.map((item) => labels[item]);
      const [low, high] = [least(ends), largest(ends)];
      const joins = (label: number): boolean =>
        label === high || (conditions.ranges.has(index) && label > low && label < high);
      return labels.map((label) => (joins(label) ? low : label));
    }, partOf),
  );
}
