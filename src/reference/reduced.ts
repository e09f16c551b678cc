import type { Instance } from "./instance.js";
import { bigSum, jointParts, labelsOf, range, secondLargest, splitBy } from "./lists.js";

/** A set of atoms, in increasing order. */
export type Atoms = number[];

export interface Mediator {
  blocks: Atoms[];
  /** By atom. */
  blockOf: number[];
}

/** The reduced instance, with the certificate's limits. A limit that is not set is Infinity. */
export interface Reduced {
  atoms: Atoms;
  /** By bidder, then by atom. */
  weights: bigint[][];
  mediators: Mediator[];
  maxSignals: number;
  maxSpeakers: number;
}

export const bidsOn = (weights: bigint[][], set: number[]): bigint[] =>
  weights.map((row) => bigSum(set.map((element) => row[element])));

/** The sum of f over the parts, which are sets of items or of atoms, as the weights are. */
export function revenueOf(weights: bigint[][], parts: number[][]): bigint {
  return weights.length < 2 ? 0n : bigSum(parts.map((part) => secondLargest(bidsOn(weights, part))));
}

/** Steps 2 and 3 of "The reduced instance". */
export function reduce(
  { items, mediators, weights }: Instance,
  { maxSignals = Infinity, maxSpeakers = Infinity },
): Reduced {
  const partitions = mediators.map(({ partOf }) => partOf);
  const sets = jointParts(items.length, partitions).filter((set) =>
    bidsOn(weights, set).some((bid) => bid > 0n),
  );
  const atoms = range(sets.length);
  return {
    atoms,
    weights: weights.map((row) => sets.map((set) => bigSum(set.map((item) => row[item])))),
    mediators: partitions.map((partOf) => {
      const blocks = splitBy(atoms, (atom) => partOf[sets[atom][0]]);
      return { blocks, blockOf: labelsOf(blocks) };
    }),
    maxSignals,
    maxSpeakers,
  };
}
