import { runInThread } from "../../core/background.js";
import { packageFile } from "../../core/package-file.js";
import type { Deadline } from "../../core/deadline.js";
import { type JobName, type ResultOf, type TaskOf, startJob } from "./jobs.js";

/** Additions of weights that take about as long as starting a thread. */
const INLINE_WORK = 500_000;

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
  if (evaluations * (weights.length + 1) * (bidderCount + knowledge.length) <= INLINE_WORK) {
    for (const result of startJob(name, task)) onResult(result);
    return true;
  }
  return runInThread(packageFile("dist/studies/game/worker.js"), { name, task }, { deadline, onResult });
}
