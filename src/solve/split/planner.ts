// Plans the passes of a split search. Each proves that nothing earns more than a floor, and the floor falls so that
// a pass costs about five times the last. So the proved bound falls as the run goes, and the search never wanders
// below the optimum for want of a good profile. The table grows along, as far as it pays.
import { CentralTables } from "../../bounds/central/central-table.js";
import { ShortWeights } from "../../bounds/central/short-weights.js";
import { TableMemory } from "../../bounds/central/table-memory.js";
import type { SplitSettings } from "../../proof/split/replay.js";
import { splittersOf } from "../../proof/split/splits.js";
import type { Task } from "../engine.js";
import type { PassHistory, PassPlanner } from "../pieces/piece-search.js";
import type { Pass } from "../pieces/piece.js";
import { SPLIT_TUNING } from "./tuning.js";

export interface Settings extends SplitSettings {
  /** The work for each entry of a small table. It is far higher among few bidders. */
  readonly entryWork: number;
  /** Whether the tables hold rounded weights. */
  readonly isRounded: boolean;
}

/** Floors are placed to this part of the gap. */
const FLOOR_STEPS = 2 ** 20;

export function countSplits({ problem, limits }: Task): number {
  return splittersOf(problem, limits, [...problem.weights.keys()]).reduce(
    (sum, { splitCount }) => sum + splitCount,
    0,
  );
}

export function planSplits(task: Task): PassPlanner<Settings> {
  let plan: PassPlan | undefined;
  return (history) => (plan ??= new PassPlan(task)).next(history);
}

class PassPlan {
  private readonly common: Omit<Settings, "tableSize">;
  private readonly largestTable: number;
  /** About what the first pass takes. */
  private readonly firstWork: number;

  constructor(task: Task) {
    const weights = new ShortWeights(task.problem);
    const { tops, seconds, atomCount } = weights;
    // An atom outside the table counts with its largest weight, which overrates least where the second is close.
    const order = [...tops.keys()].sort((a, b) => tops[b] - seconds[b] - (tops[a] - seconds[a]));
    this.common = { order, entryWork: measureEntryWork(weights, order), isRounded: weights.divisor > 1n };
    this.largestTable = Math.min(atomCount, SPLIT_TUNING.largestTable);
    this.firstWork = SPLIT_TUNING.firstPassWork + SPLIT_TUNING.workPerSplit * countSplits(task);
  }

  next({ passes, bound, enough }: PassHistory<Settings>): Pass<Settings> | undefined {
    const { passGrowth, lastStepStretch, smallWork, firstStep } = SPLIT_TUNING;
    const [last, before] = [passes.at(-1), passes.at(-2)];
    const lowered = (share: number): bigint =>
      bound - 1n - ((bound - 1n - enough) * BigInt(Math.floor(share * FLOOR_STEPS))) / BigInt(FLOOR_STEPS);
    if (!last) {
      const isTiny = this.common.order.length <= SPLIT_TUNING.sampleTable;
      return this.pass(isTiny ? enough : lowered(firstStep), this.firstWork, 1);
    }
    const { tableSize } = last.settings;
    // A pass that proved nothing had more candidates than can be held. A larger table leaves fewer.
    if (bound > last.floor && bound > enough) {
      const floor = last.floor > enough ? last.floor : enough;
      if (tableSize < this.largestTable)
        return this.pass(floor, last.work, tableSize + SPLIT_TUNING.tableLeap);
      return bound - floor > (bound - enough) / 8n + 1n
        ? this.pass((bound + floor) / 2n, last.work, tableSize)
        : undefined;
    }
    // In parts of the gap that is left, the step that should multiply the work by `passGrowth`.
    let step: number = firstStep;
    if (before && before.floor > last.floor) {
      const lastStep =
        Number(((before.floor - last.floor) * BigInt(FLOOR_STEPS)) / (bound - enough)) / FLOOR_STEPS;
      const saving = SPLIT_TUNING.savingPerAtom ** (tableSize - before.settings.tableSize);
      const growth = Math.max(
        Math.sqrt(passGrowth),
        (last.work + smallWork / 100) / (saving * before.work + smallWork / 100),
      );
      step = (lastStep * Math.log(passGrowth)) / Math.log(growth);
    }
    const finalWork = Math.max(last.work, this.firstWork) * passGrowth ** (1 / step);
    if (step * lastStepStretch >= 1 || finalWork < smallWork) return this.pass(enough, finalWork, tableSize);
    return this.pass(lowered(step), passGrowth * Math.max(last.work, this.firstWork), tableSize);
  }

  /** `work` is expected with a table of `leastTable` atoms. */
  private pass(floor: bigint, work: number, leastTable: number): Pass<Settings> {
    const { savingPerAtom, tableShare, sampleTable } = SPLIT_TUNING;
    let tableSize = Math.min(this.largestTable, Math.max(leastTable, sampleTable));
    let expectedWork = work;
    for (
      ;
      tableSize < this.largestTable && this.tableWork(tableSize + 1) <= tableShare * expectedWork;
      tableSize++
    )
      if (leastTable > 1) expectedWork *= savingPerAtom;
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
  const tables = new CentralTables(weights, new TableMemory(false));
  let work = 0;
  for (let size = 0; size < SPLIT_TUNING.sampleTable; size++)
    tables.addAtom(0, order, size, (more) => (work += more));
  return work / 2 ** SPLIT_TUNING.sampleTable;
}
