// Work in a thread that is simply ended when time is up, so that no algorithm has to watch the clock.
import { startWorker } from "./address-space.js";
import type { Deadline } from "./deadline.js";

const POLL_MILLISECONDS = 20;

/**
 * Runs a script that posts its results one by one, and says whether it ran to its end. Running out of memory
 * stops it, as the deadline does.
 */
export async function runInThread<Result>(
  script: URL,
  workerData: unknown,
  { deadline, onResult }: { readonly deadline: Deadline; readonly onResult: (result: Result) => void },
): Promise<boolean> {
  if (deadline.hasPassed()) return false;
  const worker = startWorker(script, { workerData });
  let poll: NodeJS.Timeout | undefined;
  try {
    return await new Promise<boolean>((resolve, reject) => {
      poll = setInterval(() => deadline.hasPassed() && resolve(false), POLL_MILLISECONDS);
      worker.on("exit", (code) => resolve(code === 0));
      worker.on("error", (error: NodeJS.ErrnoException) =>
        error.code === "ERR_WORKER_OUT_OF_MEMORY" ? resolve(false) : reject(error),
      );
      worker.on("message", (result: Result) => {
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
