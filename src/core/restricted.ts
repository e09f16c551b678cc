// An instance under limits and conditions, as a problem with constraints. Items that must stay together are merged
// in every mediator, so nothing below this file knows of that condition. docs/proofs.md shows that nothing is lost.
import { type Restrictions, readRestrictions } from "./conditions.js";
import { type Constraints, type LeastMass, admits } from "./constraints.js";
import { ceilingBy } from "./division.js";
import { InputError, at, quote } from "./errors.js";
import type { Instance, Mediator } from "./instance.js";
import { type Labels, canonical, join, listParts } from "./partition.js";
import { type Atoms, atomsOf, findAtoms } from "./problem.js";
import { type Profile, readLimits } from "./profile.js";
import { Rational, gcd } from "./rational.js";
import { didYouMean } from "./spelling.js";
import { commonDenominators, scaledWeights } from "./weights.js";

export type Pair = readonly [number, number];

/** Constraints in which each item stands for an atom. */
export interface ItemConstraints extends Constraints {
  readonly together?: readonly Pair[];
}

export interface Restricted extends Atoms {
  readonly constraints: Constraints;
  /** For a profile that keeps together what it must. */
  onAtoms(profile: Profile): Profile;
  /** It earns the same, and meets the conditions if the profile on atoms meets the constraints. */
  onItems(profile: Profile): Profile;
}

/** Throws an InputError, with the nearest name, for an item or a mediator that the instance lacks. */
export function constraintsOnItems(instance: Instance, restrictions: Restrictions): ItemConstraints {
  const stated = readRestrictions(restrictions);
  const [together, apart] = (["together", "apart"] as const).map((kind) =>
    stated[kind]?.map(([one, other], index) =>
      at(`${kind}, pair ${index + 1}`, (): Pair => [instance.indexOf(one), instance.indexOf(other)]),
    ),
  );
  const [ranged, known] = (["ranges", "public"] as const).map((kind) =>
    stated[kind]?.map((name) => at(kind, () => findMediator(instance, name))),
  );
  const ranges = ranged?.map((mediator) => ({
    mediator,
    positions: positionsOf(instance.mediators[mediator]),
  }));
  return {
    ...readLimits(stated),
    ...(together && { together }),
    ...(apart && { apart }),
    ...(ranges && { ranges }),
    ...(known && { public: known }),
    ...(stated.minShare && { minShare: leastMass(instance, Rational.parse(stated.minShare)) }),
  };
}

export function findMediator({ mediators }: Instance, name: string): number {
  const names = mediators.map((mediator) => mediator.name);
  if (names.includes(name)) return names.indexOf(name);
  const listed =
    names.length > 0 && names.length <= 10 ? `; the mediators are ${names.map(quote).join(", ")}` : "";
  throw new InputError(`unknown mediator ${quote(name)}${didYouMean(name, names) || listed}`);
}

function positionsOf({ blocks, order }: Mediator): Int32Array {
  if (!order) return blocks;
  const positions = new Int32Array(order.length);
  order.forEach((block, position) => (positions[block] = position));
  return blocks.map((block) => positions[block]);
}

function leastMass(instance: Instance, { numerator, denominator }: Rational): LeastMass {
  const [scale] = commonDenominators(instance);
  const scaled = instance.prior.map((prior) => prior.numerator * (scale / prior.denominator));
  const factor = scaled.reduce((common, mass) => (common === 1n ? common : gcd(mass, common)), 0n);
  const masses = scaled.map((mass) => mass / factor);
  const total = masses.reduce((sum, mass) => sum + mass);
  return { masses, least: ceilingBy(denominator)(total * numerator) };
}

/** Whether a profile on items keeps to the limits and meets every condition. */
export function meetsRestrictions(instance: Instance, restrictions: Restrictions, profile: Profile): boolean {
  const { together = [], ...constraints } = constraintsOnItems(instance, restrictions);
  const { weights } = scaledWeights(instance);
  const knowledge = instance.mediators.map(({ blocks }) => blocks);
  return (
    together.every(([one, other]) => profile.every((report) => report[one] === report[other])) &&
    admits({ weights, knowledge, bidderCount: instance.bidders.length }, constraints, profile)
  );
}

export function restrict(instance: Instance, restrictions: Restrictions): Restricted {
  const { together = [], ...given } = constraintsOnItems(instance, restrictions);
  const { minShare, public: known = [] } = given;
  const positionsBy = new Map(given.ranges?.map(({ mediator, positions }) => [mediator, positions]));
  const merged = mergeBlocks(instance, together, positionsBy);
  // A pair that a public mediator separates becomes an atom that must be apart from itself, which no profile meets.
  const isExposed = ([one, other]: Pair): boolean =>
    known.some(
      (mediator) => instance.mediators[mediator].blocks[one] !== instance.mediators[mediator].blocks[other],
    );
  const apart = [...(given.apart ?? []), ...together.filter(isExposed)];
  const named = new Set(apart.flat());
  const { problem, itemsOfAtom } =
    together.length + apart.length === 0 && !minShare
      ? atomsOf(instance)
      : findAtoms(instance, merged, (item) => named.has(item) || (minShare?.masses[item] ?? 0n) > 0n);

  const atomOf = new Int32Array(instance.items.length);
  itemsOfAtom.forEach((items, atom) => items.forEach((item) => (atomOf[item] = atom)));
  const ranges = given.ranges?.map(({ mediator, positions }) => {
    const [blocks, members] = [merged[mediator], listParts(merged[mediator])];
    return { mediator, positions: ranksOf(itemsOfAtom.map(([item]) => positions[members[blocks[item]][0]])) };
  });
  const massOf = (items: readonly number[]): bigint =>
    items.reduce((sum, item) => sum + (minShare?.masses[item] ?? 0n), 0n);

  const reportOnItems = (report: Labels, mediator: number): Labels => {
    if (known.includes(mediator)) return instance.mediators[mediator].blocks;
    const [blocks, positions] = [merged[mediator], positionsBy.get(mediator)];
    const signals = new Map(itemsOfAtom.map(([item], atom) => [blocks[item], report[atom]]));
    // A block without an atom costs no signal: it joins the first, or in a range its neighbour's.
    if (positions) {
      const inOrder = [...blocks.keys()]
        .sort((a, b) => positions[a] - positions[b])
        .map((item) => blocks[item]);
      let signal = signals.get(inOrder.find((block) => signals.has(block)) ?? 0) ?? 0;
      for (const block of inOrder) signals.set(block, (signal = signals.get(block) ?? signal));
    }
    return canonical(blocks.map((block) => signals.get(block) ?? 0));
  };
  return {
    problem,
    itemsOfAtom,
    constraints: {
      ...given,
      ...(apart.length > 0 && { apart: apart.map(([one, other]): Pair => [atomOf[one], atomOf[other]]) }),
      ...(ranges && { ranges }),
      ...(minShare && { minShare: { masses: itemsOfAtom.map(massOf), least: minShare.least } }),
    },
    onAtoms: (profile) => profile.map((report) => canonical(itemsOfAtom.map(([item]) => report[item]))),
    onItems: (profile) => profile.map(reportOnItems),
  };
}

/** Each mediator's finest report that keeps the pairs together. A range that holds a pair holds all between them. */
function mergeBlocks(
  { items, mediators }: Instance,
  together: readonly Pair[],
  positionsBy: ReadonlyMap<number, Int32Array>,
): Labels[] {
  if (together.length === 0) return mediators.map(({ blocks }) => blocks);
  const linked = components(items.length, together);
  return mediators.map(({ blocks }, mediator) => {
    const positions = positionsBy.get(mediator);
    if (!positions) return join(blocks, linked);
    const reach = Int32Array.from(items.keys());
    for (const pair of together) {
      const [low, high] = pair.map((item) => positions[item]).sort((a, b) => a - b);
      reach[low] = Math.max(reach[low], high);
    }
    let [run, end] = [0, 0];
    const runs = reach.map((furthest, position) => {
      if (position > end) run++;
      end = Math.max(end, furthest);
      return run;
    });
    return canonical(positions.map((position) => runs[position]));
  });
}

/** Of the graph whose edges are the pairs: each pair gets two more elements, tied to each other and to its ends. */
function components(size: number, pairs: readonly Pair[]): Labels {
  const elements = Array.from({ length: size }, (_, element) => element);
  const byEnd = canonical([...elements, ...pairs.flat()]);
  const byPair = canonical([...elements, ...pairs.flatMap((_, index) => [size + index, size + index])]);
  return join(byEnd, byPair).slice(0, size);
}

/** Equal numbers get equal ranks, and no rank is skipped. */
function ranksOf(numbers: readonly number[]): Int32Array {
  const ranks = new Map([...new Set(numbers)].sort((a, b) => a - b).map((number, rank) => [number, rank]));
  return Int32Array.from(numbers, (number) => ranks.get(number) ?? 0);
}
