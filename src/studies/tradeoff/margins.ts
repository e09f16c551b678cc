// What counts as next to nothing.
import { Rational } from "../../core/rational.js";

/** A simpler profile may earn this much less than the best, and a gain below it is negligible. */
export const SIMPLER_MARGIN = Rational.of(1, 100);
/** One more signal that gains less than this is not worth trying another. */
export const STEP_MARGIN = Rational.of(1, 1000);
/** Where a proof does not come at once, a bound this close will do. */
export const DEFAULT_GAP = Rational.of(1, 200);

export function isWithin(margin: Rational, revenue: Rational, goal: Rational): boolean {
  return goal.minus(revenue).compare(margin.times(goal)) <= 0;
}
