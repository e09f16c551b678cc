// A seeded search for the instances on which a ratio is worst: rounds of local search, and shrinking.
import { Deadline } from "../../core/deadline.js";
import { asOneOf } from "../../core/document.js";
import { InputError, at } from "../../core/errors.js";
import { Instance, type InstanceData } from "../../core/instance.js";
import { warnOfUnused } from "../../core/option-keys.js";
import { type Report, type SignalLimits, readLimits } from "../../core/profile.js";
import { Random } from "../../core/random.js";
import { type Exact, Rational, compareRatios } from "../../core/rational.js";
import type { StopCause } from "../../solve/gap.js";
import { type AlgorithmName, type TightVerdict, tightVerdict } from "../approx/algorithms.js";
import { type LotteryOutcome, earningsOf } from "../approx/custom/answer.js";
import {
  type Consistency,
  Contestant,
  type CustomAlgorithm,
  checkConsistency,
} from "../approx/custom/contestant.js";
import { HUNT_KEYS, type HuntOptions, canScreen, readGuarantee, readSize, readSpace } from "./options.js";
import { PriceSearch } from "./price-search.js";
import { shrink } from "./shrink.js";
import { randomSpecimen, toInstanceData } from "./specimen.js";
import { readStart } from "./start.js";
import {
  HUNT_TARGETS,
  type HuntTarget,
  type Judge,
  type Rating,
  customJudge,
  isPrice,
  judgeOf,
} from "./targets.js";
import { type Trial, ratioOf, runTrial, worseOf } from "./trial.js";
import { walk } from "./walk.js";

/** Of the time limit. The rest is kept for shrinking. */
const SEARCH_SHARE = 0.85;

export interface HuntResult<Name = AlgorithmName> extends TightVerdict, Consistency {
  /** What was hunted. */
  readonly algorithm: Name;
  /** `optimum` over `revenue`. Null when only the revenue is 0. */
  readonly ratio: Exact | null;
  /** Certified. For "distribution", that of one mediator who knows every item. */
  readonly optimum: Exact;
  /** Of the algorithm, of the worst or the best equilibrium, or of the instance's own optimum. */
  readonly revenue: Exact;
  /** The one that was given, or else the target's own. */
  readonly guarantee: Exact | null;
  /** False if `instance` refutes the guarantee. Null without one. */
  readonly holds: boolean | null;
  /** How many were taken, not counting those of the shrinking. */
  readonly steps: number;
  /** How many instances a custom algorithm declined, those of the shrinking included. */
  readonly declined?: number;
  /** False if the time limit or the signal cut the hunt short, so that another run may differ. */
  readonly complete: boolean;
  /** Why it is not complete. */
  readonly stoppedBy?: StopCause;
  /** The limits that were set, if any. */
  readonly limits?: SignalLimits;
  readonly instance: InstanceData;
  /** What a custom algorithm answered on `instance`, if it was asked. For a lottery, the likeliest reports. */
  readonly reports?: readonly Report[];
  /** If that answer was a lottery. `revenue` is then its expected revenue. */
  readonly lottery?: readonly LotteryOutcome[];
}

interface Finding extends Rating {
  readonly ratio: Rational | null;
  readonly instance: InstanceData;
}

/**
 * Searches for an instance on which an algorithm's ratio, or a price, is as bad as possible. Rejects with an
 * AlgorithmError if a custom algorithm fails.
 */
export function hunt(target: AlgorithmName, options?: HuntOptions): Promise<HuntResult>;
export function hunt(
  target: HuntTarget | CustomAlgorithm,
  options?: HuntOptions,
): Promise<HuntResult<HuntTarget | "custom">>;
export async function hunt(
  target: HuntTarget | CustomAlgorithm,
  options: HuntOptions = {},
): Promise<HuntResult<HuntTarget | "custom">> {
  warnOfUnused("hunt", options, HUNT_KEYS);
  const limits = readLimits(options);
  if (typeof target !== "function" && typeof target !== "object") {
    const name = asOneOf(target, HUNT_TARGETS, "the target");
    const { result, hasRated } = await search(name, judgeOf(name, limits), options);
    // A price is rated only at a new record, so a hunt for one may rightly rate nothing.
    if (hasRated || !result.complete || isPrice(name)) return result;
    throw new InputError(
      `no instance that was tried could be rated: "${name}" has no profile within the limits, or the optimum is out of reach`,
    );
  }
  return Contestant.during([target], options, async ([contestant]) => {
    const { result, worst } = await search("custom", customJudge(contestant, limits), options);
    const { answered, declined } = contestant.tally;
    if (answered === 0 && declined > 0)
      throw new InputError("the custom algorithm declined every instance; try another family or other sizes");
    const { exchange } = worst;
    // A hunt seeks out an algorithm's unluckiest draw, so this is where chance shows.
    if (exchange) contestant.keepToRepeat(exchange);
    const earnings = exchange && earningsOf(exchange.instance, exchange.answer);
    return { ...result, ...earnings, declined, ...(await checkConsistency([contestant])) };
  });
}

async function search<Name extends HuntTarget | "custom">(
  name: Name,
  judge: Judge,
  options: HuntOptions,
): Promise<{ result: HuntResult<Name>; worst: Finding; hasRated: boolean }> {
  const { seed = 1, start: input, onProgress, onWorst } = options;
  const start = input === undefined ? undefined : at("start", () => Instance.from(input));
  const { space, specimen: origin } = start
    ? readStart(name, start, options)
    : { space: readSpace(name, options), specimen: undefined };
  const mostSteps = readSize(options, "steps");
  const claim = readGuarantee(options);
  const random = new Random(seed);
  const deadline = new Deadline(options);
  const searchDeadline = new Deadline(deadline.remaining(SEARCH_SHARE));
  const prices = canScreen(name, space) ? new PriceSearch(name, judge, space, random) : undefined;
  const found = (trial: Trial): Finding => ({
    ...trial,
    instance: { name: `bad case for ${name}`, ...toInstanceData(trial.specimen) },
  });

  // One item is solved at once, so there is a certified answer however soon the hunt is stopped.
  const oneItem = { family: space.family, values: [[1]], knowledge: [[1]] };
  const trivial = await runTrial(judge, oneItem, new Deadline({}));
  if (!trivial) throw new Error("an instance of one item was not solved");
  let worst = found(trivial);
  const keep = async (finding: Finding): Promise<void> => {
    worst = finding;
    await onWorst?.({ ratio: finding.ratio?.toString() ?? null, instance: finding.instance });
  };
  if (start) {
    const rating = await judge(start, searchDeadline.remaining());
    if (rating) await keep({ ...rating, ratio: ratioOf(rating), instance: start.toJSON() });
    else if (!searchDeadline.hasPassed())
      throw new InputError(
        "the start cannot be rated: the algorithm does not take it, or its optimum is out of reach",
      );
  }

  let steps = 0;
  let hasRated = start !== undefined;
  const isWithin = (factor: Exact): boolean => compareRatios(worst.ratio, Rational.parse(factor)) <= 0;
  const finished = (): boolean =>
    steps === mostSteps || worst.ratio === null || (claim !== undefined && !isWithin(claim));
  // A start that settles the hunt gets no round, but is shrunk like any other counterexample.
  const counterexample = origin && finished() && (await runTrial(judge, origin, deadline));
  for await (const simpler of counterexample ? shrink(judge, counterexample, deadline, prices) : []) {
    if (compareRatios(simpler.ratio, worst.ratio) >= 0) await keep(found(simpler));
  }
  while (!finished() && !searchDeadline.hasPassed()) {
    const before = worst;
    let worstOfRound = trivial;
    const round =
      prices?.round(origin ?? randomSpecimen(space, random), origin !== undefined, searchDeadline) ??
      walk(judge, space, random, searchDeadline, origin);
    for await (const trial of round) {
      steps++;
      hasRated ||= trial !== undefined;
      worstOfRound = worseOf(worstOfRound, trial);
      if (compareRatios(worstOfRound.ratio, worst.ratio) > 0) await keep(found(worstOfRound));
      onProgress?.({ steps, ratio: worst.ratio?.toString() ?? null });
      if (finished()) break;
    }
    // Shrinking often raises the ratio too, so every round gets the chance.
    for await (const simpler of shrink(judge, worstOfRound, deadline, prices)) {
      if (compareRatios(simpler.ratio, before.ratio) > 0) await keep(found(simpler));
    }
  }

  const { ratio, optimum, revenue, instance } = worst;
  const guarantee = claim ?? worst.guarantee;
  const complete = finished() && !deadline.hasPassed();
  const limits = readLimits(options);
  const result = {
    algorithm: name,
    ratio: ratio?.toString() ?? null,
    optimum,
    revenue,
    guarantee,
    holds: guarantee === null ? null : isWithin(guarantee),
    ...(worst.guarantee !== null && tightVerdict(name, isWithin)),
    steps,
    complete,
    ...(!complete && { stoppedBy: deadline.cause() ?? "time" }),
    ...(Object.keys(limits).length > 0 && { limits }),
    instance,
  };
  return { result, worst, hasRated };
}
