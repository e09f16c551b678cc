// The quantities in the proof of the factor 5, measured on a real optimum.
import { expertFields } from "../../core/experts.js";
import type { Instance } from "../../core/instance.js";
import { listParts, refine } from "../../core/partition.js";
import type { Profile } from "../../core/profile.js";
import type { Exact } from "../../core/rational.js";
import { profileValue, secondPrice, sumBids } from "../../core/revenue.js";
import { fromUnits, scaledWeights } from "../../core/weights.js";
import { coverProfile } from "./cover.js";
import { largestFirst, sumByTopBidder, topBids } from "./top-bids.js";

export interface ExpertAnalysis {
  /** f(I0): what the optimum's one part outside every single field earns. */
  readonly leftover: Exact;
  /** The sum of the second prices of the items in some field. */
  readonly secondPrices: Exact;
  /** The sum of phi(A_t) over the experts. */
  readonly phi: Exact;
  /** The sum of those three terms. */
  readonly bound: Exact;
  /** Lemma 3.7: the optimum is at most `bound`. */
  readonly lemmaHolds: boolean;
  /** What the cover partition earns alone. */
  readonly coverRevenue: Exact;
  /** Corollary 3.12: `coverRevenue` is at least a third of `phi`. */
  readonly corollaryHolds: boolean;
}

function sum(amounts: readonly bigint[]): bigint {
  return amounts.reduce((total, amount) => total + amount, 0n);
}

/** Null unless all mediators are local experts. A part that lies in several fields goes to the first. */
export function analyseExperts(instance: Instance, optimum: Profile): ExpertAnalysis | null {
  const fields = expertFields(instance.mediators.map(({ blocks }) => blocks));
  if (!fields) return null;
  const { weights } = scaledWeights(instance);
  const tops = topBids(weights);
  const known = new Set<number>();
  let unassigned = listParts(refine(weights.length, optimum));
  let phi = 0n;
  for (const field of fields) {
    const members = new Set(field);
    const inField = (part: readonly number[]): boolean => part.every((item) => members.has(item));
    const sums = sumByTopBidder(tops, unassigned.filter(inField).flat(), instance.bidders.length);
    phi += sum(sums) - sums[largestFirst(sums)[0]];
    unassigned = unassigned.filter((part) => !inField(part));
    for (const item of field) known.add(item);
  }
  const leftover = secondPrice(sumBids(weights, unassigned.flat()));
  const secondPrices = sum([...known].map((item) => secondPrice(weights[item])));
  const bound = leftover + secondPrices + phi;
  const coverRevenue = profileValue(weights, coverProfile(weights, fields));
  const exact = (units: bigint): Exact => fromUnits(instance, units).toString();
  return {
    leftover: exact(leftover),
    secondPrices: exact(secondPrices),
    phi: exact(phi),
    bound: exact(bound),
    lemmaHolds: profileValue(weights, optimum) <= bound,
    coverRevenue: exact(coverRevenue),
    corollaryHolds: 3n * coverRevenue >= phi,
  };
}
