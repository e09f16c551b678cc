// The thread's side of a pool.
import { getHeapStatistics } from "node:v8";
import { parentPort } from "node:worker_threads";
import { InputError } from "../../core/errors.js";

/** What a thread can do: functions from plain data to plain data. */
export type Tasks = Record<string, (input: never) => unknown>;
export type Reply = { readonly output: unknown } | { readonly complaint: string };

/** The code of Node's error for a thread that has filled its heap. */
export const OUT_OF_MEMORY = "ERR_WORKER_OUT_OF_MEMORY";

/** Answers the pool's requests. Any error but an InputError ends the thread, as its state is then unknown. */
export function serve(tasks: Tasks): void {
  const reply = (message: Reply): void => parentPort?.postMessage(message);
  parentPort?.on("message", async ({ name, input }: { name: string; input: never }) => {
    try {
      reply({ output: await tasks[name](input) });
    } catch (error) {
      if (error instanceof InputError) return reply({ complaint: error.message });
      // Thrown outside the promise, so that no setting for unhandled rejections can swallow it.
      process.nextTick(() => {
        throw error;
      });
    }
  });
}

/** Node ends only the thread whose heap fills up, but the whole process if one allocation far overshoots. */
export function requireHeap(bytes: number): void {
  if (bytes > getHeapStatistics().heap_size_limit) {
    throw Object.assign(new Error("the heap is too small"), { code: OUT_OF_MEMORY });
  }
}
