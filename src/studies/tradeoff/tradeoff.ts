import {
  type Conditions,
  type NoConditions,
  RESTRICTION_KEYS,
  type StatedConditions,
  conditionsEntry,
} from "../../core/conditions.js";
import { Deadline } from "../../core/deadline.js";
import { Instance, type InstanceInput } from "../../core/instance.js";
import { STOP_KEYS, warnOfUnused } from "../../core/option-keys.js";
import { type Report, type SignalLimits, toReports } from "../../core/profile.js";
import type { Exact } from "../../core/rational.js";
import type { Unsolved } from "../../solve/first-profile.js";
import { readGap } from "../../solve/gap.js";
import type { Progress, SolveOptions } from "../../solve/solve.js";
import { type TestVerdict, advise } from "./advice.js";
import type { PlainChoice } from "./baselines.js";
import type { Found } from "./candidate.js";
import { traceCurve } from "./curve.js";
import { Scope } from "./scope.js";
import { isSettled, search } from "./search.js";
import { TestPeriod } from "./test-period.js";

export const DEFAULT_TIME_LIMIT = 30;
/** Of the time limit, for the search without a limit on signals. */
const BEST_SHARE = 0.3;

export interface TradeoffOptions extends SignalLimits {
  /** In seconds, for all steps together. Default 30. */
  readonly timeLimit?: number;
  /** Aborting acts like the time limit. */
  readonly signal?: AbortSignal;
  /** As in `solve`, for each step. Default: 0.5 %, once a step is not proved within two seconds. */
  readonly gap?: SolveOptions["gap"];
  /** Another period with the same attributes, on which every profile is tried. */
  readonly test?: InstanceInput;
  /** `maxSignals` is missing during the first search, which is for the best profile of all. */
  readonly onProgress?: (progress: Progress & { readonly maxSignals?: number }) => void;
}

export interface TradeoffStep {
  readonly maxSignals: number;
  /** These four are as in `solve`. */
  readonly status: "certified" | "bounded";
  readonly revenue: Exact;
  readonly upperBound: Exact;
  readonly reports: readonly Report[];
  readonly testRevenue?: Exact;
}

export interface TradeoffAdvice {
  /** Silence, full disclosure, or signals that merge values. */
  readonly kind: "silent" | "full" | "merged";
  readonly maxSignals: number;
  readonly revenue: Exact;
  readonly testRevenue?: Exact;
  /** Whether it was chosen by the test period, so that `testRevenue` flatters it. */
  readonly sawTest: boolean;
  readonly reports: readonly Report[];
}

export interface Tradeoff {
  /** From the fewest signals that meet the conditions, which without any is 1, until more gain next to nothing. */
  readonly steps: readonly TradeoffStep[];
  /** The best profile of all. Its `maxSignals` is the most that it uses. */
  readonly best: TradeoffStep;
  /** The fewest signals found to earn within 1 % of the best. */
  readonly simplest: number;
  /** Bidders know what is public even under silence. */
  readonly silent: Exact;
  readonly full: Exact;
  /** Left out if there are none. */
  readonly conditions?: StatedConditions;
  /** Those of silence and full disclosure that the limits and conditions allow. Gains are measured against the better of these. */
  readonly allowed: readonly PlainChoice[];
  /** Whether one of these earns within 1 % of the best. */
  readonly negligible: boolean;
  readonly advice: TradeoffAdvice;
  /** False if time ran out before the last step, or before some bound came within the gap. */
  readonly complete: boolean;
  /** What the best profile, silence and full disclosure earn on the test period. */
  readonly test?: {
    readonly revenue: Exact;
    readonly silent: Exact;
    readonly full: Exact;
    readonly verdict: TestVerdict;
    /** Whether it holds the same data as the first period, so that the verdict means nothing. */
    readonly repeatsFirst: boolean;
    readonly notices: readonly string[];
  };
}

/**
 * Finds what 1, 2, 3, … signals for each mediator can earn, each with a proved bound, and advises a profile.
 * Only under conditions can there be no profile to advise.
 */
export function tradeoff(input: InstanceInput, options?: TradeoffOptions & NoConditions): Promise<Tradeoff>;
export function tradeoff(
  input: InstanceInput,
  options?: TradeoffOptions & Conditions,
): Promise<Tradeoff | Unsolved>;
export async function tradeoff(
  input: InstanceInput,
  options: TradeoffOptions & Conditions = {},
): Promise<Tradeoff | Unsolved> {
  warnOfUnused("tradeoff", options, {
    ...RESTRICTION_KEYS,
    ...STOP_KEYS,
    gap: true,
    test: true,
    onProgress: true,
  });
  const { timeLimit = DEFAULT_TIME_LIMIT, signal, onProgress } = options;
  const deadline = new Deadline({ timeLimit, signal });
  const instance = Instance.from(input);
  const scope = new Scope(instance, options);
  const gap = options.gap === undefined ? undefined : readGap(options.gap);
  const test = options.test === undefined ? undefined : new TestPeriod(scope, options.test);
  const first = await search(scope, { ...deadline.remaining(BEST_SHARE), gap, onProgress });
  if ("status" in first) return first;
  const curve = await traceCurve(scope, first, {
    ...deadline.remaining(),
    gap,
    onProgress: onProgress && ((maxSignals, progress) => onProgress({ ...progress, maxSignals })),
  });

  const { steps, best, levelled } = curve;
  const { baselines, simplest, negligible, choice, sawTest, verdict } = advise(scope, curve, test);
  const stepOf = ({ revenue, upperBound, profile }: Found, maxSignals: number): TradeoffStep => ({
    maxSignals,
    status: revenue.equals(upperBound) ? "certified" : "bounded",
    revenue: revenue.toString(),
    upperBound: upperBound.toString(),
    reports: toReports(instance, profile),
    ...(test && { testRevenue: test.revenueOf(profile).toString() }),
  });
  return {
    steps: steps.map((step) => stepOf(step, step.maxSignals)),
    best: stepOf(best, best.signals),
    simplest: simplest.signals,
    silent: baselines.silent.toString(),
    full: baselines.full.toString(),
    ...conditionsEntry(scope.conditions),
    allowed: baselines.allowed,
    negligible,
    advice: {
      kind: choice.kind,
      maxSignals: choice.signals,
      revenue: choice.revenue.toString(),
      ...(choice.testRevenue && { testRevenue: choice.testRevenue.toString() }),
      sawTest,
      reports: toReports(instance, choice.profile),
    },
    complete: levelled && [best, ...steps].every((found) => isSettled(found, gap)),
    ...(test &&
      verdict && {
        test: {
          revenue: test.revenueOf(best.profile).toString(),
          silent: test.silent.toString(),
          full: test.full.toString(),
          verdict,
          repeatsFirst: test.repeatsFirst,
          notices: test.notices,
        },
      }),
  };
}
