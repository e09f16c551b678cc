// The process of one check. A thread does the work, so that this one is free to watch the memory of the whole
// process: a limit on the heap would miss typed arrays and WebAssembly.
import { Worker } from "node:worker_threads";
import { packageFile } from "../core/package-file.js";
import type { Job, Reply } from "./job.js";

const POLL_MILLISECONDS = 5;

/** An ordinary exit would wait for the thread. */
const die = (): void => void process.kill(process.pid, "SIGKILL");
const reply = (message: Reply): void => void process.send?.(message);
const idleBytes = process.memoryUsage.rss();

// Nobody is waiting for the verdict any more.
process.on("disconnect", die);
process.on("message", ({ job, memoryLimit }: { job: Job; memoryLimit: number }) => {
  setInterval(() => {
    if (process.memoryUsage.rss() - idleBytes > memoryLimit * 2 ** 20) die();
  }, POLL_MILLISECONDS);
  new Worker(packageFile("dist/bundle/verify-thread.js"), { workerData: job, execArgv: [] })
    .on("message", reply)
    .on("error", (error: NodeJS.ErrnoException) =>
      error.code === "ERR_WORKER_OUT_OF_MEMORY" ? die() : reply({ crash: String(error.stack) }),
    );
});
