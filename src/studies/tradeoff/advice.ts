// What to do, given the curve and perhaps a test period.
import { resolveProfile } from "../../core/evaluate.js";
import type { Instance } from "../../core/instance.js";
import { type SignalLimits, withinLimits } from "../../core/profile.js";
import { Rational } from "../../core/rational.js";
import {
  type Baselines,
  type Candidate,
  baselinesOf,
  betterBaseline,
  candidateOf,
  highest,
} from "./candidate.js";
import type { Curve } from "./curve.js";
import { SIMPLER_MARGIN, isWithin } from "./margins.js";
import type { TestPeriod } from "./test-period.js";

/**
 * What becomes, on the test period, of the best profile's gain over the better of silence and full disclosure:
 * at least half of it is left, less, or none. With "no gain" there was none to test.
 */
export type TestVerdict = "holds" | "shrinks" | "fails" | "no gain";

export interface Choice extends Candidate {
  readonly kind: keyof Baselines | "merged";
  readonly testRevenue: Rational | undefined;
}

export interface Advice {
  readonly baselines: Baselines;
  /** The profile of fewest signals that earns within 1 % of the best. */
  readonly simplest: Candidate;
  /** Whether silence or full disclosure does so too. */
  readonly negligible: boolean;
  readonly choice: Choice;
  /** Whether the choice was made by the test period, which then no longer tests it. */
  readonly sawTest: boolean;
  readonly verdict: TestVerdict | undefined;
}

export function advise(
  instance: Instance,
  { steps, best }: Curve,
  limits: SignalLimits,
  test?: TestPeriod,
): Advice {
  const baselines = baselinesOf(instance);
  const isNearBest = ({ revenue }: Candidate): boolean => isWithin(SIMPLER_MARGIN, revenue, best.revenue);
  const merged = (candidate: Candidate): Choice => ({
    ...candidate,
    kind: candidate.signals === 1 ? "silent" : "merged",
    testRevenue: test?.revenueOf(candidate.profile),
  });
  const plain = (["silent", "full"] as const)
    .map((kind): Choice => ({
      ...candidateOf(instance, resolveProfile(instance, kind)),
      kind,
      testRevenue: test?.[kind],
    }))
    .filter(({ profile }) => withinLimits(profile, limits));
  const simplest = steps.find(isNearBest) ?? best;
  const bestPlain = highest(plain, ({ revenue }) => revenue);
  const negligible = isNearBest(bestPlain);
  const choice = negligible ? bestPlain : merged(simplest);
  const untested = { baselines, simplest, negligible, choice, sawTest: false, verdict: undefined };
  if (!test) return untested;

  const verdict = judge(best.revenue, baselines, test.revenueOf(best.profile), test);
  const onTest = ({ testRevenue }: Choice): Rational => testRevenue ?? Rational.ZERO;
  const lead = onTest(choice).compare(onTest(highest(plain, onTest)));
  if (verdict !== "fails" && (lead > 0 || (lead === 0 && negligible))) return { ...untested, verdict };
  const options = [...plain, ...[...steps, best].map(merged)];
  return { ...untested, verdict, choice: highest(options, onTest), sawTest: true };
}

function judge(revenue: Rational, baselines: Baselines, testRevenue: Rational, test: Baselines): TestVerdict {
  const [base, testBase] = [baselines, test].map((period) => period[betterBaseline(period)]);
  const [gain, testGain] = [revenue.minus(base), testRevenue.minus(testBase)];
  if (gain.numerator <= 0n) return "no gain";
  if (testGain.numerator <= 0n) return "fails";
  // As shares of the revenue, since prices may have moved as a whole.
  const kept = testGain.dividedBy(testRevenue).dividedBy(gain.dividedBy(revenue));
  return kept.compare(Rational.of(1, 2)) >= 0 ? "holds" : "shrinks";
}
