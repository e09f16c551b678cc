import { asList } from "../../core/document.js";
import { InputError } from "../../core/errors.js";
import { evaluate } from "../../core/evaluate.js";
import { Instance, type InstanceInput } from "../../core/instance.js";
import { type SignalLimits, readLimits, readReports } from "../../core/profile.js";
import { type Exact, Rational, ratio } from "../../core/rational.js";
import type { Certificate } from "../../proof/certificate.js";
import type { StopCause } from "../../solve/gap.js";
import { type Solution, type SolveOptions, solve } from "../../solve/solve.js";
import {
  type AlgorithmName,
  type Approximation,
  type TightVerdict,
  runApproximations,
  runInTime,
  tightVerdict,
} from "./algorithms.js";
import { type Earnings, earningsOf } from "./custom/answer.js";
import {
  type AnswerOptions,
  type Consistency,
  Contestant,
  type CustomAlgorithm,
  type CustomName,
  checkConsistency,
} from "./custom/contestant.js";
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

export interface SeveralAlgorithms {
  /** In place of `algorithm`. They are rated under the names "custom", "custom-2", and so on. */
  readonly algorithms: readonly CustomAlgorithm[];
}

type AllOptions = ApproximateOptions & CustomOptions & Partial<SeveralAlgorithms>;

export const APPROXIMATE_KEYS: OptionKeys<AllOptions> = {
  ...LIMIT_KEYS,
  ...STOP_KEYS,
  onProgress: true,
  algorithm: true,
  algorithms: true,
  answerLimit: true,
};

export type RatedName = AlgorithmName | "custom";
export type AnyName = AlgorithmName | CustomName;

type Entry = Approximation<AnyName> & Pick<Earnings, "lottery">;
type Outcome = "answered" | "declined" | "stopped";

export interface RatedApproximation<Name = AlgorithmName> extends Approximation<Name>, TightVerdict {
  /** `upperBound` over the revenue: exact when the optimum is known, else "at most". Null for x/0. */
  readonly ratio: Exact | null;
  /** Whether the guarantee is met. Null without a guarantee, or when the bounds do not decide it. */
  readonly holds: boolean | null;
  /** A custom algorithm's, if it answered with one. `revenue` is then expected, and `reports` the likeliest. */
  readonly lottery?: Earnings["lottery"];
}

export interface Comparison<Name = AlgorithmName> extends Consistency {
  /** Null when no profile was proved optimal in time. */
  readonly optimum: Exact | null;
  /** The most that any profile found earns. */
  readonly lowerBound: Exact;
  /** Accepted by the checker. */
  readonly upperBound: Exact;
  readonly algorithms: readonly RatedApproximation<Name>[];
  /** Why the optimum is null, or an algorithm was stopped. */
  readonly stoppedBy?: StopCause;
  /** What became of the first custom algorithm. Only one that answered is among `algorithms`. */
  readonly custom?: Outcome;
  /** The same for each custom algorithm. */
  readonly customs?: readonly { readonly name: CustomName; readonly outcome: Outcome }[];
  /** Null unless all mediators are local experts, no limit is set, and the optimum is known. */
  readonly expertAnalysis: ExpertAnalysis | null;
}

/** A comparison, with what a table of results needs beside it. */
export interface Contest {
  readonly comparison: Comparison<AnyName>;
  /** For `lowerBound` and `upperBound`. */
  readonly certificate: Certificate;
  readonly solveSeconds: number;
  /** In the order of the comparison's `algorithms`. */
  readonly algorithmSeconds: readonly number[];
}

/**
 * Runs every algorithm that applies, and compares it with the certified optimum or with a proved bound.
 * Rejects with an AlgorithmError if a custom algorithm fails.
 */
export function approximate(
  input: InstanceInput,
  options: ApproximateOptions & AnswerOptions & SeveralAlgorithms,
): Promise<Comparison<AnyName>>;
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
  options: AllOptions = {},
): Promise<Comparison<AnyName>> {
  warnOfUnused("approximate", options, APPROXIMATE_KEYS);
  return (await holdContest(Instance.from(input), options)).comparison;
}

/** For a run of one instance. */
export function holdContest(instance: Instance, options: AllOptions): Promise<Contest> {
  return withCustom(options, async (contestants) => {
    const contest = await compare(instance, options, contestants);
    return { ...contest, comparison: { ...contest.comparison, ...(await checkConsistency(contestants)) } };
  });
}

export function withCustom<T>(
  options: CustomOptions & Partial<SeveralAlgorithms>,
  work: (contestants: readonly Contestant[]) => Promise<T>,
): Promise<T> {
  const { algorithm, algorithms = algorithm === undefined ? [] : [algorithm] } = options;
  if (algorithm !== undefined && options.algorithms !== undefined)
    throw new InputError('give "algorithm" or "algorithms", not both');
  asList(algorithms, "algorithms");
  return Contestant.during(algorithms, options, work);
}

export async function compare(
  instance: Instance,
  options: ApproximateOptions,
  contestants: readonly Contestant[],
): Promise<Contest> {
  const { timeLimit = DEFAULT_TIME_LIMIT, signal, onProgress } = options;
  const deadline = new Deadline({ timeLimit, signal });
  const limits = readLimits(options);
  const builtIn = await runInTime(instance, limits, deadline);
  const timed: { entry: Entry; seconds: number }[] = [...builtIn.timed];
  const customs: { name: CustomName; outcome: Outcome }[] = [];
  for (const contestant of contestants) {
    const { name } = contestant;
    const exchange = await contestant.ask(instance, limits);
    customs.push({ name, outcome: typeof exchange === "string" ? exchange : "answered" });
    if (typeof exchange === "string") continue;
    const earnings = earningsOf(instance, exchange.answer);
    const { jointPartition } = evaluate(instance, earnings.reports);
    timed.push({ entry: { name, guarantee: null, ...earnings, jointPartition }, seconds: exchange.seconds });
  }

  const solution = await solve(instance, { ...limits, ...deadline.remaining(), onProgress });
  const entries = timed.map(({ entry }) => entry);
  const comparison = compareWithSolution(instance, solution, entries);
  const { revenue, reports } = bestOf(solution, entries);
  return {
    comparison: {
      ...comparison,
      ...(Object.keys(limits).length > 0 && { expertAnalysis: null }),
      ...(builtIn.wasStopped && { stoppedBy: deadline.cause() }),
      ...(comparison.optimum === null && { stoppedBy: solution.stoppedBy }),
      ...(customs.some(({ outcome }) => outcome === "stopped") && { stoppedBy: "signal" }),
      ...(customs.length > 0 && { custom: customs[0].outcome, customs }),
    },
    certificate: { ...solution.certificate, revenue, reports },
    solveSeconds: solution.seconds,
    algorithmSeconds: timed.map(({ seconds }) => seconds),
  };
}

/** A search that was stopped may not have caught up with an algorithm, or with an outcome of its lottery. */
function bestOf(solution: Earnings, entries: readonly Earnings[]): Earnings {
  return entries
    .flatMap((entry): readonly Earnings[] => entry.lottery ?? [entry])
    .reduce(
      (leader, next) =>
        Rational.parse(next.revenue).compare(Rational.parse(leader.revenue)) > 0 ? next : leader,
      solution,
    );
}

/** For a caller that has solved the instance already, under the same limits as the approximations. */
export function compareWithSolution(
  instance: Instance,
  solution: Pick<Solution, "revenue" | "upperBound" | "reports">,
  approximations: readonly Entry[] = runApproximations(instance),
): Comparison<AnyName> {
  const best = bestOf(solution, approximations);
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

function rate(approximation: Entry, lowerBound: Rational, upperBound: Rational): RatedApproximation<AnyName> {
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
export function refutesAClaim({ algorithms, expertAnalysis }: Comparison<AnyName>): boolean {
  const verdicts = [expertAnalysis?.lemmaHolds, expertAnalysis?.corollaryHolds];
  return [...verdicts, ...algorithms.flatMap(({ holds, tightHolds }) => [holds, tightHolds])].includes(false);
}
