// Work in a thread that is simply ended when time is up, so that no algorithm has to watch the clock.
import type { Deadline } from "./deadline.js";
import { platform } from "./platform/index.js";
import type { ThreadScript } from "./thread-script.js";

const POLL_MILLISECONDS = 20;

export type Posted<Result> = { readonly result: Result } | "done";

/** For the script of `runInThread`. */
export function postResults<Job>(work: (job: Job) => Iterable<unknown> | AsyncIterable<unknown>): void {
  platform.parent.listen(async (job: Job) => {
    for await (const result of work(job)) platform.parent.post({ result } satisfies Posted<unknown>);
    platform.parent.post("done" satisfies Posted<unknown>);
  });
}

/**
 * Runs a script that posts its results one by one, and says whether it ran to its end. Running out of memory
 * stops it, as the deadline does.
 */
export async function runInThread<Job, Result>(
  script: ThreadScript<Job, Posted<Result>>,
  job: Job,
  { deadline, onResult }: { readonly deadline: Deadline; readonly onResult: (result: Result) => void },
): Promise<boolean> {
  if (deadline.hasPassed()) return false;
  const thread = (await script.load()).start();
  let poll: ReturnType<typeof setInterval> | undefined;
  try {
    return await new Promise<boolean>((resolve, reject) => {
      poll = setInterval(() => deadline.hasPassed() && resolve(false), POLL_MILLISECONDS);
      thread.listen({
        onMessage(posted) {
          try {
            if (posted === "done") resolve(true);
            else onResult(posted.result);
          } catch (error) {
            reject(error);
          }
        },
        onError: reject,
        onOutOfMemory: () => resolve(false),
      });
      thread.post(job);
    });
  } finally {
    clearInterval(poll);
    await thread.end();
  }
}
