// Everything that the page reports, computed within one time limit.
import { type Approximation, runApproximations } from "../studies/approx/algorithms.js";
import { Deadline } from "../core/deadline.js";
import type { Instance } from "../core/instance.js";
import { countParts } from "../core/partition.js";
import { type Profile, type Report, readReports, speaks } from "../core/profile.js";
import { Rational } from "../core/rational.js";
import { type EquilibriumCheck, checkEquilibrium } from "../studies/game/dynamics.js";
import { type ShapleyEstimate, estimateShapley } from "../studies/game/estimate.js";
import { GAME_LIMITS } from "../studies/game/limits.js";
import { readShare } from "../studies/game/mechanism.js";
import type { GameOptions } from "../studies/game/setting.js";
import { type ShapleyPayments, shapley } from "../studies/game/shapley.js";
import { type SolveOptions, solve } from "../solve/solve.js";

export interface Findings {
  readonly instance: Instance;
  /** The best one found, on items. */
  readonly profile: Profile;
  readonly revenue: Rational;
  /** Accepted by the checker. */
  readonly upperBound: Rational;
  readonly certified: boolean;
  readonly engine: string;
  /** Silence and full disclosure come first. */
  readonly approximations: readonly Approximation[];
  readonly division: ShapleyPayments | ShapleyEstimate;
  /** Undefined when best responses would take too long. */
  readonly stability: EquilibriumCheck | undefined;
}

export type FindingsOptions = GameOptions & Pick<SolveOptions, "onProgress">;

const SOLVING_SHARE = 0.9;
/** A page without payments is a poor one, so they get this long even when time is up. */
const GRACE_SECONDS = 1;
/** Up to this many blocks, and this many speakers, a best response takes about a second. */
const QUICK_RESPONSE_SIZE = 16;

export async function gatherFindings(instance: Instance, options: FindingsOptions): Promise<Findings> {
  const deadline = new Deadline(options);
  const share = readShare(options);
  const approximations = runApproximations(instance);
  const solution = await solve(instance, {
    ...deadline.remaining(SOLVING_SHARE),
    onProgress: options.onProgress,
  });
  // A search that was stopped at once may not have caught up with the approximations.
  const [best] = [solution, ...approximations]
    .map(({ revenue, reports }) => ({ revenue: Rational.parse(revenue), reports }))
    .sort((first, second) => second.revenue.compare(first.revenue));
  const upperBound = Rational.parse(solution.upperBound);
  const profile = readReports(instance, best.reports);

  const { timeLimit = Infinity, signal } = deadline.remaining();
  const closing = new Deadline(
    signal?.aborted
      ? { timeLimit: GRACE_SECONDS }
      : { timeLimit: Math.max(timeLimit, GRACE_SECONDS), signal },
  );
  const speakers = profile.filter(speaks).length;
  const division = await divide(instance, best.reports, speakers, share, closing);
  const sizes = [speakers, ...instance.mediators.map(({ blocks }) => countParts(blocks))];
  const stability = sizes.every((size) => size <= QUICK_RESPONSE_SIZE)
    ? await checkEquilibrium(instance, best.reports, { ...closing.remaining(), share })
    : undefined;
  return {
    instance,
    profile,
    revenue: best.revenue,
    upperBound,
    certified: best.revenue.equals(upperBound),
    engine: solution.engine,
    approximations,
    division,
    stability,
  };
}

/** Exact payments if they come in half the time left, and otherwise an estimate. */
async function divide(
  instance: Instance,
  reports: readonly Report[],
  speakers: number,
  share: Rational,
  deadline: Deadline,
): Promise<ShapleyPayments | ShapleyEstimate> {
  if (speakers <= GAME_LIMITS.speakers) {
    const exact = await shapley(instance, reports, { ...deadline.remaining(0.5), share });
    if (exact.complete) return exact;
  }
  return estimateShapley(instance, reports, { ...deadline.remaining(), share });
}
