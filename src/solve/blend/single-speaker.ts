// Looks for the best report of one mediator while all others are silent. With very many blocks, the linear
// program of mixed signalling is nearly tight, and rounding it beats annealing.
import { type Labels, listParts } from "../../core/partition.js";
import type { Problem } from "../../core/problem.js";
import { silentProfile } from "../../core/profile.js";
import { sumBids } from "../../core/revenue.js";
import type { Ledger, Method } from "../engine.js";
import type { Meter } from "../meter.js";
import { NeighbourhoodSearch } from "./neighbourhood-search.js";

const WORK_PER_STEP = 3e6;

export class SingleSpeaker implements Method {
  readonly isDone = false;
  private made: NeighbourhoodSearch | undefined;
  private offered: Labels | undefined;
  private seen: Ledger["best"] | undefined;
  private readonly atomsOfBlock: readonly number[][];

  constructor(
    private readonly problem: Problem,
    private readonly mediator: number,
    private readonly ledger: Ledger,
    private readonly meter: Meter,
  ) {
    this.atomsOfBlock = listParts(problem.knowledge[mediator]);
  }

  get search(): NeighbourhoodSearch {
    return (this.made ??= new NeighbourhoodSearch(
      this.atomsOfBlock.map((atoms) => sumBids(this.problem.weights, atoms)),
      this.meter,
    ));
  }

  step(): void {
    const { ledger, search, meter } = this;
    if (this.seen !== ledger.best)
      search.adopt(Int32Array.from(this.atomsOfBlock, ([atom]) => ledger.best.profile[this.mediator][atom]));
    this.seen = ledger.best;
    for (
      const end = meter.work + Math.min(WORK_PER_STEP, 1 + meter.work / 4);
      meter.work < end && !meter.isStopped;
    )
      search.improve();
    this.handIn();
  }

  handIn(): void {
    const { signals } = this.search;
    if (!signals || signals === this.offered) return;
    this.offered = signals;
    const { knowledge, weights } = this.problem;
    const report = knowledge[this.mediator].map((block) => signals[block]);
    if (this.ledger.offer(silentProfile(weights.length, knowledge.length).with(this.mediator, report)))
      this.seen = this.ledger.best;
  }
}
