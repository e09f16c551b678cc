// Cell search in pieces, with the last mediator's reports in a table.
import { AssumedSignals } from "../../bounds/cell-assumptions.js";
import { Cells } from "../../bounds/cells.js";
import { ROUNDED_TOTAL, Rounding } from "../../bounds/rounding.js";
import { Stage } from "../../bounds/stage.js";
import { BELOW_ANY_BID, MAX_TABLE_BLOCKS, tableWork } from "../../bounds/tables.js";
import { fastKernels } from "../../bounds/vector-kernels.js";
import { hasConditions } from "../../core/constraints.js";
import type { Problem } from "../../core/problem.js";
import { type Profile, silentProfile } from "../../core/profile.js";
import { profileValue } from "../../core/revenue.js";
import { MAX_ASSUMPTIONS } from "../../proof/pieces-rule.js";
import type { Task } from "../engine.js";
import { priceSetters } from "../rounded-floor.js";
import type { PieceEngine, PieceLedger } from "../pieces/piece-engine.js";
import type { PieceJob } from "../pieces/piece.js";
import { branchRefusal, sortedBlockCounts } from "../structure.js";
import { CellSearch, type SearchContext } from "./cell-search.js";
import { divide } from "./divide.js";
import { type Plan, makePlan } from "./plan.js";

/** The tables of one rounding. They stay for the next job on this thread, as long as it has the same baseline. */
interface Tables {
  readonly baseline: readonly number[] | undefined;
  readonly rounding: Rounding;
  readonly cells: Cells;
  readonly stage: Stage;
}

interface Setup {
  readonly limits: Task["limits"];
  readonly plan: Plan;
  /** Whether the weights are too large for 32 bits. */
  readonly isRounded: boolean;
  tables?: Tables;
}

const setups = new WeakMap<Problem, Setup>();

export const cellPieces: PieceEngine<null> = {
  refusal(task) {
    if (hasConditions(task.limits)) return "it works only on the relaxation that drops the conditions";
    const blocks = sortedBlockCounts(task).at(-1) ?? 0;
    const isLong = blocks > MAX_TABLE_BLOCKS;
    return (
      branchRefusal(task) ??
      (isLong ? `a mediator has ${blocks} blocks, and a table takes ${MAX_TABLE_BLOCKS}` : undefined)
    );
  },

  /** One pass, down to the best revenue. */
  planner:
    (task) =>
    ({ passes }) =>
      passes.length > 0 ? undefined : { floor: 0n, settings: null, setupWork: setupWork(task) },

  work(task, job, ledger) {
    const { weights, knowledge } = task.problem;
    let best = job.incumbent ?? silentProfile(weights.length, knowledge.length);
    for (;;) {
      const attempt = new Attempt(task, job, ledger, best);
      if (attempt.run()) return;
      best = attempt.best;
    }
  },
};

/** The first branching, for the engine and again for the checker. */
function setupWork(task: Task): number {
  const counts = sortedBlockCounts(task);
  if (counts.length < 2) return 0;
  const classes = counts.length === 2 ? counts[1] : 0;
  return 2 * 2 ** counts[0] * tableWork(classes, task.problem.bidderCount);
}

function setupOf(task: Task): Setup {
  const { problem, limits } = task;
  let setup = setups.get(problem);
  if (setup?.limits !== limits) {
    setup = { limits, plan: makePlan(task), isRounded: new Rounding(problem).divisor > 1n };
    setups.set(problem, setup);
  }
  return setup;
}

function tablesOf({ problem, limits }: Task, setup: Setup, best: Profile): Tables {
  const baseline = setup.isRounded ? priceSetters(problem, best) : undefined;
  if (setup.tables && String(setup.tables.baseline) === String(baseline)) return setup.tables;
  const { plan } = setup;
  const rounding = new Rounding(problem, baseline);
  const twins = plan.twins.map(({ mediators }) => mediators);
  const stage = Stage.first(problem, plan.order, twins, limits.maxSpeakers);
  return (setup.tables = {
    baseline,
    rounding,
    stage,
    cells: new Cells(rounding, plan, fastKernels(problem)),
  });
}

/**
 * One search of a piece. Large weights are rounded around the best profile, so an attempt that finds a better one
 * only goes on looking, and the proof is left to the next.
 */
class Attempt implements SearchContext {
  readonly rounding: Rounding;
  readonly budget: number;
  floor: number;
  private readonly plan: Plan;
  private readonly tables: Tables;
  private readonly steps: number[] = [];
  private bestValue: bigint;
  private isSpoilt = false;

  constructor(
    task: Task,
    private readonly job: PieceJob,
    private readonly ledger: PieceLedger,
    public best: Profile,
  ) {
    const setup = setupOf(task);
    this.plan = setup.plan;
    this.tables = tablesOf(task, setup, best);
    this.rounding = this.tables.rounding;
    this.budget = job.assumptions.length < MAX_ASSUMPTIONS ? job.budget : Infinity;
    this.bestValue = profileValue(task.problem.weights, best);
    const rounded = (units: bigint): number => this.rounding.fromUnits(units, task.problem.weights.keys());
    // What is allowed above the best revenue is rounded down, so that the bound ends within the gap.
    this.floor = Math.max(rounded(this.bestValue), Math.min(ROUNDED_TOTAL, rounded(ledger.floor + 1n) - 1));
  }

  /** False if it has to be made again. */
  run(): boolean {
    const { ledger, plan, rounding, steps } = this;
    const { baseline, cells, stage } = this.tables;
    const search = new CellSearch(this, plan, cells);
    const bound = search.run(stage, AssumedSignals.from(this.job.assumptions));
    if (ledger.shouldStop()) return true;
    if (this.isSpoilt) return false;
    const { order, twins, tableLimit, lemmaSizes } = plan;
    const settings = { rule: "cells", order, twins, tableLimit, lemmaSizes, ...(baseline && { baseline }) };
    if (search.levels.length === 0) {
      ledger.prove(rounding.toUnits(Math.max(BELOW_ANY_BID, bound)), { ...settings, steps });
      return true;
    }
    const { division, cases, advice } = divide(search.levels, steps, this.floor);
    ledger.divide(division, advice);
    cases.forEach((one, index) =>
      ledger.prove(rounding.toUnits(one.bound), { ...settings, steps: one.steps }, index),
    );
    return true;
  }

  get needsExactness(): boolean {
    return this.rounding.divisor > 1n && !this.isSpoilt;
  }

  found(profile: Profile, rounded: number): void {
    const value = profileValue(this.rounding.problem.weights, profile);
    if (value > this.bestValue) {
      [this.best, this.bestValue] = [profile, value];
      this.ledger.offer(profile);
      this.isSpoilt = this.rounding.divisor > 1n;
    }
    if (!this.needsExactness) this.floor = Math.max(this.floor, rounded);
  }

  write(step: number): void {
    this.steps.push(step);
  }

  report(work: number): void {
    this.ledger.count(work);
  }

  shouldStop(): boolean {
    return this.ledger.shouldStop();
  }
}
