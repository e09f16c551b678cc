// The thread that `runJob` starts.
import { parentPort, workerData } from "node:worker_threads";
import { type JobName, type TaskOf, startJob } from "./jobs.js";

const { name, task } = workerData as { name: JobName; task: TaskOf<JobName> };
for (const result of startJob(name, task)) parentPort?.postMessage(result);
