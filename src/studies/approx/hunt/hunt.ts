// A seeded search for the instances on which an algorithm does worst: threshold accepting, with restarts.
import type { InstanceData } from "../../../core/instance.js";
import { type Exact, Rational } from "../../../core/rational.js";
import { Random } from "../../../core/random.js";
import type { AlgorithmName } from "../algorithms.js";
import { Deadline } from "../../../core/deadline.js";
import { warnOfUnused } from "../../../core/option-keys.js";
import { HUNT_KEYS, type HuntOptions, readSize, readSpace } from "./options.js";
import { shrink } from "./shrink.js";
import { type Space, mutate, randomSpecimen, toInstanceData } from "./specimen.js";
import { type Trial, compareRatios, runTrial } from "./trial.js";

const STEPS_PER_ROUND = 3_000;
/** A step may lower the ratio by this share at the start of a round, and by none at its end. */
const FIRST_TOLERANCE = Rational.of(1, 12);
/** Of the time limit. The rest is kept for shrinking. */
const SEARCH_SHARE = 0.85;

export interface HuntResult {
  readonly algorithm: AlgorithmName;
  /** The certified optimum of `instance` over the algorithm's revenue. Null when only the revenue is 0. */
  readonly ratio: Exact | null;
  readonly optimum: Exact;
  readonly revenue: Exact;
  readonly guarantee: Exact | null;
  /** False would refute the guarantee. Null without one. */
  readonly holds: boolean | null;
  /** How many instances were tried, not counting those of the shrinking. */
  readonly steps: number;
  /** False if the time limit or the signal cut the hunt short, so that another run may differ. */
  readonly complete: boolean;
  readonly instance: InstanceData;
}

export async function hunt(algorithm: AlgorithmName, options: HuntOptions = {}): Promise<HuntResult> {
  warnOfUnused("hunt", options, HUNT_KEYS);
  const space = readSpace(algorithm, options);
  const mostSteps = readSize(options, "steps");
  const { seed = 1, onProgress } = options;
  const random = new Random(seed);
  const deadline = new Deadline(options);
  const searchDeadline = new Deadline(deadline.remaining(SEARCH_SHARE));

  // One item is solved at once, so there is a certified answer however soon the hunt is stopped.
  const trivial = await runTrial(algorithm, { family: space.family, values: [[1]], knowledge: [[1]] }, {});
  if (!trivial) throw new Error("an instance of one item was not solved");
  let worst = trivial;
  let steps = 0;
  const finished = (): boolean => steps === mostSteps || worst.ratio === null;
  while (!finished() && !searchDeadline.hasPassed()) {
    let worstOfRound = trivial;
    for await (const trial of walk(algorithm, space, random, searchDeadline)) {
      steps++;
      worstOfRound = worseOf(worstOfRound, trial);
      onProgress?.({ steps, ratio: worseOf(worst, worstOfRound).ratio?.toString() ?? null });
      if (steps === mostSteps || trial.ratio === null) break;
    }
    // Shrinking often raises the ratio too, so every round gets the chance.
    worst = worseOf(worst, await shrink(algorithm, worstOfRound, deadline));
  }

  const { specimen, ratio, optimum, revenue, guarantee } = worst;
  return {
    algorithm,
    ratio: ratio?.toString() ?? null,
    optimum,
    revenue,
    guarantee,
    holds: guarantee === null ? null : compareRatios(ratio, Rational.parse(guarantee)) <= 0,
    steps,
    complete: finished() && !deadline.hasPassed(),
    instance: { name: `bad case for ${algorithm}`, ...toInstanceData(specimen) },
  };
}

function worseOf(earlier: Trial, later: Trial): Trial {
  return compareRatios(later.ratio, earlier.ratio) > 0 ? later : earlier;
}

/** One round: every instance tried on a walk from a random start. */
async function* walk(
  algorithm: AlgorithmName,
  space: Space,
  random: Random,
  deadline: Deadline,
): AsyncGenerator<Trial> {
  let current: Trial | undefined;
  for (let stepsLeft = STEPS_PER_ROUND; stepsLeft > 0 && !(await deadline.poll()); stepsLeft--) {
    const specimen = current ? mutate(current.specimen, space, random) : randomSpecimen(space, random);
    const trial = await runTrial(algorithm, specimen, deadline.remaining());
    if (!trial) continue;
    yield trial;
    const kept = Rational.ONE.minus(FIRST_TOLERANCE.times(Rational.of(stepsLeft, STEPS_PER_ROUND)));
    if (!current || compareRatios(trial.ratio, current.ratio?.times(kept) ?? null) >= 0) current = trial;
  }
}
