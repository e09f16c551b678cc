// The engine "intervals": dynamic programming for a mediator with ranges, under each profile of the others.
import { IntervalSearch } from "../../bounds/interval-search.js";
import { placeOf } from "../../bounds/intervals.js";
import type { Ranges } from "../../core/constraints.js";
import { countParts } from "../../core/partition.js";
import { sizeRefusal } from "../../proof/intervals-rule.js";
import type { Engine, Workplace } from "../engine-definition.js";
import type { Task } from "../engine.js";
import { type Pauses, Resumable } from "../resumable.js";

const WORK_PER_STEP = 1e6;

/** The one with most blocks, as that leaves the others fewest profiles. */
function longestRanges({ limits }: Task): Ranges | undefined {
  const free = limits.ranges?.filter(({ mediator }) => !limits.public?.includes(mediator));
  return free?.sort((one, other) => countParts(other.positions) - countParts(one.positions))[0];
}

function* search({ task, ledger }: Workplace, ranged: Ranges): Pauses {
  const intervals = new IntervalSearch(task.problem, task.limits, ranged);
  // Profiles up to what is enough are skipped. That only rises, so its last value bounds them all.
  for (const profile of intervals.profilesAbove(() => ledger.enough)) {
    if (profile) ledger.offer(profile);
    if (intervals.work < WORK_PER_STEP) continue;
    ledger.report(intervals.work);
    intervals.work = 0;
    if (ledger.shouldStop()) return;
    yield;
  }
  ledger.prove(ledger.enough, { rule: "intervals", mediator: ranged.mediator });
}

/** Of the search for one profile of the others, if its cells are new. */
function stepWork({ problem }: Task, { count, cornerCount }: IntervalSearch): number {
  return placeOf(0, count + 1) * problem.bidderCount * Math.sqrt(cornerCount);
}

export const engine: Engine = {
  refusal(task) {
    const ranged = longestRanges(task);
    if (!ranged) return "it needs a mediator with ranges that is not public";
    return sizeRefusal(new IntervalSearch(task.problem, task.limits, ranged));
  },
  suits: () => true,
  expectedWork(task) {
    const intervals = new IntervalSearch(task.problem, task.limits, longestRanges(task) as Ranges);
    const { count, cornerCount, profileCount } = intervals;
    const perProfile = 2000 + placeOf(0, count + 1) * (1 + Math.sqrt(cornerCount));
    // The checker does it all once more.
    return (
      2 * (profileCount * perProfile + Math.min(profileCount, 2 ** cornerCount) * stepWork(task, intervals))
    );
  },
  open: (workplace) => ({
    prover: new Resumable(search(workplace, longestRanges(workplace.task) as Ranges), workplace.ledger),
  }),
};
