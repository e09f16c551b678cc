// Sets up the methods of a portfolio's engines.
import type { Task } from "../engine.js";
import { ENGINES } from "../engines.js";
import { Meter } from "../meter.js";
import { Opening } from "../opening.js";
import { PieceMethod, type PieceServices } from "../pieces/piece-method.js";
import type { CheckedLedger } from "../run/ledger.js";
import type { Entrant } from "./account.js";
import type { Portfolio } from "./portfolio.js";
import { RelaxedLedger, taskFor } from "./relaxation.js";
import { TUNING } from "./tuning.js";

interface Place {
  readonly task: Task;
  readonly ledger: CheckedLedger;
  readonly meter: Meter;
}

/** The opening comes first, and then the prover of the leading engine. */
export function openMethods(
  realTask: Task,
  { engines }: Portfolio,
  realLedger: CheckedLedger,
  services: PieceServices,
): Entrant[] {
  const ledgers = new Map([[realTask, realLedger]]);
  const placeFor = (task: Task): Place => {
    const ledger = ledgers.get(task) ?? new RelaxedLedger(task, realLedger);
    ledgers.set(task, ledger);
    return { task, ledger, meter: new Meter(() => realLedger.shouldStop()) };
  };
  const { task, ledger, meter } = placeFor(taskFor({ ignores: "conditions" }, realTask));
  const opening: Entrant = {
    name: "opening",
    engine: engines[0].name,
    role: "prover",
    method: new Opening(task, ledger),
    meter,
    expectedWork: Infinity,
  };
  const others = engines.flatMap((entry, rank) => {
    const place = placeFor(taskFor(ENGINES[entry.name], realTask));
    const relaxation = place.task === realTask ? undefined : place.ledger;
    // The opening ignores conditions, so under them the annealer has to find the first good profile.
    const goesFirst = rank === 0 ? ENGINES[entry.name].pieces : entry.name === "anneal" && task !== realTask;
    const headStart = goesFirst ? headStartBefore(engines[0].expectedWork) : 0;
    return entrantsOf(entry, { isLeading: rank === 0, headStart }, place, services).map((entrant) => ({
      ...entrant,
      relaxation,
    }));
  });
  return [opening, ...others];
}

function headStartBefore(expectedWork: number): number {
  if (expectedWork <= TUNING.tinyWork) return 0;
  return Math.min(TUNING.headStartShare * expectedWork, TUNING.longestHeadStart);
}

function entrantsOf(
  { name: engine, expectedWork }: Portfolio["engines"][number],
  { isLeading, headStart }: { readonly isLeading: boolean; readonly headStart: number },
  place: Place,
  services: PieceServices,
): Entrant[] {
  const { task, ledger, meter } = place;
  const { pieces } = ENGINES[engine];
  const own = ENGINES[engine].open?.(place);
  const heuristics = Object.entries(own?.heuristics ?? {}).map(([name, method]): Entrant => ({
    name,
    engine,
    role: "heuristic",
    method,
    meter,
    expectedWork: Infinity,
    headStart,
  }));

  const method = pieces
    ? new PieceMethod(engine, pieces.planner(task), ledger, services, task.pieceBudget)
    : own?.prover;
  if (!method) return heuristics;
  // A piece is not set aside before its budget is used, which would hold up a leader that is nearly done.
  const firstWork = pieces && !isLeading ? Math.min(expectedWork, TUNING.leastPieceBudget) : 0;
  return [{ name: engine, engine, role: "prover", method, meter, expectedWork, firstWork }, ...heuristics];
}
