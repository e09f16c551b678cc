// Reused worker threads. A thread holds one task at a time, so its death costs that task alone.
import { availableParallelism } from "node:os";
import type { Worker } from "node:worker_threads";
import PQueue from "p-queue";
import { roomForThreads } from "../../core/address-space.js";
import { asWholeNumber } from "../../core/document.js";
import { InputError } from "../../core/errors.js";
import { startWorker } from "../../core/platform/node.js";
import { requireAtMost } from "../../core/size-limits.js";
import type { OptionKeys } from "../../core/option-keys.js";
import { withoutHeapFlag } from "./heap-flag.js";
import { OUT_OF_MEMORY, type Reply, type Tasks } from "./serve.js";

export interface PoolOptions {
  /** How many instances are worked on at once. Default: the machine's cores. */
  readonly jobs?: number;
  /** The most JavaScript heap that the thread of one job may use, in megabytes. Default: Node's own limit. */
  readonly memoryLimit?: number;
}

export const POOL_KEYS: OptionKeys<PoolOptions> = { jobs: true, memoryLimit: true };

/** A task was lost through no fault of its input: its thread crashed, ran out of memory or was stopped. */
export class WorkerFault extends Error {
  override readonly name = "WorkerFault";
}

const MAX_JOBS = 1024;
const MIN_MEMORY_LIMIT = 16;

export function readJobs(jobs: number | undefined, byDefault = availableParallelism()): number {
  if (jobs === undefined) return byDefault;
  requireAtMost(asWholeNumber(jobs, "jobs", 1), MAX_JOBS, "jobs");
  return jobs;
}

export class Pool<T extends Tasks> {
  readonly size: number;
  private readonly memoryLimit: number | undefined;
  private readonly queue: PQueue;
  private readonly threads = new Set<Worker>();
  private readonly idle = new Set<Worker>();
  private closed = false;

  /** `script` calls `serve`. Threads start when they are first needed. */
  constructor(
    private readonly script: URL,
    { jobs, memoryLimit }: PoolOptions,
  ) {
    // Each job may start an engine's thread beside its own.
    this.size = Math.min(readJobs(jobs), Math.max(1, Math.floor(roomForThreads() / 2)));
    if (memoryLimit !== undefined) asWholeNumber(memoryLimit, "memoryLimit", MIN_MEMORY_LIMIT);
    this.memoryLimit = memoryLimit;
    this.queue = new PQueue({ concurrency: this.size });
  }

  /** Rejects with the task's InputError, or with a WorkerFault. Aborting ends the task's thread. */
  run<Name extends keyof T & string>(
    name: Name,
    input: Parameters<T[Name]>[0],
    signal?: AbortSignal,
  ): Promise<Awaited<ReturnType<T[Name]>>> {
    return this.queue.add(async (): Promise<Awaited<ReturnType<T[Name]>>> => {
      if (this.closed || signal?.aborted) throw new WorkerFault("the worker was stopped");
      const [thread = this.start()] = this.idle;
      this.idle.delete(thread);
      const end = (): void => void thread.terminate();
      signal?.addEventListener("abort", end);
      const reply = await ask(thread, { name, input }).finally(() =>
        signal?.removeEventListener("abort", end),
      );
      if (!signal?.aborted) this.idle.add(thread);
      if ("complaint" in reply) throw new InputError(reply.complaint);
      return reply.output as Awaited<ReturnType<T[Name]>>;
    });
  }

  /** Ends every thread at once. Unfinished tasks reject. */
  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(Array.from(this.threads, (thread) => thread.terminate()));
  }

  private start(): Worker {
    const resourceLimits = { maxOldGenerationSizeMb: this.memoryLimit };
    const start = (): Worker => startWorker(this.script, { resourceLimits });
    const thread = this.memoryLimit === undefined ? start() : withoutHeapFlag(start);
    const forget = (): void => {
      this.threads.delete(thread);
      this.idle.delete(thread);
    };
    this.threads.add(thread);
    return thread.on("error", forget).on("exit", forget);
  }
}

function ask(thread: Worker, request: unknown): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const onMessage = (reply: Reply): void => {
      thread.off("error", onError).off("exit", onExit);
      resolve(reply);
    };
    const onError = (error: unknown): void => reject(new WorkerFault(`the worker ${describeDeath(error)}`));
    const onExit = (status: number): void =>
      reject(new WorkerFault(`the worker ended with status ${status}`));
    thread.once("message", onMessage).once("error", onError).once("exit", onExit).postMessage(request);
  });
}

function describeDeath(error: unknown): string {
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  return code === OUT_OF_MEMORY ? "ran out of memory" : `crashed: ${String(error)}`;
}
