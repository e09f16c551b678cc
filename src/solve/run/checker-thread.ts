// The entry point of the thread on which the checker follows an engine.
import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import type { Proof } from "../../proof/rule.js";
import type { Task } from "../engine.js";
import type { Budget } from "./budget.js";
import { checkInTime } from "./timed-check.js";

export interface CheckerData {
  readonly task: Task;
  readonly settings: Proof;
  readonly budget: Budget;
  /** Carries arrays of steps, and null after the last. */
  readonly port: MessagePort;
  /** Counts the messages sent, so that this thread can sleep until the next. */
  readonly sent: Int32Array;
}

const { task, settings, budget, port, sent } = workerData as CheckerData;
let received = 0;

parentPort?.postMessage(
  checkInTime(task, settings, budget, () => {
    while (Atomics.load(sent, 0) === received) Atomics.wait(sent, 0, received);
    received++;
    return (receiveMessageOnPort(port)?.message as Float64Array | null) ?? undefined;
  }),
);
port.close();
