import { evaluate } from "../../core/evaluate.js";
import { Instance, type InstanceInput } from "../../core/instance.js";
import { type SignalLimits, readLimits, readReports, toReports } from "../../core/profile.js";
import { type Exact, Rational, ratio } from "../../core/rational.js";
import { type Solution, type SolveOptions, solve } from "../../solve/solve.js";
import {
  type AlgorithmName,
  type Approximation,
  type TightVerdict,
  runApproximations,
  runWithinLimits,
  tightVerdict,
} from "./algorithms.js";
import { type AnswerOptions, Contestant, type CustomAlgorithm } from "./custom/contestant.js";
import { Deadline } from "../../core/deadline.js";
import { LIMIT_KEYS, type OptionKeys, STOP_KEYS, warnOfUnused } from "../../core/option-keys.js";
import { type ExpertAnalysis, analyseExperts } from "./expert-analysis.js";

/** In seconds. The algorithms are for instances beyond exact reach, so the search for the optimum must end. */
export const DEFAULT_TIME_LIMIT = 30;

export interface ApproximateOptions extends SignalLimits, Pick<SolveOptions, "signal" | "onProgress"> {
  /** In seconds. When it passes, the algorithms are compared with a proved bound. Default 30. */
  readonly timeLimit?: number;
}

export interface CustomOptions extends AnswerOptions {
  /** It is rated after the others, under the name "custom". */
  readonly algorithm?: CustomAlgorithm;
}

export const APPROXIMATE_KEYS: OptionKeys<ApproximateOptions & CustomOptions> = {
  ...LIMIT_KEYS,
  ...STOP_KEYS,
  onProgress: true,
  algorithm: true,
  answerLimit: true,
};

export type RatedName = AlgorithmName | "custom";

export interface RatedApproximation<Name = AlgorithmName> extends Approximation<Name>, TightVerdict {
  /** `upperBound` over the revenue: exact when the optimum is known, else "at most". Null for x/0. */
  readonly ratio: Exact | null;
  /** Whether the guarantee is met. Null without a guarantee, or when the bounds do not decide it. */
  readonly holds: boolean | null;
}

export interface Comparison<Name = AlgorithmName> {
  /** Null when no profile was proved optimal in time. */
  readonly optimum: Exact | null;
  /** The most that any profile found earns. */
  readonly lowerBound: Exact;
  /** Accepted by the checker. */
  readonly upperBound: Exact;
  readonly algorithms: readonly RatedApproximation<Name>[];
  /** What became of a custom algorithm. Only one that answered is among `algorithms`. */
  readonly custom?: "answered" | "declined" | "stopped";
  /** Null unless all mediators are local experts, no limit is set, and the optimum is known. */
  readonly expertAnalysis: ExpertAnalysis | null;
}

/**
 * Runs every algorithm that applies, and compares it with the certified optimum or with a proved bound.
 * Rejects with an AlgorithmError if a custom algorithm fails.
 */
export function approximate(
  input: InstanceInput,
  options?: ApproximateOptions & { algorithm?: undefined },
): Promise<Comparison>;
export function approximate(
  input: InstanceInput,
  options: ApproximateOptions & CustomOptions,
): Promise<Comparison<RatedName>>;
export async function approximate(
  input: InstanceInput,
  options: ApproximateOptions & CustomOptions = {},
): Promise<Comparison<RatedName>> {
  warnOfUnused("approximate", options, APPROXIMATE_KEYS);
  return withCustom(options, (contestant) => compare(Instance.from(input), options, contestant));
}

export function withCustom<T>(
  options: CustomOptions,
  work: (contestant?: Contestant) => Promise<T>,
): Promise<T> {
  return options.algorithm === undefined ? work() : Contestant.during(options.algorithm, options, work);
}

export async function compare(
  instance: Instance,
  options: ApproximateOptions,
  contestant?: Contestant,
): Promise<Comparison<RatedName>> {
  const { timeLimit = DEFAULT_TIME_LIMIT, signal, onProgress } = options;
  const deadline = new Deadline({ timeLimit, signal });
  const limits = readLimits(options);
  const answer = await contestant?.ask(instance, limits);
  const approximations: Approximation<RatedName>[] = runWithinLimits(instance, limits);
  if (typeof answer === "object") {
    const reports = toReports(instance, answer);
    const { revenue, jointPartition } = evaluate(instance, reports);
    approximations.push({ name: "custom", revenue, guarantee: null, reports, jointPartition });
  }
  const solution = await solve(instance, { ...limits, ...deadline.remaining(), onProgress });
  return {
    ...compareWithSolution(instance, solution, approximations),
    ...(Object.keys(limits).length > 0 && { expertAnalysis: null }),
    ...(answer && { custom: typeof answer === "object" ? "answered" : answer }),
  };
}

/** For a caller that has solved the instance already, under the same limits as the approximations. */
export function compareWithSolution(
  instance: Instance,
  solution: Pick<Solution, "revenue" | "upperBound" | "reports">,
  approximations: readonly Approximation<RatedName>[] = runApproximations(instance),
): Comparison<RatedName> {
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

function rate(
  approximation: Approximation<RatedName>,
  lowerBound: Rational,
  upperBound: Rational,
): RatedApproximation<RatedName> {
  const { name, revenue, guarantee, ...profile } = approximation;
  const earned = Rational.parse(revenue);
  const isWithin = (factor: Exact): boolean | null => {
    const ceiling = earned.times(Rational.parse(factor));
    if (upperBound.compare(ceiling) <= 0) return true;
    return lowerBound.compare(ceiling) > 0 ? false : null;
  };
  return {
    name,
    revenue,
    ratio: ratio(upperBound, earned)?.toString() ?? null,
    guarantee,
    ...(guarantee === null
      ? { holds: null }
      : { holds: isWithin(guarantee), ...tightVerdict(name, isWithin) }),
    ...profile,
  };
}

/** True when the comparison refutes a guarantee, Lemma 3.7 or Corollary 3.12. */
export function refutesAClaim({ algorithms, expertAnalysis }: Comparison<RatedName>): boolean {
  const verdicts = [expertAnalysis?.lemmaHolds, expertAnalysis?.corollaryHolds];
  return [...verdicts, ...algorithms.flatMap(({ holds, tightHolds }) => [holds, tightHolds])].includes(false);
}
