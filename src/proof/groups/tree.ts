// The steps of the rule "groups": the short mediators' reports, one group at a time. A choice that the steps
// do not go into is bounded by its separate cells, and one that they do by the lemmas that they name.
import type { CellGrid } from "../../bounds/cell-grid.js";
import { SeparateCells } from "../../bounds/separate-cells.js";
import { Rejection, ensure } from "../../core/rejection.js";
import { type Steps } from "../steps.js";
import type { Lemma } from "./lemmas.js";

/** An exact bound on what some cells earn together. */
export interface Closing {
  readonly cells: readonly number[];
  readonly bound: bigint;
}

export interface Facts {
  readonly grid: CellGrid;
  readonly cellBounds: Int32Array;
  readonly lemmas: readonly Lemma[];
  readonly closings: readonly Closing[];
}

/** The bound that the steps prove, in exact units. */
export function replayTree({ grid, cellBounds, lemmas, closings }: Facts, steps: Steps): bigint {
  const separate = new SeparateCells(grid, cellBounds);
  let closed = 0n;

  /** The cells that are left when each of `used` has been taken once. */
  const without = (cells: readonly number[], used: readonly number[]): Set<number> => {
    const left = new Set(cells);
    for (const cell of used)
      if (!left.delete(cell)) throw new Rejection(`cell ${cell} is not one that is left here`);
    return left;
  };

  const cover = (cells: readonly number[]): number => {
    const used: Lemma[] = [];
    for (let entry = steps.move(); entry !== 0; entry = steps.move()) {
      ensure(entry > 0 && entry <= lemmas.length, `there is no lemma ${entry - 1}`);
      used.push(lemmas[entry - 1]);
    }
    let bound = used.reduce((sum, lemma) => sum + lemma.bound, 0);
    for (const cell of without(
      cells,
      used.flatMap((lemma) => lemma.cells),
    ))
      bound += cellBounds[cell];
    return bound;
  };

  const leaf = (cells: readonly number[]): number => {
    const entry = steps.move();
    if (entry === 0) return Infinity;
    ensure(entry > 0 && entry <= closings.length, `there is no closing ${entry - 1}`);
    const closing = closings[entry - 1];
    for (const cell of without(cells, closing.cells))
      ensure(grid.atomsOf(cell).length === 0, `closing ${entry - 1} leaves out cell ${cell}`);
    if (closing.bound > closed) closed = closing.bound;
    return 0;
  };

  const report = (level: number, cells: readonly number[]): number => {
    if (level === grid.fields.length) return leaf(cells);
    const { all, earns, rest, leavable } = separate.choices(level, cells);
    const { shift } = grid.fields[level];
    const chooseGroup = (
      chosen: readonly number[],
      earned: number,
      open: number,
      partsLeft: number,
    ): number => {
      const { fixed, optional } = leavable(open, partsLeft);
      const entered = new Set<number>();
      let bound = 0;
      for (let group = steps.move(); group !== 0; group = steps.move()) {
        const left = open - group;
        ensure(left === (fixed | (left & optional)), `${group} is not a possible next group`);
        entered.add(left);
        const pieces = [...chosen, ...cells.map((cell) => cell | (group << shift))];
        const together = Math.min(earned + earns[group], shift === 0 ? cover(pieces) : Infinity);
        const below =
          left === 0
            ? Math.min(together, report(level + 1, pieces))
            : chooseGroup(pieces, together, left, partsLeft - 1);
        bound = Math.max(bound, below);
      }
      const afterwards = rest(partsLeft - 1);
      for (let some = optional; ; some = (some - 1) & optional) {
        const left = fixed | some;
        const apart = earned + earns[open ^ left] + (left === 0 ? 0 : afterwards[left]);
        if (apart > bound && !entered.has(left)) bound = apart;
        if (some === 0) return bound;
      }
    };
    return chooseGroup([], 0, all, grid.maxSignals);
  };

  const rounded = Math.min(grid.fields.length === 0 ? cellBounds[0] : Infinity, report(0, [0]));
  const units = grid.rounding.toUnits(rounded);
  return units > closed ? units : closed;
}
