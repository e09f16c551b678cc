// How likely the parts of a partition are.
import type { Instance } from "./instance.js";
import { type Labels, listParts } from "./partition.js";
import { type Rational, sumOf } from "./rational.js";

/** The probability of each part. */
export function chancesOf({ prior }: Instance, labels: Labels): Rational[] {
  const masses = listParts(labels).map((items) => sumOf(items.map((item) => prior[item])));
  const total = sumOf(masses);
  return masses.map((mass) => mass.dividedBy(total));
}

/** Positions in `chances`, the likeliest first. Equal ones keep their order. */
export function likeliestFirst(chances: readonly Rational[]): number[] {
  return [...chances.keys()].sort((first, second) => chances[second].compare(chances[first]));
}

/** The number that people are shown for each part of a report: from 1, by falling probability. */
export function signalNumbers(instance: Instance, report: Labels): number[] {
  const chances = chancesOf(instance, report);
  const numbers = new Array<number>(chances.length);
  likeliestFirst(chances).forEach((part, rank) => (numbers[part] = rank + 1));
  return numbers;
}
