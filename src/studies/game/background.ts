import { type Posted, runInThread } from "../../core/background.js";
import type { Deadline } from "../../core/deadline.js";
import { ThreadScript } from "../../core/thread-script.js";
import { type JobName, type ResultOf, type TaskOf, startJob } from "./jobs.js";

/** Additions of weights that take about as long as starting a thread. */
const INLINE_WORK = 500_000;
/** Copying the weights to a thread takes longer than evaluating this many partitions. */
const INLINE_EVALUATIONS = 4;

const SCRIPT = new ThreadScript<unknown, Posted<never>>("game-thread", () => import("#embedded/game-thread"));

export interface JobOptions<Name extends JobName> {
  /** At most how many joint partitions the job evaluates. A small job runs at once, and is never stopped. */
  readonly evaluations: number;
  readonly deadline: Deadline;
  readonly onResult: (result: ResultOf<Name>) => void;
}

/** Says whether the job ran to its end. Running out of memory stops it, as the deadline does. */
export async function runJob<Name extends JobName>(
  name: Name,
  task: TaskOf<Name>,
  { evaluations, deadline, onResult }: JobOptions<Name>,
): Promise<boolean> {
  const { weights, bidderCount, knowledge } = task.problem;
  const work = evaluations * (weights.length + 1) * (bidderCount + knowledge.length);
  if (work <= INLINE_WORK || evaluations <= INLINE_EVALUATIONS) {
    for (const result of startJob(name, task)) onResult(result);
    return true;
  }
  return runInThread(SCRIPT, { name, task }, { deadline, onResult });
}
