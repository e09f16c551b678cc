// The rule "cells": the mediators' reports are fixed one at a time, a group of blocks at a time.
// Every choice that the steps do not go into is bounded by solving its cells apart.
import { hasConditions } from "../core/constraints.js";
import { asList, asWholeNumber } from "../core/document.js";
import { countParts } from "../core/partition.js";
import type { Problem } from "../core/problem.js";
import { AssumedSignals } from "../bounds/cell-assumptions.js";
import type { Cell } from "../bounds/cell-store.js";
import { type CellSettings, Cells } from "../bounds/cells.js";
import { type Kernels, plainKernels } from "../bounds/kernels.js";
import { replayPrices } from "./prices-rule.js";
import { Rejection, ensure } from "../core/rejection.js";
import { type Rounding, readRounding } from "../bounds/rounding.js";
import { groupSlots } from "../bounds/slots.js";
import { Stage } from "../bounds/stage.js";
import type { Steps } from "./steps.js";
import { BELOW_ANY_BID, MAX_TABLE_BLOCKS, exactPartition } from "../bounds/tables.js";
import { type Twins, checkTwins, readTwins } from "../bounds/twins.js";
import { fastKernels } from "../bounds/vector-kernels.js";
import type { Claim } from "./rule.js";

export const MOVE = { none: 0, branch: 1, table: 2, exactTable: 3, prices: 4 } as const;
/** The replay recurses once for each mediator and group. */
export const MAX_TOTAL_BLOCKS = 1200;
/** Lemmas within lemmas take several more frames each. */
const MAX_LEMMA_DEPTH = 16;

/**
 * The pieces of a search have the same settings and need the same tables, so the last replay of each problem is
 * kept. Nothing outside this file can reach it.
 */
const lastReplays = new WeakMap<Problem, { key: string; replay: CellReplay }>();

/** The rounded bound that the steps prove. */
export function replayCells(
  claim: Omit<Claim, "bound">,
  proof: Readonly<Record<string, unknown>>,
  steps: Steps,
): { rounding: Rounding; bound: number } {
  const { problem, limits, plain } = claim;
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

  const baseline = proof.baseline === undefined ? undefined : numbers("baseline");
  const twins = readTwins(problem, proof.twins);
  const key = JSON.stringify([
    order,
    tableLimit,
    lemmaSizes,
    baseline,
    twins,
    limits.maxSignals,
    limits.maxSpeakers,
    plain,
  ]);
  const last = lastReplays.get(problem);
  let replay = last?.key === key ? last.replay : undefined;
  if (!replay) {
    const rounding = readRounding(problem, baseline);
    const first = Stage.first(problem, order, checkTwins(problem, order, twins), limits.maxSpeakers);
    const settings = { maxSignals: limits.maxSignals ?? Infinity, tableLimit, lemmaSizes };
    replay = new CellReplay(rounding, settings, first, steps, plain ? plainKernels : fastKernels(problem));
    // A lemma belongs to the proof that states it.
    if (lemmaSizes.length === 0) lastReplays.set(problem, { key, replay });
  }
  return { rounding: replay.rounding, bound: replay.run(steps, usableAssumptions(claim, twins)) };
}

/**
 * Twins drop a profile for its mirror image, which may lie in another piece. That is safe if all pieces spare the same
 * optimum: one whose speakers have the lowest numbers. Otherwise the proof has to cover the whole problem.
 */
function usableAssumptions(
  { limits, listed = [], assumptions = [] }: Omit<Claim, "bound">,
  twins: readonly Twins[],
): AssumedSignals {
  const keepsImage = !hasConditions(limits) && listed.length === 0;
  const isSafe = twins.every(({ mediators: [earlier, later] }) => keepsImage && earlier < later);
  return isSafe ? AssumedSignals.from(assumptions) : AssumedSignals.NONE;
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
  private readonly cells: Cells;

  constructor(
    readonly rounding: Rounding,
    private readonly settings: CellSettings,
    private readonly first: Stage,
    private steps: Steps,
    kernels: Kernels,
  ) {
    this.cells = new Cells(rounding, settings, kernels, {
      lemma: (cell, stage) => this.bound([cell], stage),
      ended: () => this.steps.ended(),
    });
  }

  run(steps: Steps, assumed: AssumedSignals): number {
    this.steps = steps;
    // The assumptions may rule out every profile.
    return Math.max(BELOW_ANY_BID, this.bound([this.cells.whole], this.first, assumed));
  }

  /**
   * A bound on what the cells earn together, whatever the mediators of the stage report. Assumptions come only with
   * cells that hold every atom: on fewer, a group is just the part of a signal that meets them.
   */
  private bound(cells: readonly Cell[], stage: Stage, assumed = AssumedSignals.NONE): number {
    const { rounding, steps } = this;
    const { maxSignals } = this.settings;
    const move = steps.move();
    if (move === MOVE.none) return Infinity;
    ensure(stage.isLast === (move !== MOVE.branch), `move ${move} does not fit the mediators that are left`);
    if (move === MOVE.prices) return replayPrices(groupSlots(rounding, cells, stage, maxSignals), steps);
    ensure(stage.blockCount <= MAX_TABLE_BLOCKS, "a mediator has too many blocks for a table");
    if (move === MOVE.branch) return this.branch(cells, stage, assumed);
    if (move === MOVE.table) return this.cells.bestReport(cells, stage);
    if (move !== MOVE.exactTable) throw new Rejection(`there is no move ${move}`);
    const atoms = cells.flatMap((cell) => cell.atoms);
    return rounding.fromUnits(exactReport(rounding, cells, stage, maxSignals).value, atoms);
  }

  private branch(cells: readonly Cell[], stage: Stage, assumedBefore: AssumedSignals): number {
    const branching = this.cells.branching(cells, stage);
    if (!branching || this.steps.move() === MOVE.none) return Infinity;
    const { all, bounds, layers } = branching;
    const [mediator] = stage.mediators;

    /** The groups so far make the cells `chosen`, which earn at most `earned`. The blocks `open` are left. */
    const chooseGroup = (
      chosen: readonly Cell[],
      earned: number,
      open: number,
      partsLeft: number,
      assumed: AssumedSignals,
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
        const assumedNext = assumed.after(mediator, group);
        const moved = this.bound(pieces, next, left === 0 ? assumedNext : AssumedSignals.NONE);
        const together = Math.min(earned + bounds[group], moved);
        bound = Math.max(
          bound,
          left === 0 ? together : chooseGroup(pieces, together, left, partsLeft - 1, assumedNext),
        );
      }
      const isAllowed = assumed.allowedGroups(mediator, open);
      for (let left = optional; ; left = (left - 1) & optional) {
        const apart = earned + bounds[open ^ left] + afterwards(left);
        if (apart > bound && !entered.has(left) && isAllowed(open ^ left)) bound = apart;
        if (left === 0) return bound;
      }
    };
    return chooseGroup([], 0, all, this.settings.maxSignals, assumedBefore);
  }
}
