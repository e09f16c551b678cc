// Runs the checker on steps that may still be arriving. When time runs out, the list is cut where the
// checker stands, and what it has read proves a weaker bound.
import { Rejection, ensure } from "../../core/rejection.js";
import type { Proof } from "../../proof/rule.js";
import { deriveBound } from "../../proof/stepped-rules.js";
import type { Task } from "../engine.js";
import { type Budget, secondsLeft } from "./budget.js";

/** The first `stepCount` steps prove `bound`. */
export interface Checked {
  readonly bound: bigint;
  readonly stepCount: number;
}

/** A stop comes as a surprise to the checker, which then has this long to catch up with the engine. */
const GRACE_MILLISECONDS = 250;
const POLLS_PER_CLOCK_READING = 16;

/** `nextSteps` waits for more steps, and gives undefined when there will be none. */
export function checkInTime(
  { problem, limits }: Task,
  settings: Proof,
  budget: Budget,
  nextSteps: () => ArrayLike<number> | undefined,
): Checked | undefined {
  let chunk: ArrayLike<number> | undefined = [];
  let [position, stepCount, polls] = [0, 0, 0];
  let [cut, cutAt] = [false, Infinity];
  const hasStep = (): boolean => {
    while (chunk && position === chunk.length) [chunk, position] = [nextSteps(), 0];
    return chunk !== undefined;
  };
  const ended = (): boolean => {
    if (cut || ++polls % POLLS_PER_CLOCK_READING !== 0 || secondsLeft(budget) > 0) return cut;
    cutAt = Math.min(cutAt, Date.now() + GRACE_MILLISECONDS);
    return (cut = Date.now() >= cutAt);
  };
  const argument = (): number => {
    ensure(hasStep() && chunk !== undefined, "the steps end in the middle of a move");
    ensure(Number.isSafeInteger(chunk[position]), "a step is not an integer that a certificate can hold");
    stepCount++;
    return chunk[position++];
  };
  const move = (): number => {
    cut = ended() || !hasStep();
    return cut ? 0 : argument();
  };
  try {
    return { bound: deriveBound(problem, limits, settings, { move, argument, ended }), stepCount };
  } catch (error) {
    if (error instanceof Rejection) return undefined;
    throw error;
  }
}
