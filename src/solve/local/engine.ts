// The engine "anneal": heuristics that take any task, and prove nothing.
import { hasConditions } from "../../core/constraints.js";
import { speaks } from "../../core/profile.js";
import type { Engine, Workplace } from "../engine-definition.js";
import type { Method } from "../engine.js";
import { Annealer } from "./annealer.js";
import { localSearch, usualWork } from "./local-search.js";

/** The annealer builds a table for each turn of each mediator, which does not pay among more mediators. */
const MOST_ANNEALED = 12;
/** With fewer mediators, moves of single blocks find nothing that the annealer misses. */
const LEAST_SEARCHED = 4;
/** Each local search is longer than the last, up to this many times the usual length. */
const LONGEST_SEARCH = 30;

function annealing({ task, ledger, meter }: Workplace): Method {
  let annealer: Annealer | undefined;
  return { isDone: false, step: () => (annealer ??= new Annealer(task, ledger, meter)).run() };
}

function repeatedLocalSearch({ task: { problem, limits }, ledger, meter }: Workplace): Method {
  let seed = 1;
  const step = (): void => {
    const work = usualWork(problem) * Math.min(seed, LONGEST_SEARCH);
    ledger.offer(localSearch(problem, { limits, work, seed: ++seed, shouldStop: () => ledger.shouldStop() }));
    meter.count(work);
  };
  return { isDone: false, step };
}

export const engine: Engine = {
  kind: "anytime",
  refusal: () => undefined,
  suits: () => true,
  expectedWork: () => Infinity,
  open(workplace) {
    const { problem, limits } = workplace.task;
    const able = problem.knowledge.filter(
      (blocks, mediator) => speaks(blocks) && !limits.public?.includes(mediator),
    ).length;
    // Only the annealer heeds conditions.
    if (hasConditions(limits)) return { heuristics: able > 0 ? { anneal: annealing(workplace) } : {} };
    return {
      heuristics: {
        ...(able > 0 && able <= MOST_ANNEALED && { anneal: annealing(workplace) }),
        ...(able >= LEAST_SEARCHED && { "local-search": repeatedLocalSearch(workplace) }),
      },
    };
  },
};
