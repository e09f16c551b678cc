import { must } from "./faults.js";
import { ceilDivide, magnitude } from "./fractions.js";
import type { JsonObject } from "./json.js";
import { bigSum, largest } from "./lists.js";
import type { Atoms, Reduced } from "./reduced.js";
import { having, integer, listOf, optional, whole } from "./shapes.js";
import { Steps } from "./steps.js";

/**
 * The instance with its rounded weights.
 *
 * Rounded weights and bounds are doubles, which are exact on integers below 2^53. The largest |r| of each atom
 * add up to at most 2^29 plus the number of atoms, so a sum over disjoint sets is below 2^30. A bound adds up
 * fewer than 2^22 such terms, one for each mediator or block. Infinity stands for ∞.
 */
export interface Rounding extends Reduced {
  /** The rounded weights, by bidder, then by atom. */
  r: number[][];
  divisor: bigint;
  shift: (set: Atoms) => bigint;
  rounded: (revenue: bigint, set: Atoms) => number;
}

/** What the rules `cells` and `experts` work on. */
export interface Rounded extends Rounding {
  steps: Steps;
  hasBaseline: boolean;
}

/** Each bidder's r(S). */
export const roundedBids = ({ r }: Rounding, set: Atoms): number[] =>
  r.map((row) => set.reduce((bid, atom) => bid + row[atom], 0));

/** "Rounded weights". */
export function roundWeights(reduced: Reduced, baseline?: number[]): Rounding {
  const { atoms, weights } = reduced;
  must(atoms.length >= 1 && weights.length >= 2, "this rule needs an atom and two bidders");
  must(
    !baseline || (baseline.length === atoms.length && baseline.every((bidder) => bidder < weights.length)),
    "the baseline must name a bidder for each atom",
  );
  const shifts = atoms.map((atom) => (baseline ? weights[baseline[atom]][atom] : 0n));
  const shift = (set: Atoms): bigint => bigSum(set.map((atom) => shifts[atom]));
  const size = bigSum(
    atoms.map((atom) => largest(weights.map((row) => magnitude(row[atom] - shifts[atom])))),
  );
  const divisor = largest([1n, ceilDivide(size, 2n ** 29n)]);
  const rounded = (revenue: bigint, set: Atoms): number => Number(ceilDivide(revenue - shift(set), divisor));
  const r = weights.map((row) => row.map((weight, atom) => rounded(weight, [atom])));
  return { ...reduced, r, divisor, shift, rounded };
}

const commonKeys = having({ baseline: optional(listOf(whole)), steps: listOf(integer) });

/** "Rounding and steps": the proved bound, given how the rule finds its bound B. */
export function steppedBound(reduced: Reduced, proof: JsonObject, follow: (on: Rounded) => number): bigint {
  const { baseline, steps: list } = commonKeys(proof, "proof");
  const [on, steps] = [roundWeights(reduced, baseline), new Steps(list)];
  const bound = follow({ ...on, steps, hasBaseline: baseline !== undefined });
  steps.must(steps.ended, "steps are left over");
  must(bound !== Infinity, "the steps prove no bound");
  return on.divisor * BigInt(bound) + on.shift(on.atoms);
}
