// The revenue to beat, for a search on rounded weights. Large weights are rounded around the best profile, so that
// its ties stay exact. A search that meets a better profile can then only go on looking, and the proof is left to
// a new search, around that profile.
import { ROUNDED_TOTAL, Rounding } from "../bounds/rounding.js";
import { listParts, refine } from "../core/partition.js";
import type { Problem } from "../core/problem.js";
import type { Profile } from "../core/profile.js";
import { sumBids, topPair } from "../core/revenue.js";
import type { Incumbent, Ledger } from "./engine.js";

/** For each atom, the bidder who sets the price of its part. */
export function priceSetters({ weights }: Problem, profile: Profile): number[] {
  const joint = refine(weights.length, profile);
  const setterOfPart = listParts(joint).map((part) => topPair(sumBids(weights, part))[1]);
  return Array.from(joint, (part) => setterOfPart[part]);
}

export class RoundedFloor {
  readonly rounding: Rounding;
  readonly baseline: readonly number[] | undefined;
  private readonly start: Incumbent;
  private seen: Incumbent | undefined;
  private floor = -Infinity;

  constructor(
    problem: Problem,
    private readonly ledger: Ledger,
  ) {
    const plain = new Rounding(problem);
    this.start = ledger.best;
    this.baseline = plain.divisor > 1n ? priceSetters(problem, this.start.profile) : undefined;
    this.rounding = this.baseline ? new Rounding(problem, this.baseline) : plain;
  }

  get value(): number {
    const { best, enough } = this.ledger;
    if (best === this.seen) return this.floor;
    this.seen = best;
    const rounded = (units: bigint): number =>
      this.rounding.fromUnits(units, this.rounding.problem.weights.keys());
    // What is allowed above the best revenue is rounded down, so that the bound ends within the gap.
    const allowed = Math.min(ROUNDED_TOTAL, rounded(enough + 1n) - 1);
    return (this.floor = Math.max(this.floor, rounded(best.value), allowed));
  }

  /** Whether the weights are rounded around a profile that is no longer the best. */
  get isSpoilt(): boolean {
    return this.rounding.divisor > 1n && this.ledger.best !== this.start;
  }

  /** Hands in a profile whose rounded revenue is above the floor. It may be a mere near-tie, which raises nothing. */
  found(profile: Profile, rounded: number): void {
    this.ledger.offer(profile);
    if (this.rounding.divisor === 1n || this.isSpoilt) this.floor = Math.max(this.value, rounded);
  }
}
