// A job runs in a thread that is simply ended when time is up, so no algorithm has to watch the clock.
import { Worker } from "node:worker_threads";
import { packageFile } from "../../core/package-file.js";
import type { Deadline } from "../../core/deadline.js";
import { type JobName, type ResultOf, type TaskOf, startJob } from "./jobs.js";

/** Additions of weights that take about as long as starting a thread. */
const INLINE_WORK = 500_000;
const POLL_MILLISECONDS = 20;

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
  if (deadline.hasPassed()) return false;

  const worker = new Worker(packageFile("dist/studies/game/worker.js"), {
    workerData: { name, task },
    // Flags such as --input-type belong to the caller's entry point, and would stop this one from loading.
    execArgv: [],
  });
  let poll: NodeJS.Timeout | undefined;
  try {
    return await new Promise<boolean>((resolve, reject) => {
      poll = setInterval(() => deadline.hasPassed() && resolve(false), POLL_MILLISECONDS);
      worker.on("exit", (code) => resolve(code === 0));
      worker.on("error", (error: NodeJS.ErrnoException) =>
        error.code === "ERR_WORKER_OUT_OF_MEMORY" ? resolve(false) : reject(error),
      );
      worker.on("message", (result: ResultOf<Name>) => {
        try {
          onResult(result);
        } catch (error) {
          reject(error);
        }
      });
    });
  } finally {
    clearInterval(poll);
    await worker.removeAllListeners("message").terminate();
  }
}
