// Plans the passes of a split search. Each proves that nothing earns more than a floor, and the floor falls so that
// a pass costs several times the last. So the proved bound falls as the run goes, and the search never wanders
// below the optimum for want of a good profile. The table grows along, as far as it pays.
import { CentralTables } from "../../bounds/central/central-table.js";
import { GrownBundles } from "../../bounds/central/grown-bundles.js";
import { ShortWeights } from "../../bounds/central/short-weights.js";
import { TableMemory } from "../../bounds/central/table-memory.js";
import { countProfiles } from "../../core/enumeration.js";
import type { SplitSettings } from "../../proof/split/replay.js";
import { limitsBind, splittersOf } from "../../proof/split/splits.js";
import type { Task } from "../engine.js";
import type { PassHistory, PassPlanner } from "../pieces/piece-search.js";
import type { FinishedPass, Pass } from "../pieces/piece.js";
import { orderAtoms } from "./atom-order.js";
import { chooseShareTable } from "./share-table.js";
import { SPLIT_TUNING } from "./tuning.js";

export interface Settings extends SplitSettings {
  /** The work for each entry of a small table. It is far higher among few bidders. */
  readonly entryWork: number;
  /** Whether the tables hold rounded weights. */
  readonly isRounded: boolean;
}

/** Floors are placed to this part of the gap. */
const FLOOR_STEPS = 2 ** 20;

/** A guess at the work of a whole search. */
export function guessWork(task: Task): number {
  const { problem, limits } = task;
  const { leastWork, baseWork, workGrowth, limitedFactor, workPerProfile, workPerSplit } = SPLIT_TUNING;
  const splitters = splittersOf(problem, limits, [...problem.weights.keys()]);
  const bySize =
    baseWork * workGrowth ** problem.weights.length * (limitsBind(splitters, limits) ? limitedFactor : 1);
  const search = Math.min(bySize, workPerProfile * countProfiles(problem, limits));
  return splitters.reduce((sum, { splitCount }) => sum + workPerSplit * splitCount, leastWork + search);
}

export function planSplits(task: Task): PassPlanner<Settings> {
  let plan: PassPlan | undefined;
  return (history) => {
    const pass = (plan ??= new PassPlan(task)).next(history);
    const table = pass && chooseShareTable(task, Math.max(0, ...history.passes.map(({ work }) => work)));
    if (!pass || !table) return pass;
    const settings = { ...pass.settings, tableSize: task.problem.weights.length, share: table.share };
    return { ...pass, settings, setupWork: table.work };
  };
}

class PassPlan {
  private readonly common: Omit<Settings, "tableSize">;
  private readonly largestTable: number;
  private readonly guess: number;

  constructor(task: Task) {
    const weights = new ShortWeights(task.problem);
    const { atomCount } = weights;
    const order = orderAtoms(weights);
    this.common = { order, entryWork: measureEntryWork(weights, order), isRounded: weights.divisor > 1n };
    this.largestTable = Math.min(atomCount, SPLIT_TUNING.largestTable);
    this.guess = guessWork(task);
  }

  next({ passes, bound, enough }: PassHistory<Settings>): Pass<Settings> | undefined {
    const { passGrowth, lastStepStretch, smallWork, firstStep, firstPassWork } = SPLIT_TUNING;
    const gap = bound - enough;
    const lowered = (step: number): bigint =>
      bound - 1n - ((gap - 1n) * BigInt(Math.floor(step * FLOOR_STEPS))) / BigInt(FLOOR_STEPS);
    const [last, before] = [passes.at(-1), passes.at(-2)];
    if (!last) {
      const tableSize = this.tableFor(Math.min(this.guess, SPLIT_TUNING.mostTrustedGuess), 1, 1);
      return this.pass(
        this.guess < SPLIT_TUNING.onePassWork ? enough : lowered(firstStep),
        firstPassWork,
        tableSize,
      );
    }
    if (bound > last.floor) return this.afterFailure(last, bound, enough);

    // In parts of the gap that is left, the step that should multiply the work by `passGrowth`.
    let step: number = SPLIT_TUNING.secondStep;
    if (before && before.floor > last.floor) {
      const lastStep = Number(((before.floor - last.floor) * BigInt(FLOOR_STEPS)) / gap) / FLOOR_STEPS;
      const saving = SPLIT_TUNING.savingPerAtom ** (last.settings.tableSize - before.settings.tableSize);
      const growth = (last.work + firstPassWork) / (saving * before.work + firstPassWork);
      const most = last.work > smallWork ? SPLIT_TUNING.mostStepGrowth : 1;
      step = lastStep * Math.min(most, Math.log(passGrowth) / Math.log(Math.max(1, growth)));
    }
    const finalWork = (last.work + firstPassWork) * passGrowth ** (1 / step);
    const isFinal = step * lastStepStretch >= 1;
    const work = isFinal ? finalWork : passGrowth * (last.work + firstPassWork);
    // The table serves the later passes too.
    const { tableSize } = last.settings;
    const wider = this.tableFor(
      Math.min(finalWork, passGrowth * work),
      tableSize,
      SPLIT_TUNING.savingPerAtom,
    );
    return this.pass(
      isFinal ? enough : lowered(step),
      work * SPLIT_TUNING.savingPerAtom ** (wider - tableSize),
      wider,
    );
  }

  /** The last pass had more candidates than can be held. A larger table leaves fewer, and so does a higher floor. */
  private afterFailure(
    last: FinishedPass<Settings>,
    bound: bigint,
    enough: bigint,
  ): Pass<Settings> | undefined {
    const floor = last.floor > enough ? last.floor : enough;
    const tableSize = Math.min(this.largestTable, last.settings.tableSize + SPLIT_TUNING.tableLeap);
    if (tableSize > last.settings.tableSize) return this.pass(floor, this.guess, tableSize);
    const half = (bound - floor) / 2n;
    return half * SPLIT_TUNING.mostRetreats > bound - enough
      ? this.pass(floor + half, this.guess, tableSize)
      : undefined;
  }

  /** The table for a search that takes `work` under one of `least` atoms, and `saving` times that for each more. */
  private tableFor(work: number, least: number, saving: number): number {
    const pays = (size: number): boolean =>
      this.tableWork(size) <= SPLIT_TUNING.tableShare * work * saving ** (size - least);
    let size = least;
    while (size < this.largestTable && (size < SPLIT_TUNING.sampleTable || pays(size + 1))) size++;
    return size;
  }

  private pass(floor: bigint, expectedWork: number, tableSize: number): Pass<Settings> {
    return {
      floor,
      settings: { ...this.common, tableSize },
      expectedWork,
      setupWork: this.tableWork(tableSize),
    };
  }

  private tableWork(size: number): number {
    const { freshMemoryWork, entryWorkGrowth, sampleTable } = SPLIT_TUNING;
    return 2 ** size * (freshMemoryWork + this.common.entryWork * entryWorkGrowth ** (size - sampleTable));
  }
}

function measureEntryWork(weights: ShortWeights, order: readonly number[]): number {
  if (order.length <= SPLIT_TUNING.sampleTable) return 1;
  const tables = new CentralTables(new GrownBundles(weights), new TableMemory(false));
  let work = 0;
  for (let size = 0; size < SPLIT_TUNING.sampleTable; size++)
    tables.addAtom(0, order, size, (more) => (work += more));
  return work / 2 ** SPLIT_TUNING.sampleTable;
}
