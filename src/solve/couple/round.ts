// One walk through the short mediators' reports, which brings every profile's bound down to an aim and
// writes the steps that prove it. A walk that runs over its allowance raises the aim, and only finishes.
import type { SeparateCells } from "../../bounds/separate-cells.js";
import { type Library, keyOf } from "./library.js";
import type { Meter } from "../meter.js";
import type { Mirror } from "./mirror.js";
import type { Tightener } from "./tightener.js";

export interface Tools {
  readonly proof: Mirror;
  readonly library: Library;
  readonly tightener: Tightener;
  readonly meter: Meter;
  floor(): number;
}

/** A walk orders its groups by one number, which holds the bound above the group's mask. */
const MASKS = 2 ** 22;

export class Round {
  readonly steps: number[] = [];
  /** The work that went into lemmas, and not into the walk itself. */
  lemmaWork = 0;
  /** Whether some profile could not be improved at any cost. */
  isStuck = false;
  private readonly separate: SeparateCells;
  private readonly end: number;

  /** `known` is a bound that is proved already. */
  constructor(
    private readonly tools: Tools,
    private aim: number,
    allowance: number,
    private readonly known: number,
  ) {
    const { proof, meter } = tools;
    this.separate = proof.separateCells();
    const { fields, cellCount } = proof.grid;
    if (fields.length > 1) meter.count(cellCount * (2 + 1.5 ** fields[fields.length - 1].size / 4));
    this.end = meter.work + allowance;
  }

  /** Returns the aim that was met. */
  run(): number {
    if (this.tools.proof.grid.fields.length === 0) this.visit([0], 0, Infinity);
    this.report(0, [0]);
    return this.aim;
  }

  private get isOver(): boolean {
    return this.tools.meter.work > this.end || this.tools.meter.isStopped;
  }

  private get target(): number {
    return Math.max(this.aim, this.tools.floor());
  }

  private report(level: number, cells: readonly number[]): void {
    const { proof, meter, tightener } = this.tools;
    const { steps } = this;
    const { fields, maxSignals } = proof.grid;
    if (level === fields.length) {
      steps.push((tightener.closings.get(keyOf(cells))?.index ?? -1) + 1);
      return;
    }
    const { size, shift } = fields[level];
    const { all, earns, rest, leavable } = this.separate.choices(level, cells);
    meter.count(200 + cells.length * all + 3 ** size / 4);

    const chooseGroup = (
      chosen: readonly number[],
      earned: number,
      open: number,
      partsLeft: number,
    ): void => {
      const afterwards = rest(partsLeft - 1);
      const { fixed, optional } = leavable(open, partsLeft);
      const promising: number[] = [];
      const { target } = this;
      let work = 50;
      for (let some = optional; ; some = (some - 1) & optional, work++) {
        const left = fixed | some;
        const apart = earned + earns[open ^ left] + (left === 0 ? 0 : afterwards[left]);
        if (apart > target) promising.push(apart * MASKS + left);
        if (some === 0) break;
      }
      meter.count(2 * work + 30 * promising.length);
      for (const entry of promising.sort((a, b) => b - a)) {
        const apart = Math.floor(entry / MASKS);
        if (apart <= this.target || this.aim >= this.known) break;
        const left = entry - apart * MASKS;
        const group = open ^ left;
        const later = left === 0 ? 0 : afterwards[left];
        const fresh = cells.map((cell) => cell | (group << shift));
        const pieces = [...chosen, ...fresh];
        let together = apart - later;
        if (shift === 0) {
          // Cells may have got better bounds since the tables were made. The checker will know of those.
          together = earned + this.introduce(fresh, earned + later);
          if (together + later <= this.target) continue;
        }
        steps.push(group);
        if (shift === 0) together = this.visit(pieces, left, together);
        if (left === 0) this.report(level + 1, pieces);
        else chooseGroup(pieces, together, left, partsLeft - 1);
      }
      steps.push(0);
    };
    chooseGroup([], 0, all, maxSignals);
  }

  private introduce(cells: readonly number[], others: number): number {
    const { proof, tightener, meter } = this.tools;
    const before = meter.work;
    let bound = cells.reduce((sum, cell) => sum + proof.cellBound(cell), 0);
    for (const cell of cells) {
      if (bound + others <= this.target || this.isOver) break;
      bound -= proof.cellBound(cell);
      tightener.introduce(cell, this.aim);
      bound += proof.cellBound(cell);
    }
    this.lemmaWork += meter.work - before;
    meter.count(100 + 10 * cells.length);
    return bound;
  }

  /** Writes the lemmas that cover the cells, and returns their bound. With no block `left` it first makes more. */
  private visit(cells: readonly number[], left: number, atMost: number): number {
    const { library, tightener, meter, proof } = this.tools;
    let cover = library.cover(cells);
    const leafBound = (): number =>
      Math.min(atMost, cover.bound, tightener.closings.get(keyOf(cells))?.bound ?? Infinity);
    while (left === 0 && Math.min(atMost, cover.bound) > this.target && leafBound() > this.target) {
      const before = meter.work;
      if (this.isOver || (this.isStuck = !tightener.tighten(cells, cover.entries, cover.bound)))
        this.aim = leafBound();
      this.lemmaWork += meter.work - before;
      cover = library.cover(cells);
    }
    if (proof.grid.fields.length > 0) this.steps.push(...cover.entries.map(({ index }) => index + 1), 0);
    return Math.min(atMost, cover.bound);
  }
}
