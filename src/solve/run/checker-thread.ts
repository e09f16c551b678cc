// The entry point of the thread on which the checker follows an engine.
import { platform } from "../../core/platform/index.js";
import type { Proof } from "../../proof/rule.js";
import type { Task } from "../engine.js";
import type { Budget } from "./budget.js";
import { checkInTime } from "./timed-check.js";

/** The first message. Arrays of steps follow, and null after the last. */
export interface CheckerData {
  readonly task: Task;
  readonly settings: Proof;
  readonly budget: Budget;
  /** Counts the later messages, so that this thread can sleep until the next. */
  readonly sent: Int32Array;
}

const { parent } = platform;
let isDone = false;

parent.listen((data: CheckerData) => {
  // A check that was cut short leaves steps unread.
  if (isDone) return;
  const { task, settings, budget, sent } = data;
  let received = 0;
  const checked = checkInTime(task, settings, budget, () => {
    while (Atomics.load(sent, 0) === received) Atomics.wait(sent, 0, received);
    received++;
    return (parent.takeWaiting() as Float64Array | null) ?? undefined;
  });
  isDone = true;
  parent.post(checked);
});
