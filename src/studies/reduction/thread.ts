// The thread that `examineInstance` starts.
import { parentPort, workerData } from "node:worker_threads";
import { type InstanceTask, examine } from "./on-instance.js";

const { task, end } = workerData as { task: InstanceTask; end: number };
for await (const findings of examine(task, end)) parentPort?.postMessage(findings);
