// Hands a job to a worker, so that the page never freezes and any job can be dropped at once.
import { InputError } from "../../core/errors.js";
import type { Thread } from "../../core/platform/index.js";
import { ThreadScript } from "../../core/thread-script.js";
import type { Jobs, Reply, Request } from "../worker/main.js";
import type { Standing } from "../worker/standing.js";
import { afterPress } from "./press.js";

const SCRIPT = new ThreadScript<Request, Reply>("app-thread", () => import("#embedded/app-thread"));

/** Kept from the last job, as a worker takes longer to start than most jobs do. */
let spare: Thread<Request, Reply> | undefined;

export interface WorkOptions {
  /** Ends the worker, and rejects. */
  readonly drop: AbortSignal;
  /** Asks the job for what it has so far. */
  readonly stop?: AbortSignal;
  readonly onStanding?: (standing: Standing) => void;
}

export async function work<Name extends keyof Jobs>(
  name: Name,
  input: Parameters<Jobs[Name]>[0],
  { drop, stop, onStanding }: WorkOptions,
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  await SCRIPT.load();
  drop.throwIfAborted();
  const thread = spare ?? SCRIPT.start();
  spare = undefined;
  let isAnswered = false;
  return new Promise<Awaited<ReturnType<Jobs[Name]>>>((resolve, reject) => {
    drop.addEventListener("abort", () => reject(drop.reason));
    stop?.addEventListener("abort", () => thread.post("stop"));
    thread.listen({
      onMessage(reply) {
        isAnswered = !("standing" in reply);
        if ("standing" in reply) onStanding?.(reply.standing);
        else if ("refusal" in reply) reject(new InputError(reply.refusal));
        else resolve(reply.output as Awaited<ReturnType<Jobs[Name]>>);
      },
      onError: reject,
      onOutOfMemory: () => reject(new InputError("the browser has run out of memory")),
    });
    thread.post({ name, input });
  }).finally(async () => {
    // A job that can be stopped leaves a worker that stays so, and has workers of its own.
    if (isAnswered && !stop && !spare) spare = thread;
    else void thread.end();
    await afterPress();
    drop.throwIfAborted();
  });
}

/** Work of which only the latest counts. */
export class Latest {
  private current = new AbortController();

  drop(): void {
    this.current.abort();
  }

  /** Drops the work before. `onFault` hears why this failed, unless it was dropped in turn. */
  async run(task: (drop: AbortSignal) => Promise<void>, onFault: (message: string) => void): Promise<void> {
    this.drop();
    const { signal } = (this.current = new AbortController());
    try {
      await task(signal);
    } catch (error) {
      if (signal.aborted) return;
      onFault(
        error instanceof InputError ? error.message : `internal error, please report it: ${String(error)}`,
      );
    }
  }
}
