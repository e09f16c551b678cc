// Weights of any size, brought into 32-bit integers without weakening the proof of a tie.
//
// Taking the same amount off every bid on an atom takes that amount off every profile's revenue. The
// proof names a baseline bidder for each atom, in practice the one who sets its price in the best
// profile, and that bidder's weight is taken off. What is left is divided and rounded up, which keeps
// every bound valid. Zeros stay zeros, so profiles with the same price setters still tie exactly.
import { ceilingBy } from "../core/division.js";
import { asList, asWholeNumber } from "../core/document.js";
import type { Problem } from "../core/problem.js";
import { secondPrice, sumBids } from "../core/revenue.js";
import { ensure } from "../core/rejection.js";

/** The largest weights of all atoms add up to about this at most, so no sum or difference overflows. */
export const ROUNDED_TOTAL = 2 ** 29;

export class Rounding {
  /** At `atom * bidderCount + bidder`. */
  readonly weights: Int32Array;
  readonly bidderCount: number;
  readonly divisor: bigint;
  /** Whether weights may be negative. */
  readonly shifted: boolean;
  private readonly shifts: readonly bigint[];
  private readonly divideUp: (top: bigint) => bigint;

  constructor(
    readonly problem: Problem,
    baseline?: readonly number[],
  ) {
    const { weights, bidderCount } = problem;
    ensure(bidderCount >= 2, "this rule needs two bidders");
    this.bidderCount = bidderCount;
    this.shifted = baseline !== undefined;
    this.shifts = weights.map((row, atom) => (baseline ? row[baseline[atom]] : 0n));
    let total = 0n;
    weights.forEach((row, atom) => {
      const sizes = row.map((weight) => weight - this.shifts[atom]).map((left) => (left < 0n ? -left : left));
      total += sizes.reduce((largest, size) => (size > largest ? size : largest));
    });
    this.divisor = total === 0n ? 1n : ceilingBy(BigInt(ROUNDED_TOTAL))(total);
    this.divideUp = ceilingBy(this.divisor);
    this.weights = new Int32Array(weights.length * bidderCount);
    weights.forEach((row, atom) =>
      row.forEach((weight, bidder) => {
        this.weights[atom * bidderCount + bidder] = Number(this.divideUp(weight - this.shifts[atom]));
      }),
    );
  }

  /** A rounded bound on the whole problem, as a bound in exact units. */
  toUnits(bound: number): bigint {
    return this.shifts.reduce((sum, shift) => sum + shift, BigInt(bound) * this.divisor);
  }

  /** An exact revenue from these atoms, as a rounded bound on it. */
  fromUnits(units: bigint, atoms: Iterable<number>): number {
    for (const atom of atoms) units -= this.shifts[atom];
    return Number(this.divideUp(units));
  }

  /** What these parts earn, exactly. */
  exactValue(parts: readonly (readonly number[])[]): bigint {
    return parts.reduce((sum, part) => sum + secondPrice(sumBids(this.problem.weights, part)), 0n);
  }
}

export function readRounding(problem: Problem, input: unknown): Rounding {
  if (input === undefined) return new Rounding(problem);
  const baseline = Array.from(asList(input, '"baseline"'), (bidder) =>
    asWholeNumber(bidder, "a baseline bidder"),
  );
  ensure(baseline.length === problem.weights.length, "the baseline does not have one bidder for each atom");
  ensure(
    baseline.every((bidder) => bidder < problem.bidderCount),
    "the baseline names an unknown bidder",
  );
  return new Rounding(problem, baseline);
}
