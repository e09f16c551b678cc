// The anytime methods that suit a task, and their shares of the work.
import { countParts } from "../core/partition.js";
import { BlendProver } from "./blend/prover.js";
import { Soloist, blendRefusal } from "./blend/soloist.js";
import type { Choice } from "./choice.js";
import { Coupler } from "./couple/coupler.js";
import { castRoles } from "./couple/roles.js";
import type { Method, Task } from "./engine.js";
import { Annealer } from "./local/annealer.js";
import { localSearch, usualWork } from "./local/local-search.js";
import type { Meter } from "./meter.js";
import type { Turn } from "./rota.js";
import type { CheckedLedger } from "./run/ledger.js";

export interface Workplace {
  readonly ledger: CheckedLedger;
  readonly meter: Meter;
  /** Of the rule "mixed", if there are any. */
  readonly shares: readonly number[] | undefined;
}

/** For about the first second, profiles matter more than bounds. */
const OPENING_WORK = 3e8;
/** The annealer builds a table for each turn of each mediator, which does not pay among many small ones. */
const MOST_ANNEALED = 12;
/** With fewer blocks than this, annealing finds a mediator's best report by itself. */
const LONG_BLOCKS = 30;
/** The share of a method that is behind another at the same job. */
const BEHIND = 0.1;

export function lineUp(
  task: Task,
  { isPlanned, name }: Choice,
  { ledger, meter, shares }: Workplace,
): Turn[] {
  const { problem, limits } = task;
  const sizes = problem.knowledge.map(countParts);
  const able = [...sizes.keys()].filter((mediator) => sizes[mediator] > 1);
  const isOpening = (): boolean => meter.work < OPENING_WORK;
  const holdsBound = (rule: string): boolean => ledger.proved?.proof.rule === rule;
  const size = problem.weights.length * problem.bidderCount;
  const isSingle = able.length === 1;
  const annealer = new Annealer(task, ledger, meter);
  const turns: Turn[] = [];
  if (able.length === 0) return turns;

  const mayBlend = (isPlanned || name === "blend") && blendRefusal(problem) === undefined;
  const soloists = able
    .filter((mediator) => mayBlend && (isSingle || sizes[mediator] >= LONG_BLOCKS))
    .map((mediator) => new Soloist(problem, mediator, ledger, meter));
  const isFree = isSingle && limits.maxSignals === undefined;
  for (const method of soloists) {
    const share = (): number => (isFree ? 0.5 : method.isAhead || isOpening() ? 0.2 : 0.02);
    turns.push({ method, share });
  }

  const profileShare = (): number => (isFree && mayBlend ? BEHIND : isOpening() ? 1 : 0.15);
  if (able.length <= MOST_ANNEALED) {
    const method = { isDone: false, step: () => annealer.run() };
    turns.unshift({ method, share: profileShare, firstWork: isFree && mayBlend ? 300 * size : 0 });
  }
  if (able.length > 3)
    turns.push({
      method: repeatedLocalSearch(task, ledger, meter),
      share: () => (able.length > MOST_ANNEALED ? 1 : 0.2) * profileShare(),
    });

  const { isTight } = castRoles(task);
  if (mayBlend) {
    const method = new BlendProver(problem, ledger, meter, isSingle ? soloists[0] : undefined);
    // Beside other mediators, this bound soon comes to rest far above the optimum.
    turns.push({
      method,
      share: () => (isFree ? (holdsBound("groups") ? 0.3 : 1) : holdsBound("blends") ? BEHIND : 0.01),
    });
  }
  if (shares && (isPlanned || name === "couple")) {
    const method = new Coupler(task, ledger, meter, annealer, shares);
    turns.push({
      method,
      firstWork: 300 * size,
      share: () => (holdsBound("groups") || (isTight && !isFree) ? 1 : isFree ? BEHIND : 0.3),
    });
  }
  return turns;
}

function repeatedLocalSearch({ problem, limits }: Task, ledger: CheckedLedger, meter: Meter): Method {
  let seed = 1;
  const step = (): void => {
    const work = usualWork(problem) * Math.min(seed, 30);
    ledger.offer(localSearch(problem, { limits, work, seed: ++seed, shouldStop: () => ledger.shouldStop() }));
    meter.count(work);
  };
  return { isDone: false, step };
}
