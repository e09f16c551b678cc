// Which engines take part in a run.
import { InputError } from "../../core/errors.js";
import { rankingEngine } from "../best/engine.js";
import type { EngineName, SingleEngine, Task } from "../engine.js";
import { ENGINES } from "../engines.js";
import { taskFor } from "./relaxation.js";
import { TUNING } from "./tuning.js";

export interface Portfolio {
  /** The one that is expected to finish first leads the list. There always is one. */
  readonly engines: readonly { readonly name: SingleEngine; readonly expectedWork: number }[];
  /** Whether the caller has named the engine. */
  readonly isAsked: boolean;
}

/** Throws an InputError if the engine that was asked for cannot take the task. */
export function choosePortfolio(task: Task, asked: EngineName): Portfolio {
  const own = (name: SingleEngine): Task => taskFor(ENGINES[name], task);
  const entry = (name: SingleEngine): Portfolio["engines"][number] => ({
    name,
    expectedWork: ENGINES[name].expectedWork(own(name)) * (own(name) === task ? 1 : TUNING.relaxedWorkFactor),
  });
  const ranker = task.ranking && rankingEngine(task, asked);
  if (ranker) return { engines: [entry(ranker)], isAsked: ranker === asked };
  if (asked === "auto") {
    const engines = (Object.keys(ENGINES) as SingleEngine[])
      .filter((name) => ENGINES[name].suits(own(name)) && ENGINES[name].refusal(own(name)) === undefined)
      .map(entry)
      .sort((one, other) => Math.sign(one.expectedWork - other.expectedWork) || 0);
    return { engines, isAsked: false };
  }
  const refusal = ENGINES[asked].refusal(own(asked));
  if (refusal !== undefined)
    throw new InputError(`the engine "${asked}" cannot take this instance: ${refusal}`);
  const lead = ENGINES[asked].delegate?.(own(asked)) ?? asked;
  // Every exact search prunes more below a good profile.
  return { engines: [...new Set([lead, "anneal"] as const)].map(entry), isAsked: true };
}
