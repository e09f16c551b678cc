// Does the work of a check's process. Without a job, it is one of that thread's helpers.
import { parentPort, workerData } from "node:worker_threads";
import { InputError } from "../core/errors.js";
import { type Job, type Reply, runJobOnThreads } from "./job.js";
import { pieceJudge } from "./parallel.js";

async function answer(job: Job): Promise<Reply> {
  try {
    return { verdict: await runJobOnThreads(job) };
  } catch (error) {
    if (error instanceof InputError) return { complaint: error.message };
    throw error;
  }
}

if (workerData) parentPort?.postMessage(await answer(workerData as Job));
else {
  const holds = pieceJudge();
  parentPort?.on("message", (question) => parentPort?.postMessage(holds(question)));
}
