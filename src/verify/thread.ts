// Does the work of a check's process.
import { parentPort, workerData } from "node:worker_threads";
import { InputError } from "../core/errors.js";
import { type Job, type Reply, runJob } from "./job.js";

function answer(job: Job): Reply {
  try {
    return { verdict: runJob(job) };
  } catch (error) {
    if (error instanceof InputError) return { complaint: error.message };
    throw error;
  }
}

parentPort?.postMessage(answer(workerData as Job));
