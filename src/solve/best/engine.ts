import type { SingleEngine, Task } from "../engine.js";
import { ENGINES } from "../engines.js";

/** Of the engines that meet every joint partition above a floor, the one to run. Undefined if both refuse the task. */
export function rankingEngine(task: Task, asked?: string): SingleEngine | undefined {
  const names = asked === "brute" ? (["brute"] as const) : (["split", "brute"] as const);
  return names.find((name) => ENGINES[name].refusal(task) === undefined);
}
