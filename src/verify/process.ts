// The process of one check. A thread does the work, so that this one is free to watch the memory of the whole
// process: a limit on the heap would miss typed arrays and WebAssembly.
import { NO_ROOM_FOR_THREAD, roomForThreads } from "../core/address-space.js";
import { packageFile } from "../core/package-file.js";
import { startWorker } from "../core/platform/node.js";
import type { Job, Reply } from "./job.js";

const POLL_MILLISECONDS = 5;

/** An ordinary exit would wait for the thread. */
const die = (): void => void process.kill(process.pid, "SIGKILL");
const reply = (message: Reply): void => void process.send?.(message);
const idleBytes = process.memoryUsage.rss();

// Nobody is waiting for the verdict any more.
process.on("disconnect", die);
process.on("message", ({ job, memoryLimit }: { job: Job; memoryLimit: number }) => {
  if (roomForThreads() === 0) return reply({ complaint: NO_ROOM_FOR_THREAD });
  setInterval(() => {
    if (process.memoryUsage.rss() - idleBytes > memoryLimit * 2 ** 20) die();
  }, POLL_MILLISECONDS);
  startWorker(packageFile("dist/bundle/verify-thread.js"), { workerData: job })
    .on("message", reply)
    .on("error", (error: NodeJS.ErrnoException) =>
      error.code === "ERR_WORKER_OUT_OF_MEMORY" ? die() : reply({ crash: String(error.stack) }),
    );
});
