// Everything that the page reports, computed within one time limit.
import { type Approximation, runInTime } from "../studies/approx/algorithms.js";
import type { Conditions } from "../core/conditions.js";
import { Deadline } from "../core/deadline.js";
import type { Instance, InstanceInput } from "../core/instance.js";
import { countParts } from "../core/partition.js";
import {
  type Profile,
  type Report,
  type SignalLimits,
  readReports,
  silentProfile,
  speaks,
  toReports,
} from "../core/profile.js";
import { Rational } from "../core/rational.js";
import type { Certificate } from "../proof/certificate.js";
import { type EquilibriumCheck, checkEquilibrium } from "../studies/game/dynamics.js";
import { type ShapleyEstimate, estimateShapley } from "../studies/game/estimate.js";
import { GAME_LIMITS } from "../studies/game/limits.js";
import { readShare } from "../studies/game/mechanism.js";
import type { GameOptions } from "../studies/game/setting.js";
import { type ShapleyPayments, shapley } from "../studies/game/shapley.js";
import { type Advice, advise } from "../studies/tradeoff/advice.js";
import { highest } from "../studies/tradeoff/candidate.js";
import { type Curve, traceCurve } from "../studies/tradeoff/curve.js";
import { Scope } from "../studies/tradeoff/scope.js";
import { TestPeriod } from "../studies/tradeoff/test-period.js";
import type { Unsolved } from "../solve/first-profile.js";
import { readGap } from "../solve/gap.js";
import { type SolveOptions, solve } from "../solve/solve.js";
import { Unit } from "./unit.js";

type Alternative = Omit<Approximation, "jointPartition">;
export type Division = ShapleyPayments | ShapleyEstimate;

export interface Findings {
  readonly instance: Instance;
  /** The best one found, on items. */
  readonly profile: Profile;
  readonly revenue: Rational;
  /** Accepted by the checker. */
  readonly upperBound: Rational;
  readonly certified: boolean;
  readonly certificate: Certificate;
  readonly engine: string;
  readonly scope: Scope;
  readonly curve: Curve;
  readonly advice: Advice;
  readonly test: TestPeriod | undefined;
  readonly unit: Unit;
  /** Those that keep within the limits and meet the conditions. */
  readonly approximations: readonly Alternative[];
  /** Undefined if the conditions rule out total silence, the gain over which is what it divides. */
  readonly division: Division | undefined;
  /** Undefined when best responses would take too long, or might break a condition. */
  readonly stability: EquilibriumCheck | undefined;
  /** Whether the reader has a command line. */
  readonly commands: boolean;
}

export interface FindingsOptions extends GameOptions, SignalLimits, Pick<SolveOptions, "gap" | "onProgress"> {
  /** Another period with the same attributes, on which the signals are tried. */
  readonly test?: InstanceInput;
  /** False keeps the commands and flags of `dsp` off the page, for a reader with no command line. Default true. */
  readonly commands?: boolean;
}

/** Only a large instance can use this up. */
const APPROXIMATIONS_SHARE = 0.5;
const SOLVING_SHARE = 0.7;
/** The curve gets this share of the time that the search leaves, and at most that share of the whole. */
const [CURVE_SHARE, LARGEST_CURVE_SHARE] = [0.8, 0.4];
const MOST_STEPS = 20;
/** A page without payments is a poor one, so they get this long even when time is up. */
const GRACE_SECONDS = 1;
/** Up to this many blocks, and this many speakers, a best response takes about a second. */
const QUICK_RESPONSE_SIZE = 16;

export async function gatherFindings(
  instance: Instance,
  options: FindingsOptions & Conditions,
): Promise<Findings | Unsolved> {
  const deadline = new Deadline(options);
  const share = readShare(options);
  const scope = new Scope(instance, options);
  const gap = options.gap === undefined ? undefined : readGap(options.gap);
  const test = options.test === undefined ? undefined : new TestPeriod(scope, options.test);
  const { timeLimit: longestCurve = Infinity } = deadline.remaining(LARGEST_CURVE_SHARE);
  const approximations = await alternativesIn(scope, new Deadline(deadline.remaining(APPROXIMATIONS_SHARE)));
  const solution = await solve(instance, {
    ...deadline.remaining(SOLVING_SHARE),
    ...scope.limits,
    ...scope.conditions,
    gap: options.gap,
    onProgress: options.onProgress,
  });
  if (!("reports" in solution)) return solution;
  // A search that was stopped at once may not have caught up with the approximations.
  const leader = highest([solution, ...approximations], ({ revenue }) => Rational.parse(revenue));
  const upperBound = Rational.parse(solution.upperBound);
  const curve = await traceCurve(
    scope,
    { ...scope.candidate(readReports(instance, leader.reports)), upperBound },
    {
      timeLimit: Math.min(longestCurve, deadline.remaining(CURVE_SHARE).timeLimit ?? Infinity),
      signal: options.signal,
      gap,
      mostSteps: MOST_STEPS,
    },
  );
  const { profile, revenue } = curve.best;
  const reports = toReports(instance, profile);

  const { timeLimit = Infinity, signal } = deadline.remaining();
  const closing = new Deadline(
    signal?.aborted
      ? { timeLimit: GRACE_SECONDS }
      : { timeLimit: Math.max(timeLimit, GRACE_SECONDS), signal },
  );
  const speakers = profile.filter(speaks).length;
  const division = scope.admits(silentProfile(instance.items.length, profile.length))
    ? await divide(instance, reports, speakers, share, closing)
    : undefined;
  const sizes = [speakers, ...instance.mediators.map(({ blocks }) => countParts(blocks))];
  const stability =
    !scope.hasConditions && sizes.every((size) => size <= QUICK_RESPONSE_SIZE)
      ? await checkEquilibrium(instance, reports, { ...closing.remaining(), share })
      : undefined;
  return {
    instance,
    profile,
    revenue,
    upperBound,
    certified: revenue.equals(upperBound),
    // A proof is of the bound alone, so it serves whichever reports are best.
    certificate: { ...solution.certificate, revenue: revenue.toString(), reports },
    engine: solution.engine,
    scope,
    curve,
    advice: advise(scope, curve, test),
    test,
    unit: new Unit(instance, revenue),
    approximations,
    division,
    commands: options.commands !== false,
    stability,
  };
}

/** The algorithms know the limits, but not the conditions, which may also change what silence is. */
async function alternativesIn(scope: Scope, deadline: Deadline): Promise<Alternative[]> {
  const { instance } = scope;
  const { timed } = await runInTime(instance, scope.limits, deadline);
  const approximations = timed.map(({ entry }) => entry);
  if (!scope.hasConditions) return approximations;
  const baselines = scope.baselines();
  const plain = baselines.allowed.map((name) => ({
    name,
    revenue: baselines[name].toString(),
    guarantee: null,
    reports: toReports(instance, scope.plainProfile(name)),
  }));
  const isOther = ({ name, reports }: Alternative): boolean =>
    name !== "silent" && name !== "full" && scope.admits(readReports(instance, reports));
  return [...plain, ...approximations.filter(isOther)];
}

/** Exact payments if they come in half the time left, and otherwise an estimate. */
async function divide(
  instance: Instance,
  reports: readonly Report[],
  speakers: number,
  share: Rational,
  deadline: Deadline,
): Promise<Division> {
  if (speakers <= GAME_LIMITS.speakers) {
    const exact = await shapley(instance, reports, { ...deadline.remaining(0.5), share });
    if (exact.complete) return exact;
  }
  return estimateShapley(instance, reports, { ...deadline.remaining(), share });
}
