import type { Worker, WorkerOptions } from "node:worker_threads";
import { startWorker } from "../../core/address-space.js";
import { packageFile } from "../../core/package-file.js";

/** Starts a thread of a run. One that passes these limits is ended, and the process lives on. */
export function startThread(name: "engine-thread" | "checker-thread", options: WorkerOptions = {}): Worker {
  return startWorker(packageFile(`dist/bundle/${name}.js`), {
    resourceLimits: { maxOldGenerationSizeMb: 1536, maxYoungGenerationSizeMb: 96, stackSizeMb: 32 },
    ...options,
  });
}
