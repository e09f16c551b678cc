// Cell search. Reports are fixed one mediator at a time and one group of blocks at a time, the most
// promising group first. Each decision is written down as a step of the rule "cells".
import type { Labels } from "../../core/partition.js";
import { MOVE, exactReport } from "../../proof/cells-rule.js";
import type { Cell } from "../../bounds/cell-store.js";
import { Cells, MAX_LEMMA_BYTES } from "../../bounds/cells.js";
import type { Kernels } from "../../bounds/kernels.js";
import { groupSlots } from "../../bounds/slots.js";
import type { Stage } from "../../bounds/stage.js";
import { partitionLayers } from "../../bounds/tables.js";
import { localSearch } from "../local/local-search.js";
import type { Pass } from "../passes.js";
import type { MasterFactory } from "../price/master.js";
import { searchPrices } from "../price/tree.js";
import type { Plan } from "./plan.js";

/** A branch orders its groups by one number, which holds the bound above the group's mask. */
const MASKS = 2 ** 20;
const FIRST_LOOK_WORK = 2e7;
const WORK_PER_REPORT = 1e6;
const LOOK_SHARE = 0.08;
const NODES_PER_CLOCK_READING = 8;

export class CellSearch {
  private readonly cells: Cells;
  /** The groups fixed on the way to the current node, while that way can end in a whole profile. */
  private readonly path: { stage: Stage; groups: number[] }[] = [];
  private stopped = false;
  private nodes = 0;
  /** In the local search's unit, and like it the same on every machine. */
  private work = 0;
  private reported = 0;
  private nextLookAt = FIRST_LOOK_WORK;

  constructor(
    private readonly pass: Pass,
    private readonly plan: Plan,
    kernels: Kernels,
    private readonly newMaster: MasterFactory,
  ) {
    this.cells = new Cells(pass.rounding, plan, kernels, {
      lemma: (cell, stage) => this.solve([cell], stage, -Infinity, false),
      ended: () => this.shouldStop(),
    });
  }

  run(stage: Stage): void {
    this.solve([this.cells.whole], stage, this.pass.floor, true);
  }

  /**
   * Writes a proof about the cells and returns its bound, which is tight unless it is at most `floor`.
   * `whole` says that the cells hold every atom, so that a good leaf is a better profile.
   */
  private solve(cells: readonly Cell[], stage: Stage, floor: number, whole: boolean): number {
    if (this.shouldStop()) return Infinity;
    if (!stage.isLast) return this.branch(cells, stage, floor, whole);
    if (stage.blockCount > this.plan.lastTableBlocks) return this.price(cells, stage, whole);

    const value = this.cells.bestReport(cells, stage);
    this.work += 3 ** stage.blockCount / 500;
    if (whole && value > floor) {
      this.found(stage, this.bestGroups(cells, stage, value), value);
      if (this.pass.needsExactness) return this.settleExactly(cells, stage);
    }
    this.write(MOVE.table);
    return value;
  }

  private branch(cells: readonly Cell[], stage: Stage, firstFloor: number, whole: boolean): number {
    this.write(MOVE.branch);
    const bounds = this.cells.groupBounds(cells, stage);
    if (!bounds) return Infinity;
    this.write(MOVE.branch);
    this.work += cells.length * (bounds.length + 200);
    const all = this.cells.touched(cells, stage);
    const layers = partitionLayers(bounds, all & (all - 1), this.plan.maxSignals - 1);
    const groups: number[] = [];
    let floor = firstFloor;

    const chooseGroup = (
      chosen: readonly Cell[],
      earned: number,
      open: number,
      partsLeft: number,
    ): number => {
      const rest = layers[Math.min(partsLeft - 1, layers.length) - 1];
      const optional = partsLeft > 1 ? open & (open - 1) : 0;
      const promising: number[] = [];
      let bound = -Infinity;
      for (let left = optional; ; left = (left - 1) & optional) {
        const apart = earned + bounds[open ^ left] + (left === 0 ? 0 : rest[left]);
        if (apart > floor) promising.push(apart * MASKS + left);
        else if (apart > bound) bound = apart;
        if (left === 0) break;
      }
      for (const entry of promising.sort((a, b) => b - a)) {
        const apart = Math.floor(entry / MASKS);
        if (apart <= floor || this.stopped) {
          bound = Math.max(bound, apart);
          break;
        }
        const left = entry - apart * MASKS;
        const group = open ^ left;
        const pieces = this.cells.cut(cells, stage, group, chosen.slice());
        const next = group === all ? stage.afterOnePart(all) : stage.afterSpeech();
        const afterwards = left === 0 ? 0 : rest[left];
        this.write(group);
        groups.push(group);
        let together = apart - afterwards;
        if (left === 0 ? whole || !this.isSolved(pieces, next) : this.isWorthSolving(pieces, next)) {
          together = Math.min(together, this.solve(pieces, next, floor - afterwards, whole && left === 0));
        } else this.write(MOVE.none);
        if (left !== 0 && together + afterwards > floor)
          together = chooseGroup(pieces, together, left, partsLeft - 1);
        else if (left !== 0) {
          together += afterwards;
          this.write(MOVE.none);
        }
        groups.pop();
        bound = Math.max(bound, together);
        if (whole) this.lookAround();
        floor = whole ? this.pass.floor : Math.max(floor, bound);
      }
      this.write(MOVE.none);
      return bound;
    };

    if (whole) this.path.push({ stage, groups });
    const bound = chooseGroup([], 0, all, this.plan.maxSignals);
    if (whole) this.path.pop();
    return bound;
  }

  /** Depth-first search meets the optimum late, so each time its work has doubled, local search gets a turn. */
  private lookAround(): void {
    if (this.work < this.nextLookAt) return;
    const { limits } = this.plan;
    const options = {
      limits,
      work: LOOK_SHARE * this.work,
      seed: this.nextLookAt,
      shouldStop: () => this.pass.proof.secondsLeft() === 0,
    };
    this.nextLookAt *= 2;
    this.pass.suggest(localSearch(this.pass.rounding.problem, options));
  }

  /** Whether the bound on these cells is the best that solving them could give. */
  private isSolved(cells: readonly Cell[], stage: Stage): boolean {
    if (cells.length > 1) return false;
    return stage.isLast || cells[0].atoms.length > this.cells.lemmaSize(stage);
  }

  /** Whether to tighten the bound of an unfinished report by solving its cells together. */
  private isWorthSolving(cells: readonly Cell[], stage: Stage): boolean {
    return stage.isLast && stage.blockCount <= this.plan.lastTableBlocks && !this.isSolved(cells, stage);
  }

  private price(cells: readonly Cell[], stage: Stage, whole: boolean): number {
    const problem = groupSlots(this.pass.rounding, cells, stage, this.plan.maxSignals);
    const found = (slotOfBlock: Int32Array, value: number): void =>
      this.pass.found(
        this.profileWith(
          stage,
          stage.blocks.map((block) => slotOfBlock[block]),
        ),
        value,
      );
    const { bound, steps } = searchPrices(problem, this.pass, this.newMaster, whole ? found : undefined);
    this.write(MOVE.prices);
    for (const step of steps) this.write(step);
    this.nodes = 0;
    return bound;
  }

  private settleExactly(cells: readonly Cell[], stage: Stage): number {
    const { rounding } = this.pass;
    const { value, parts } = exactReport(rounding, cells, stage, this.plan.maxSignals);
    const rounded = rounding.fromUnits(value, rounding.problem.weights.keys());
    if (rounded > this.pass.floor) this.found(stage, parts, rounded);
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
    this.pass.found(this.profileWith(stage, reportOf(stage, groups)), value);
  }

  private profileWith(last: Stage, report: Labels): Labels[] {
    const profile = this.pass.rounding.problem.knowledge.map((): Labels => new Int32Array(report.length));
    for (const { stage, groups } of this.path) profile[stage.mediators[0]] = reportOf(stage, groups);
    if (last.mediators.length > 0) profile[last.mediators[0]] = report;
    return profile;
  }

  /** After a stop nothing more is written: the checker reads the missing steps as "none". */
  private write(step: number): void {
    if (!this.stopped) this.pass.proof.write(step);
  }

  private shouldStop(): boolean {
    const work = this.work + this.cells.work;
    if (work > this.reported + WORK_PER_REPORT) {
      this.pass.report(work - this.reported);
      this.reported = work;
    }
    if (this.nodes++ % NODES_PER_CLOCK_READING === 0) {
      this.stopped ||= this.pass.proof.secondsLeft() === 0 || this.cells.lemmaBytes > MAX_LEMMA_BYTES / 2;
    }
    return this.stopped;
  }
}

function reportOf({ blocks }: Stage, groups: readonly number[]): Labels {
  return blocks.map((block) => groups.findIndex((group) => (group >> block) & 1));
}
