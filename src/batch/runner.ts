import { scriptFile } from "../core/thread-script.js";
import { Pool, type PoolOptions } from "./pool/pool.js";
import type { BatchRequest } from "./request.js";
import type { BatchAnswer, BatchFailure } from "./result-line.js";
import type { BatchTasks } from "./thread.js";

/** Where a batch has its instances solved: on this machine, or through Redis. */
export interface Runner {
  /** How many instances it should be given at once. */
  readonly width: number;
  /** Rejects with an InputError or a WorkerFault for this instance alone; any other error ends the batch. */
  answer(bytes: Uint8Array, file: string): Promise<BatchAnswer | BatchFailure>;
  /** Makes the calls under way end soon. It may be called again, and never rejects. */
  close(): Promise<void>;
}

export function batchPool(options: PoolOptions): Pool<BatchTasks> {
  return new Pool(scriptFile("dist/batch/thread.js"), options);
}

export function localRunner(request: BatchRequest, options: PoolOptions): Runner {
  const pool = batchPool(options);
  return {
    // Reading one file ahead for each thread keeps it from waiting for the disk.
    width: 2 * pool.size,
    answer: (content) => pool.run("answer", { content, request }),
    close: () => pool.close(),
  };
}
