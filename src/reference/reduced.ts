import { type Conditions, isLargeEnough, mergedParts, numbered } from "./conditions.js";
import { type Fraction, fraction } from "./fractions.js";
import type { Instance } from "./instance.js";
import { bigSum, jointParts, labelsOf, largest, range, secondLargest, splitBy } from "./lists.js";

/** A set of atoms, in increasing order. */
export type Atoms = number[];

export interface Mediator {
  blocks: Atoms[];
  /** By atom. */
  blockOf: number[];
  /** Under ranges, its blocks in their order. */
  order?: number[];
  isPublic?: boolean;
}

/** The reduced instance, with the certificate's limits and conditions. A limit that is not set is Infinity. */
export interface Reduced {
  atoms: Atoms;
  /** By atom, one of its items. */
  firstItems: number[];
  /** The weighted forms of the joint partitions that the proof is not about. */
  listed: ReadonlySet<string>;
  /** By bidder, then by atom. */
  weights: bigint[][];
  mediators: Mediator[];
  maxSignals: number;
  maxSpeakers: number;
  apart: Atoms[];
  /** By atom. Over `totalMass`, it is the probability. */
  masses: bigint[];
  totalMass: bigint;
  minShare: Fraction;
}

export const bidsOn = (weights: bigint[][], set: number[]): bigint[] =>
  weights.map((row) => bigSum(set.map((element) => row[element])));

/** The sum of f over the parts, which are sets of items or of atoms, as the weights are. */
export function revenueOf(weights: bigint[][], parts: number[][]): bigint {
  return weights.length < 2 ? 0n : bigSum(parts.map((part) => secondLargest(bidsOn(weights, part))));
}

/** Steps 2 and 3 of "The reduced instance", as "Conditions" changes them. */
export function reduce(
  instance: Instance,
  { maxSignals = Infinity, maxSpeakers = Infinity },
  conditions: Conditions = numbered(instance, {}),
): Reduced {
  const { items, weights, masses } = instance;
  const { minShare } = conditions;
  const partitions = mergedParts(instance, conditions);
  const named = new Set(conditions.apart.flat());
  const isNeeded = (item: number): boolean => named.has(item) || (minShare.top > 0n && masses[item] > 0n);
  const sets = jointParts(items.length, partitions).filter(
    (set) => bidsOn(weights, set).some((bid) => bid > 0n) || set.some(isNeeded),
  );
  const atoms = range(sets.length);
  return {
    atoms,
    firstItems: sets.map(([item]) => item),
    listed: new Set(),
    weights: weights.map((row) => sets.map((set) => bigSum(set.map((item) => row[item])))),
    mediators: partitions.map((partOf, index) => {
      const placeOf = (atom: number): number => partOf[sets[atom][0]];
      const blocks = splitBy(atoms, placeOf);
      const order = conditions.ranges.has(index)
        ? range(blocks.length).sort((a, b) => placeOf(blocks[a][0]) - placeOf(blocks[b][0]))
        : undefined;
      return { blocks, blockOf: labelsOf(blocks), order, isPublic: conditions.public.has(index) };
    }),
    maxSignals,
    maxSpeakers,
    apart: conditions.apart.map((pair) => pair.map((item) => sets.findIndex((set) => set.includes(item)))),
    masses: sets.map((set) => bigSum(set.map((item) => masses[item]))),
    totalMass: bigSum(masses),
    minShare,
  };
}

export function isAllowedPart({ apart, masses, totalMass, minShare }: Reduced, part: Atoms): boolean {
  return (
    !apart.some((pair) => pair.every((atom) => part.includes(atom))) &&
    (minShare.top === 0n || isLargeEnough(part, masses, totalMass, minShare))
  );
}

/** A joint partition of the atoms, without the atoms that have no weight. */
export function weightedForm({ atoms, weights }: Reduced, parts: Atoms[]): string {
  const labels = labelsOf(parts);
  const weighted = atoms.filter((atom) => weights.some((row) => row[atom] > 0n));
  return splitBy(weighted, (atom) => labels[atom]).join(" ");
}

/** The proved bound, once a joint partition has been met. One that is listed or not allowed leaves it as it is. */
export function afterMeeting(reduced: Reduced, bound: bigint, parts: Atoms[]): bigint {
  if (!parts.every((part) => isAllowedPart(reduced, part))) return bound;
  const revenue = revenueOf(reduced.weights, parts);
  return revenue <= bound || reduced.listed.has(weightedForm(reduced, parts)) ? bound : revenue;
}

export function hasConditions({ apart, minShare, mediators }: Reduced): boolean {
  return apart.length > 0 || minShare.top > 0n || mediators.some(({ order, isPublic }) => order || isPublic);
}

/** The same atoms and blocks with no condition, and with limits that leave room for the public mediators. */
export function relaxed(reduced: Reduced): Reduced {
  const sizes = reduced.mediators.filter(({ isPublic }) => isPublic).map(({ blocks }) => blocks.length);
  return {
    ...reduced,
    mediators: reduced.mediators.map(({ blocks, blockOf }) => ({ blocks, blockOf })),
    maxSignals: largest([reduced.maxSignals, ...sizes]),
    maxSpeakers: reduced.maxSpeakers + sizes.filter((size) => size > 1).length,
    apart: [],
    minShare: fraction(0n),
  };
}
