// Cell search. Reports are fixed one mediator at a time and one group of blocks at a time, the most
// promising group first. Each decision is written down as a step of the rule "cells".
import type { Labels } from "../../core/partition.js";
import { MOVE, exactReport } from "../../proof/cells-rule.js";
import { AssumedSignals } from "../../bounds/cell-assumptions.js";
import type { Cell } from "../../bounds/cell-store.js";
import { type Cells, MAX_LEMMA_BYTES } from "../../bounds/cells.js";
import type { Rounding } from "../../bounds/rounding.js";
import type { Stage } from "../../bounds/stage.js";
import { partitionLayers } from "../../bounds/tables.js";
import type { Profile } from "../../core/profile.js";
import type { Plan } from "./plan.js";
import { branchWork, lastTableWork } from "./work.js";

/** What a search reads, and where it hands in what it finds. */
export interface SearchContext {
  readonly rounding: Rounding;
  /** The rounded revenue to beat. */
  readonly floor: number;
  /** Whether a rounded revenue above the floor may be a mere near-tie, which only exact arithmetic settles. */
  readonly needsExactness: boolean;
  /** Hands in a profile whose rounded revenue is above the floor, and raises the floor if it can. */
  found(profile: Profile, rounded: number): void;
  write(step: number): void;
  /** Hears of work done. The floor may rise. */
  report(work: number): void;
  shouldStop(): boolean;
  /** The work after which the search pauses, and leaves the rest to others. */
  readonly budget: number;
}

/** A node of the search that chooses the next group of a report, with all atoms in view. */
export interface Level {
  readonly mediator: number;
  /** The groups whose bounds were above the floor, the highest first. */
  readonly groups: readonly { readonly group: number; readonly bound: number }[];
  /** How many of them are finished. At every level but the deepest, the next is under way. */
  readonly doneCount: number;
  /** Where the steps about the finished groups start and end. */
  readonly firstStep: number;
  readonly endStep: number;
}

/** A branch orders its groups by one number, which holds the bound above the group's mask. */
const MASKS = 2 ** 20;
const WORK_PER_REPORT = 1e6;
const NODES_PER_CLOCK_READING = 8;
/** A node that has cost less than this share of the budget is not paused: what is left of it makes too small a piece. */
const LEAST_PAUSED_SHARE = 1 / 8;

export class CellSearch {
  /** In steps of a few nanoseconds. It depends on no cache, so it is the same on every thread and machine. */
  work = 0;
  /** If the search has paused, the nodes that it was in, from the root down. */
  readonly levels: Level[] = [];
  /** The groups fixed on the way to the current node, while that way can end in a whole profile. */
  private readonly path: { stage: Stage; groups: number[] }[] = [];
  private stopped = false;
  private isPaused = false;
  private nodes = 0;
  private stepCount = 0;
  private reported = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly plan: Plan,
    private readonly cells: Cells,
  ) {
    cells.source = {
      lemma: (cell, stage) => this.solve([cell], stage, -Infinity),
      ended: () => this.shouldStop(),
    };
  }

  /** The bound that the steps prove, unless the search has stopped or paused. */
  run(stage: Stage, assumed = AssumedSignals.NONE): number {
    const bound = this.solve([this.cells.whole], stage, this.context.floor, assumed);
    this.context.report(this.work - this.reported);
    return bound;
  }

  /**
   * Writes a proof about the cells and returns its bound, which is tight unless it is at most `floor`.
   * `assumed` is given if the cells hold every atom, so that a good leaf is a better profile.
   */
  private solve(cells: readonly Cell[], stage: Stage, floor: number, assumed?: AssumedSignals): number {
    if (this.shouldStop()) return Infinity;
    if (!stage.isLast) return this.branch(cells, stage, floor, assumed);
    const whole = assumed !== undefined;

    const value = this.cells.bestReport(cells, stage);
    this.work += lastTableWork(cells, stage, this.plan);
    if (whole && value > floor) {
      this.found(stage, this.bestGroups(cells, stage, value), value);
      if (this.context.needsExactness) return this.settleExactly(cells, stage);
    }
    this.write(MOVE.table);
    return value;
  }

  private branch(
    cells: readonly Cell[],
    stage: Stage,
    firstFloor: number,
    assumedBefore?: AssumedSignals,
  ): number {
    this.write(MOVE.branch);
    const branching = this.cells.branching(cells, stage);
    if (!branching) return Infinity;
    this.write(MOVE.branch);
    const { all, bounds, layers } = branching;
    const [mediator] = stage.mediators;
    const whole = assumedBefore !== undefined;
    // The first branching is set up once for all the pieces.
    if (!whole || this.path.length > 0)
      this.work += branchWork(cells, stage, this.plan, this.context.rounding);
    const groups: number[] = [];
    let floor = firstFloor;

    const chooseGroup = (
      chosen: readonly Cell[],
      earned: number,
      open: number,
      partsLeft: number,
      assumed?: AssumedSignals,
    ): number => {
      const [firstWork, firstStep] = [this.work, this.stepCount];
      const rest = layers[Math.min(partsLeft - 1, layers.length) - 1];
      const optional = partsLeft > 1 ? open & (open - 1) : 0;
      const isAllowed = (assumed ?? AssumedSignals.NONE).allowedGroups(mediator, open);
      const promising: number[] = [];
      let bound = -Infinity;
      for (let left = optional; ; left = (left - 1) & optional) {
        const apart = earned + bounds[open ^ left] + (left === 0 ? 0 : rest[left]);
        if (apart <= floor) bound = apart > bound ? apart : bound;
        else if (isAllowed(open ^ left)) promising.push(apart * MASKS + left);
        if (left === 0) break;
      }
      promising.sort((a, b) => b - a);
      for (let index = 0; index < promising.length; index++) {
        const apart = Math.floor(promising[index] / MASKS);
        if (apart <= floor || this.stopped) {
          bound = Math.max(bound, apart);
          break;
        }
        const endStep = this.stepCount;
        if (whole && index > 0 && this.isTimeToPause(firstWork)) this.isPaused = this.stopped = true;
        else {
          const left = promising[index] - apart * MASKS;
          const group = open ^ left;
          const pieces = this.cells.cut(cells, stage, group, chosen.slice());
          const next = group === all ? stage.afterOnePart(all) : stage.afterSpeech();
          const afterwards = left === 0 ? 0 : rest[left];
          const assumedNext = assumed?.after(mediator, group);
          this.write(group);
          groups.push(group);
          let together = apart - afterwards;
          if (left === 0 ? whole || !this.isSolved(pieces, next) : this.isWorthSolving(pieces, next)) {
            const solved = this.solve(pieces, next, floor - afterwards, left === 0 ? assumedNext : undefined);
            together = Math.min(together, solved);
          } else this.write(MOVE.none);
          if (left !== 0 && together + afterwards > floor)
            together = chooseGroup(pieces, together, left, partsLeft - 1, assumedNext);
          else if (left !== 0) {
            together += afterwards;
            this.write(MOVE.none);
          }
          groups.pop();
          bound = Math.max(bound, together);
          floor = whole ? this.context.floor : Math.max(floor, bound);
        }
        if (!this.isPaused) continue;
        this.levels.unshift({
          mediator,
          groups: unpack(promising, open),
          doneCount: index,
          firstStep,
          endStep,
        });
        break;
      }
      this.write(MOVE.none);
      return bound;
    };

    if (whole) this.path.push({ stage, groups });
    const bound = chooseGroup([], 0, all, this.plan.maxSignals, assumedBefore);
    if (whole) this.path.pop();
    return bound;
  }

  private isTimeToPause(workBeforeNode: number): boolean {
    const { budget } = this.context;
    return this.work > budget && this.work - workBeforeNode >= LEAST_PAUSED_SHARE * budget;
  }

  /** Whether the bound on these cells is the best that solving them could give. */
  private isSolved(cells: readonly Cell[], stage: Stage): boolean {
    if (cells.length > 1) return false;
    return stage.isLast || cells[0].atoms.length > this.cells.lemmaSize(stage);
  }

  /** Whether to tighten the bound of an unfinished report by solving its cells together. */
  private isWorthSolving(cells: readonly Cell[], stage: Stage): boolean {
    return stage.isLast && !this.isSolved(cells, stage);
  }

  private settleExactly(cells: readonly Cell[], stage: Stage): number {
    const { rounding } = this.context;
    const { value, parts } = exactReport(rounding, cells, stage, this.plan.maxSignals);
    const rounded = rounding.fromUnits(value, rounding.problem.weights.keys());
    if (rounded > this.context.floor) this.found(stage, parts, rounded);
    this.write(MOVE.exactTable);
    return rounded;
  }

  /** The groups of the last mediator that earn `value`. */
  private bestGroups(cells: readonly Cell[], stage: Stage, value: number): number[] {
    const table = this.cells.groupPrices(cells, stage);
    const { maxSignals } = this.plan;
    let open = table.length - 1;
    const layers = partitionLayers(table, open & (open - 1), maxSignals - 1);
    const groups: number[] = [];
    for (let owed = value; table[open] !== owed;) {
      const rest = layers[Math.min(maxSignals - groups.length - 1, layers.length) - 1];
      const optional = open & (open - 1);
      let left = optional & -optional;
      while (table[open ^ left] + rest[left] !== owed) left = (left - optional) & optional;
      groups.push(open ^ left);
      [open, owed] = [left, rest[left]];
    }
    return [...groups, open];
  }

  private found(stage: Stage, groups: readonly number[], value: number): void {
    this.context.found(this.profileWith(stage, reportOf(stage, groups)), value);
  }

  private profileWith(last: Stage, report: Labels): Labels[] {
    const profile = this.context.rounding.problem.knowledge.map((): Labels => new Int32Array(report.length));
    for (const { stage, groups } of this.path) profile[stage.mediators[0]] = reportOf(stage, groups);
    if (last.mediators.length > 0) profile[last.mediators[0]] = report;
    return profile;
  }

  /** After a stop nothing more is written: the checker reads the missing steps as "none". */
  private write(step: number): void {
    if (this.stopped) return;
    this.context.write(step);
    this.stepCount++;
  }

  private shouldStop(): boolean {
    const { work } = this;
    if (work > this.reported + WORK_PER_REPORT) {
      this.context.report(work - this.reported);
      this.reported = work;
    }
    if (this.nodes++ % NODES_PER_CLOCK_READING === 0) {
      this.stopped ||= this.context.shouldStop() || this.cells.lemmaBytes > MAX_LEMMA_BYTES / 2;
    }
    return this.stopped;
  }
}

function unpack(promising: readonly number[], open: number): Level["groups"] {
  return promising.map((entry) => {
    const bound = Math.floor(entry / MASKS);
    return { group: open ^ (entry - bound * MASKS), bound };
  });
}

function reportOf({ blocks }: Stage, groups: readonly number[]): Labels {
  return blocks.map((block) => groups.findIndex((group) => (group >> block) & 1));
}
