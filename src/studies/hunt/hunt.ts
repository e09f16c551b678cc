// A seeded search for the instances on which a ratio is worst: walks from random starts, and shrinking.
import { Deadline } from "../../core/deadline.js";
import { asOneOf } from "../../core/document.js";
import { InputError } from "../../core/errors.js";
import type { InstanceData } from "../../core/instance.js";
import { warnOfUnused } from "../../core/option-keys.js";
import type { Report } from "../../core/profile.js";
import { Random } from "../../core/random.js";
import { type Exact, Rational, compareRatios } from "../../core/rational.js";
import { type AlgorithmName, type TightVerdict, tightVerdict } from "../approx/algorithms.js";
import { Contestant, type CustomAlgorithm } from "../approx/custom/contestant.js";
import { HUNT_KEYS, type HuntOptions, readSize, readSpace } from "./options.js";
import { shrink } from "./shrink.js";
import { toInstanceData } from "./specimen.js";
import { HUNT_TARGETS, type HuntTarget, type Judge, customJudge, judgeOf } from "./targets.js";
import { runTrial, worseOf } from "./trial.js";
import { walk } from "./walk.js";

/** Of the time limit. The rest is kept for shrinking. */
const SEARCH_SHARE = 0.85;

export interface HuntResult<Name = AlgorithmName> extends TightVerdict {
  /** What was hunted. */
  readonly algorithm: Name;
  /** `optimum` over `revenue`. Null when only the revenue is 0. */
  readonly ratio: Exact | null;
  /** Certified. For "distribution", that of one mediator who knows every item. */
  readonly optimum: Exact;
  /** Of the algorithm, of the worst or the best equilibrium, or of the instance's own optimum. */
  readonly revenue: Exact;
  readonly guarantee: Exact | null;
  /** False would refute the guarantee. Null without one. */
  readonly holds: boolean | null;
  /** How many instances were tried, not counting those of the shrinking. */
  readonly steps: number;
  /** How many instances a custom algorithm declined, those of the shrinking included. */
  readonly declined?: number;
  /** False if the time limit or the signal cut the hunt short, so that another run may differ. */
  readonly complete: boolean;
  readonly instance: InstanceData;
  /** What a custom algorithm answered on `instance`, if it was asked. One that draws lots may not repeat it. */
  readonly reports?: readonly Report[];
}

/** Rejects with an AlgorithmError if a custom algorithm fails. */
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
  if (typeof target !== "function" && typeof target !== "object")
    return search(asOneOf(target, HUNT_TARGETS, "the target"), judgeOf(target), options);
  return Contestant.during(target, options, async (contestant) => {
    const result = await search("custom", customJudge(contestant), options);
    const { answered, declined } = contestant.tally;
    if (answered === 0 && declined > 0)
      throw new InputError("the custom algorithm declined every instance; try another family or other sizes");
    return { ...result, declined };
  });
}

async function search<Name extends HuntTarget | "custom">(
  name: Name,
  judge: Judge,
  options: HuntOptions,
): Promise<HuntResult<Name>> {
  const space = readSpace(name, options);
  const mostSteps = readSize(options, "steps");
  const { seed = 1, onProgress } = options;
  const random = new Random(seed);
  const deadline = new Deadline(options);
  const searchDeadline = new Deadline(deadline.remaining(SEARCH_SHARE));

  // One item is solved at once, so there is a certified answer however soon the hunt is stopped.
  const oneItem = { family: space.family, values: [[1]], knowledge: [[1]] };
  const trivial = await runTrial(judge, oneItem, new Deadline({}));
  if (!trivial) throw new Error("an instance of one item was not solved");
  let worst = trivial;
  let steps = 0;
  const finished = (): boolean => steps === mostSteps || worst.ratio === null;
  while (!finished() && !searchDeadline.hasPassed()) {
    let worstOfRound = trivial;
    for await (const trial of walk(judge, space, random, searchDeadline)) {
      steps++;
      worstOfRound = worseOf(worstOfRound, trial);
      onProgress?.({ steps, ratio: worseOf(worst, worstOfRound).ratio?.toString() ?? null });
      if (steps === mostSteps) break;
    }
    // Shrinking often raises the ratio too, so every round gets the chance.
    worst = worseOf(worst, await shrink(judge, worstOfRound, deadline));
  }

  const { specimen, ratio, optimum, revenue, guarantee, reports } = worst;
  const isWithin = (factor: Exact): boolean => compareRatios(ratio, Rational.parse(factor)) <= 0;
  return {
    algorithm: name,
    ratio: ratio?.toString() ?? null,
    optimum,
    revenue,
    guarantee,
    holds: guarantee === null ? null : isWithin(guarantee),
    ...tightVerdict(name, isWithin),
    steps,
    complete: finished() && !deadline.hasPassed(),
    instance: { name: `bad case for ${name}`, ...toInstanceData(specimen) },
    ...(reports && { reports }),
  };
}
