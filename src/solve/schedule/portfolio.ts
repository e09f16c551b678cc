// Which engines take part in a run, and their methods.
import { InputError } from "../../core/errors.js";
import type { EngineName, SingleEngine, Task } from "../engine.js";
import { ENGINES } from "../engines.js";
import { Meter } from "../meter.js";
import { Opening } from "../opening.js";
import { PieceMethod, type PieceServices } from "../pieces/piece-method.js";
import type { CheckedLedger } from "../run/ledger.js";
import type { Entrant } from "./account.js";
import { RelaxedLedger, taskFor } from "./relaxation.js";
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

/** The opening comes first, and then the prover of the leading engine. */
export function openMethods(
  realTask: Task,
  { engines }: Portfolio,
  realLedger: CheckedLedger,
  services: PieceServices,
): Entrant[] {
  const newMeter = (): Meter => new Meter(() => realLedger.shouldStop());
  const ledgers = new Map([[realTask, realLedger]]);
  const ledgerOf = (task: Task): CheckedLedger => {
    const ledger = ledgers.get(task) ?? new RelaxedLedger(task, realLedger);
    ledgers.set(task, ledger);
    return ledger;
  };
  const plain = taskFor({ ignores: "conditions" }, realTask);
  const opening: Entrant = {
    name: "opening",
    engine: engines[0].name,
    role: "prover",
    method: new Opening(plain, ledgerOf(plain)),
    meter: newMeter(),
    expectedWork: Infinity,
  };
  const others = engines.flatMap(({ name: engine, expectedWork }) => {
    const meter = newMeter();
    const task = taskFor(ENGINES[engine], realTask);
    const ledger = ledgerOf(task);
    const { pieces } = ENGINES[engine];
    const own = ENGINES[engine].open?.({ task, ledger, meter });
    const prover = pieces
      ? new PieceMethod(engine, pieces.planner(task), ledger, services, task.pieceBudget)
      : own?.prover;
    const isSearchLeading =
      pieces !== undefined && engine === engines[0].name && expectedWork > TUNING.tinyWork;
    const headStart = isSearchLeading
      ? Math.min(TUNING.headStartShare * expectedWork, TUNING.longestHeadStart)
      : 0;
    const entrants = Object.entries(own?.heuristics ?? {}).map(([name, method]): Entrant => ({
      name,
      engine,
      role: "heuristic",
      method,
      meter,
      expectedWork: Infinity,
      headStart,
    }));
    // A piece is not set aside before its budget is used, which would hold up a leader that is nearly done.
    const firstWork = pieces && engine !== engines[0].name ? Math.min(expectedWork, TUNING.leastPieceBudget) : 0;
    if (prover)
      entrants.unshift({ name: engine, engine, role: "prover", method: prover, meter, expectedWork, firstWork });
    return task === realTask ? entrants : entrants.map((entrant) => ({ ...entrant, relaxation: ledger }));
  });
  return [opening, ...others];
}
