// A first bound and a first profile, within some hundredths of a second.
import type { Ledger, Method, Task } from "./engine.js";
import { localSearch, usualWork } from "./local/local-search.js";
import { boundBySubgradient } from "./mixed-bound.js";

const BOUND_WORK = 3e5;
/** Of a local search of the usual length. */
const PROFILE_SHARE = 0.15;

export class Opening implements Method {
  isDone = false;

  constructor(
    private readonly task: Task,
    private readonly ledger: Ledger,
  ) {}

  step(): void {
    const { ledger } = this;
    const { problem, limits } = this.task;
    const work = PROFILE_SHARE * usualWork(problem);
    boundBySubgradient(problem, ledger, BOUND_WORK);
    ledger.offer(localSearch(problem, { limits, work, shouldStop: () => ledger.shouldStop() }));
    ledger.report(work);
    this.isDone = true;
  }
}
