// One round of a hunt, by threshold accepting. Published seeds of hard fixtures depend on every draw here.
import type { Deadline } from "../../core/deadline.js";
import type { Random } from "../../core/random.js";
import { Rational, compareRatios } from "../../core/rational.js";
import { type Space, type Specimen, mutate, randomSpecimen } from "./specimen.js";
import type { Judge } from "./targets.js";
import { type Trial, runTrial } from "./trial.js";

const STEPS_PER_ROUND = 3_000;
/** A step may lower the ratio by this share at the start of a round, and by none at its end. */
const FIRST_TOLERANCE = Rational.of(1, 12);

/** Every instance tried on a walk from `origin`, or a random start. Undefined for one that could not be rated. */
export async function* walk(
  judge: Judge,
  space: Space,
  random: Random,
  deadline: Deadline,
  origin?: Specimen,
): AsyncGenerator<Trial | undefined> {
  let current: Trial | undefined;
  for (let stepsLeft = STEPS_PER_ROUND; stepsLeft > 0 && !(await deadline.poll()); stepsLeft--) {
    // An origin that cannot be rated is left by one change, as asking again would not help.
    const last = current?.specimen ?? (stepsLeft < STEPS_PER_ROUND ? origin : undefined);
    const specimen = last ? mutate(last, space, random) : (origin ?? randomSpecimen(space, random));
    const trial = await runTrial(judge, specimen, deadline);
    if (!trial && deadline.hasPassed()) return;
    yield trial;
    if (!trial) continue;
    if (trial.ratio === null) return;
    const kept = Rational.ONE.minus(FIRST_TOLERANCE.times(Rational.of(stepsLeft, STEPS_PER_ROUND)));
    if (!current || compareRatios(trial.ratio, current.ratio?.times(kept) ?? null) >= 0) current = trial;
  }
}
