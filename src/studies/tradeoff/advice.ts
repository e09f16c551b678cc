// What to do, given the curve and perhaps a test period.
import { Rational } from "../../core/rational.js";
import { type Baselines, type PlainChoice, betterBaseline, isNegligible } from "./baselines.js";
import { type Candidate, highest } from "./candidate.js";
import type { Curve } from "./curve.js";
import { SIMPLER_MARGIN, isWithin } from "./margins.js";
import type { Scope } from "./scope.js";
import type { TestPeriod } from "./test-period.js";

/**
 * What becomes, on the test period, of the best profile's gain over the better plain choice that is allowed:
 * at least half of it is left, less, or none. With "no gain" there was none to test.
 */
export type TestVerdict = "holds" | "shrinks" | "fails" | "no gain";

export interface Choice extends Candidate {
  readonly kind: PlainChoice | "merged";
  readonly testRevenue: Rational | undefined;
}

export interface Advice {
  readonly baselines: Baselines;
  /** The profile of fewest signals that earns within 1 % of the best. */
  readonly simplest: Candidate;
  /** Whether a plain choice that is allowed does so too. */
  readonly negligible: boolean;
  readonly choice: Choice;
  /** Whether the choice was made by the test period, which then no longer tests it. */
  readonly sawTest: boolean;
  /** Whether some signals earn more there, but too little more to be advised. */
  readonly isOutdone: boolean;
  readonly verdict: TestVerdict | undefined;
}

const onTest = ({ testRevenue }: Choice): Rational => testRevenue ?? Rational.ZERO;

export function advise(scope: Scope, { steps, best }: Curve, test?: TestPeriod): Advice {
  const baselines = scope.baselines();
  const merged = (candidate: Candidate): Choice => ({
    ...candidate,
    kind: candidate.signals === 1 ? "silent" : "merged",
    testRevenue: test?.revenueOf(candidate.profile),
  });
  const plain = (kind: PlainChoice): Choice => ({
    ...scope.candidate(scope.plainProfile(kind)),
    kind,
    testRevenue: test?.[kind],
  });
  const nearBest = steps.filter(({ revenue }) => isWithin(SIMPLER_MARGIN, revenue, best.revenue));
  const simplest = nearBest.at(0) ?? best;
  // A step can be within the margin of both the best and a plain choice, and is then not worth sending.
  const worthwhile = nearBest.find(({ revenue }) => !isNegligible(revenue, baselines)) ?? best;
  const [better, negligible] = [betterBaseline(baselines), isNegligible(best.revenue, baselines)];
  const choice = better && negligible ? plain(better) : merged(worthwhile);
  const verdict = test && judge(best.revenue, baselines, test.revenueOf(best.profile), test);
  const untested = { baselines, simplest, negligible, choice, verdict, sawTest: false, isOutdone: false };
  const betterOnTest = test && betterBaseline(test);
  if (!betterOnTest) return untested;

  const rival = plain(betterOnTest);
  const stands = negligible
    ? isWithin(SIMPLER_MARGIN, onTest(choice), onTest(rival))
    : !isNegligible(onTest(choice), test) ||
      judge(choice.revenue, baselines, onTest(choice), test) === "holds";
  if (stands && verdict !== "fails") return untested;
  // The best of many tries on the test period leads by a little through luck alone.
  const leader = highest([rival, ...[...steps, best].map(merged)], onTest);
  const chosen = isNegligible(onTest(leader), test) ? rival : leader;
  return { ...untested, choice: chosen, sawTest: true, isOutdone: chosen !== leader };
}

function judge(revenue: Rational, baselines: Baselines, testRevenue: Rational, test: Baselines): TestVerdict {
  const gainOf = (earned: Rational, period: Baselines): Rational => {
    const better = betterBaseline(period);
    return better ? earned.minus(period[better]) : Rational.ZERO;
  };
  const [gain, testGain] = [gainOf(revenue, baselines), gainOf(testRevenue, test)];
  if (gain.numerator <= 0n) return "no gain";
  if (testGain.numerator <= 0n) return "fails";
  // As shares of the revenue, since prices may have moved as a whole.
  const kept = testGain.dividedBy(testRevenue).dividedBy(gain.dividedBy(revenue));
  return kept.compare(Rational.of(1, 2)) >= 0 ? "holds" : "shrinks";
}
