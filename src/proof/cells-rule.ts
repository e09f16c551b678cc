// The rule "cells": the mediators' reports are fixed one at a time, a group of blocks at a time.
// Every choice that the steps do not go into is bounded by solving its cells apart.
import { asList, asWholeNumber } from "../core/document.js";
import { countParts } from "../core/partition.js";
import type { Problem } from "../core/problem.js";
import type { SignalLimits } from "../core/profile.js";
import type { Cell } from "../bounds/cell-store.js";
import { type CellSettings, Cells } from "../bounds/cells.js";
import type { Kernels } from "../bounds/kernels.js";
import { replayPrices } from "./prices-rule.js";
import { Rejection, ensure } from "../core/rejection.js";
import { type Rounding, readRounding } from "../bounds/rounding.js";
import { groupSlots } from "../bounds/slots.js";
import { Stage } from "../bounds/stage.js";
import type { Steps } from "./steps.js";
import { MAX_TABLE_BLOCKS, exactPartition, partitionLayers } from "../bounds/tables.js";
import { readTwins } from "../bounds/twins.js";

export const MOVE = { none: 0, branch: 1, table: 2, exactTable: 3, prices: 4 } as const;
/** The replay recurses once for each mediator and group. */
export const MAX_TOTAL_BLOCKS = 1200;
/** Lemmas within lemmas take several more frames each. */
const MAX_LEMMA_DEPTH = 16;

/** The rounded bound that the steps prove for the whole problem. */
export function replayCells(
  problem: Problem,
  limits: SignalLimits,
  proof: Readonly<Record<string, unknown>>,
  steps: Steps,
  kernels: Kernels,
): { rounding: Rounding; bound: number } {
  const numbers = (key: string): number[] =>
    Array.from(asList(proof[key], `"${key}"`), (entry) => asWholeNumber(entry, `an entry of "${key}"`));
  const [order, lemmaSizes] = [numbers("order"), numbers("lemmaSizes")];
  const tableLimit = asWholeNumber(proof.tableLimit, '"tableLimit"', 1);
  const { knowledge } = problem;
  ensure(
    order.length === knowledge.length &&
      order.toSorted((a, b) => a - b).every((mediator, index) => mediator === index),
    "the order does not list every mediator once",
  );
  const branched = order.slice(0, -1).reduce((sum, mediator) => sum + countParts(knowledge[mediator]), 0);
  ensure(branched <= MAX_TOTAL_BLOCKS, "the problem is too large for this rule");
  ensure(lemmaSizes.length <= MAX_LEMMA_DEPTH, "the lemmas are nested too deeply");
  ensure(tableLimit <= MAX_TABLE_BLOCKS, "the table limit is too large");

  const rounding = readRounding(problem, proof.baseline);
  const stage = Stage.first(problem, order, readTwins(problem, order, proof.twins), limits.maxSpeakers);
  const replay = new CellReplay(
    rounding,
    { maxSignals: limits.maxSignals ?? Infinity, tableLimit, lemmaSizes },
    steps,
    kernels,
  );
  return { rounding, bound: replay.bound([replay.cells.whole], stage) };
}

/** The best report of a last stage in exact arithmetic: its value, and its parts as subsets of blocks. */
export function exactReport(
  rounding: Rounding,
  cells: readonly Cell[],
  { blocks, blockCount }: Stage,
  maxSignals: number,
): { value: bigint; parts: number[] } {
  const table = Array.from({ length: 1 << blockCount }, (_, group) =>
    rounding.exactValue(cells.map(({ atoms }) => atoms.filter((atom) => (group >> blocks[atom]) & 1))),
  );
  return exactPartition(table, table.length - 1, maxSignals);
}

class CellReplay {
  readonly cells: Cells;

  constructor(
    private readonly rounding: Rounding,
    private readonly settings: CellSettings,
    private readonly steps: Steps,
    kernels: Kernels,
  ) {
    this.cells = new Cells(rounding, settings, kernels, {
      lemma: (cell, stage) => this.bound([cell], stage),
      ended: () => steps.ended(),
    });
  }

  /** A bound on what the cells earn together, whatever the mediators of the stage report. */
  bound(cells: readonly Cell[], stage: Stage): number {
    const { rounding, steps } = this;
    const { maxSignals } = this.settings;
    const move = steps.move();
    if (move === MOVE.none) return Infinity;
    ensure(stage.isLast === (move !== MOVE.branch), `move ${move} does not fit the mediators that are left`);
    if (move === MOVE.prices) return replayPrices(groupSlots(rounding, cells, stage, maxSignals), steps);
    ensure(stage.blockCount <= MAX_TABLE_BLOCKS, "a mediator has too many blocks for a table");
    if (move === MOVE.branch) return this.branch(cells, stage);
    if (move === MOVE.table) return this.cells.bestReport(cells, stage);
    if (move !== MOVE.exactTable) throw new Rejection(`there is no move ${move}`);
    const atoms = cells.flatMap((cell) => cell.atoms);
    return rounding.fromUnits(exactReport(rounding, cells, stage, maxSignals).value, atoms);
  }

  private branch(cells: readonly Cell[], stage: Stage): number {
    const { maxSignals } = this.settings;
    const bounds = this.cells.groupBounds(cells, stage);
    if (!bounds || this.steps.move() === MOVE.none) return Infinity;
    const all = this.cells.touched(cells, stage);
    const layers = partitionLayers(bounds, all & (all - 1), maxSignals - 1);

    /** The groups so far make the cells `chosen`, which earn at most `earned`. The blocks `open` are left. */
    const chooseGroup = (
      chosen: readonly Cell[],
      earned: number,
      open: number,
      partsLeft: number,
    ): number => {
      const rest = layers[Math.min(partsLeft - 1, layers.length) - 1];
      const afterwards = (left: number): number => (left === 0 ? 0 : rest[left]);
      // The next group holds the lowest open block, and all of them if it is the last that is allowed.
      const optional = partsLeft > 1 ? open & (open - 1) : 0;
      const entered = new Set<number>();
      let bound = -Infinity;
      for (let group = this.steps.move(); group !== MOVE.none; group = this.steps.move()) {
        const left = open - group;
        ensure(left === (left & optional), `${group} is not a possible next group`);
        entered.add(left);
        const pieces = this.cells.cut(cells, stage, group, chosen.slice());
        const next = group === all ? stage.afterOnePart(all) : stage.afterSpeech();
        const together = Math.min(earned + bounds[group], this.bound(pieces, next));
        bound = Math.max(bound, left === 0 ? together : chooseGroup(pieces, together, left, partsLeft - 1));
      }
      for (let left = optional; ; left = (left - 1) & optional) {
        const apart = earned + bounds[open ^ left] + afterwards(left);
        if (apart > bound && !entered.has(left)) bound = apart;
        if (left === 0) return bound;
      }
    };
    return chooseGroup([], 0, all, maxSignals);
  }
}
