// How far a proved bound lies above a revenue, as a share of the bound.
import { describe } from "../core/document.js";
import { InputError } from "../core/errors.js";
import { type Exact, Rational } from "../core/rational.js";
import { parseShare } from "../core/share.js";

/** Why a run ended. "work": with no time limit, it saw no way to finish. */
export type StopCause = "proof" | "gap" | "time" | "signal" | "memory" | "work";

export function gapOf({ revenue, upperBound }: { revenue: Exact; upperBound: Exact }): Rational {
  const bound = Rational.parse(upperBound);
  return bound.isZero() ? Rational.ZERO : bound.minus(Rational.parse(revenue)).dividedBy(bound);
}

/** Whether an answer is as near to its bound as was asked. Without a gap, only a complete proof is. */
export function isWithinGap(answer: { revenue: Exact; upperBound: Exact }, gap: Exact = "0"): boolean {
  return gapOf(answer).compare(Rational.parse(gap)) <= 0;
}

/** Reads 0.01, "0.01", "1/100" or "1%". */
export function readGap(input: unknown): Rational {
  const gap = parseShare(input);
  if (gap && gap.compare(Rational.ONE) < 0) return gap;
  throw new InputError(`gap must be a share below 1, such as 0.01 or "1%", not ${describe(input)}`);
}

/** The highest bound that is within the gap of a revenue, both in units. */
export function boundWithin(gap: Rational, revenue: bigint): bigint {
  return (revenue * gap.denominator) / (gap.denominator - gap.numerator);
}
