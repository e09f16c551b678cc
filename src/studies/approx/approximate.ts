import { Instance, type InstanceInput } from "../../core/instance.js";
import { type SignalLimits, readLimits, readReports } from "../../core/profile.js";
import { type Exact, Rational, ratio } from "../../core/rational.js";
import { type Solution, type SolveOptions, solve } from "../../solve/solve.js";
import { type Approximation, runApproximations, runWithinLimits } from "./algorithms.js";
import { Deadline } from "../../core/deadline.js";
import { LIMIT_KEYS, STOP_KEYS, warnOfUnused } from "../../core/option-keys.js";
import { type ExpertAnalysis, analyseExperts } from "./expert-analysis.js";

/** In seconds. The algorithms are for instances beyond exact reach, so the search for the optimum must end. */
export const DEFAULT_TIME_LIMIT = 30;

export interface ApproximateOptions extends SignalLimits, Pick<SolveOptions, "signal" | "onProgress"> {
  /** In seconds. When it passes, the algorithms are compared with a proved bound. Default 30. */
  readonly timeLimit?: number;
}

export interface RatedApproximation extends Approximation {
  /** `upperBound` over the revenue: exact when the optimum is known, else "at most". Null for x/0. */
  readonly ratio: Exact | null;
  /** Whether the guarantee is met. Null without a guarantee, or when the bounds do not decide it. */
  readonly holds: boolean | null;
}

export interface Comparison {
  /** Null when no profile was proved optimal in time. */
  readonly optimum: Exact | null;
  /** The most that any profile found earns. */
  readonly lowerBound: Exact;
  /** Accepted by the checker. */
  readonly upperBound: Exact;
  readonly algorithms: readonly RatedApproximation[];
  /** Null unless all mediators are local experts, no limit is set, and the optimum is known. */
  readonly expertAnalysis: ExpertAnalysis | null;
}

/** Runs every algorithm that applies, and compares it with the certified optimum or with a proved bound. */
export async function approximate(
  input: InstanceInput,
  options: ApproximateOptions = {},
): Promise<Comparison> {
  warnOfUnused("approximate", options, { ...LIMIT_KEYS, ...STOP_KEYS, onProgress: true });
  const { timeLimit = DEFAULT_TIME_LIMIT, signal, onProgress } = options;
  const deadline = new Deadline({ timeLimit, signal });
  const instance = Instance.from(input);
  const limits = readLimits(options);
  const approximations = runWithinLimits(instance, limits);
  const solution = await solve(instance, { ...limits, ...deadline.remaining(), onProgress });
  const comparison = compareWithSolution(instance, solution, approximations);
  return Object.keys(limits).length > 0 ? { ...comparison, expertAnalysis: null } : comparison;
}

/** For a caller that has solved the instance already, under the same limits as the approximations. */
export function compareWithSolution(
  instance: Instance,
  solution: Pick<Solution, "revenue" | "upperBound" | "reports">,
  approximations: readonly Approximation[] = runApproximations(instance),
): Comparison {
  const best = approximations.reduce<Pick<Solution, "revenue" | "reports">>(
    (leader, next) =>
      Rational.parse(next.revenue).compare(Rational.parse(leader.revenue)) > 0 ? next : leader,
    solution,
  );
  const [lowerBound, upperBound] = [best.revenue, solution.upperBound].map((exact) => Rational.parse(exact));
  const solved = lowerBound.equals(upperBound);
  return {
    optimum: solved ? best.revenue : null,
    lowerBound: best.revenue,
    upperBound: solution.upperBound,
    algorithms: approximations.map((approximation) => rate(approximation, lowerBound, upperBound)),
    expertAnalysis: solved ? analyseExperts(instance, readReports(instance, best.reports)) : null,
  };
}

function rate(approximation: Approximation, lowerBound: Rational, upperBound: Rational): RatedApproximation {
  const { name, revenue, guarantee, ...profile } = approximation;
  const earned = Rational.parse(revenue);
  const ceiling = guarantee === null ? null : earned.times(Rational.parse(guarantee));
  const kept = ceiling !== null && upperBound.compare(ceiling) <= 0;
  const broken = ceiling !== null && lowerBound.compare(ceiling) > 0;
  return {
    name,
    revenue,
    ratio: ratio(upperBound, earned)?.toString() ?? null,
    guarantee,
    holds: kept || broken ? kept : null,
    ...profile,
  };
}

/** True when the comparison refutes a guarantee, Lemma 3.7 or Corollary 3.12. */
export function refutesAClaim({ algorithms, expertAnalysis }: Comparison): boolean {
  const verdicts = [expertAnalysis?.lemmaHolds, expertAnalysis?.corollaryHolds];
  return [...verdicts, ...algorithms.map(({ holds }) => holds)].includes(false);
}
