// Which engine takes a task, and how much work it is likely to be.
import { countProfiles } from "../core/enumeration.js";
import { InputError } from "../core/errors.js";
import { engine as brute } from "./brute.js";
import type { Engine, EngineName, Task } from "./engine.js";
import { engine as price } from "./price/engine.js";
import { engine as search } from "./search/engine.js";
import { areFreeExperts } from "./structure.js";

export type ExactEngine = Exclude<EngineName, "auto">;

export interface Choice {
  readonly name: ExactEngine;
  /** No engine can take the task, so the run can only look for a good profile and a bound. */
  readonly hopeless: boolean;
}

/** Up to this many profiles, tables are quicker than setting up a linear program. */
const FEW_PROFILES = 1e6;

export async function loadEngine(name: ExactEngine): Promise<Engine> {
  return name === "ilp" ? (await import("./ilp/engine.js")).engine : { search, price, brute }[name];
}

function preferences(task: Task): ExactEngine[] {
  const isSingle = task.problem.knowledge.filter((blocks) => blocks.includes(1)).length === 1;
  const suitsPricing =
    (isSingle || areFreeExperts(task)) && countProfiles(task.problem, task.limits) > FEW_PROFILES;
  return suitsPricing ? ["price", "search", "ilp"] : ["search", "ilp"];
}

/** Throws an InputError if the engine that was asked for cannot take the task. */
export async function chooseEngine(task: Task, asked: EngineName): Promise<Choice> {
  for (const name of asked === "auto" ? preferences(task) : [asked]) {
    const refusal = (await loadEngine(name)).refusal(task);
    if (refusal === undefined) return { name, hopeless: false };
    if (asked !== "auto") throw new InputError(`the engine "${name}" cannot take this instance: ${refusal}`);
  }
  return { name: "search", hopeless: true };
}
