// The turn of a mediator with ranges while the others stand still: its best report, by dynamic programming. That
// takes quadratic time, so a long mediator is cut anew in one window of its signals after another.
import { addScores, bestPrefixes, placeOf, scoreIntervals } from "../../bounds/intervals.js";
import type { Rounding } from "../../bounds/rounding.js";
import type { Constraints } from "../../core/constraints.js";
import { type Labels, canonical, listParts } from "../../core/partition.js";
import type { Random } from "../../core/random.js";
import type { Meter } from "../meter.js";

/** How many places to cut at a window tries. */
const WINDOW = 96;

export class Recutting {
  private readonly atomsAt: readonly (readonly number[])[];
  /** By atom of the window at hand, the number of its stretch between two places. */
  private readonly stretches: Int32Array;

  constructor(
    private readonly rounding: Rounding,
    private readonly constraints: Constraints,
    private readonly positions: Int32Array,
    private readonly random: Random,
    private readonly meter: Meter,
  ) {
    this.atomsAt = listParts(positions);
    this.stretches = new Int32Array(positions.length);
  }

  /** A report on atoms, with at most this many signals. */
  scatter(signals: number): Labels {
    const starts = Array.from({ length: signals - 1 }, () => this.random.below(this.atomsAt.length));
    return this.reportOf([0, ...starts]);
  }

  /** A report on atoms that does no worse than this one, given the others' cells. */
  improve(report: Labels, cells: Labels): Labels {
    const { atomsAt } = this;
    const { maxSignals = Infinity } = this.constraints;
    const signalAt = (position: number): number => report[atomsAt[position][0]];
    const ends = [...atomsAt.keys()].filter((at) => at > 0 && signalAt(at) !== signalAt(at - 1));
    ends.push(atomsAt.length);
    const starts = [0];
    for (let next = 0; next < ends.length;) {
      // A window begins with the last signal of the one before, so that no cut stays fixed.
      const start = starts.pop() as number;
      const first = next;
      const isFull = (): boolean => ends[next - 1] - start >= WINDOW || next - first >= WINDOW / 2;
      do next++;
      while (next < ends.length && (next < 2 || !isFull()));
      const maxParts = maxSignals - starts.length - (ends.length - next);
      const kept = [start, ...(first > 0 ? [ends[first - 1]] : []), ...ends.slice(first, next)];
      starts.push(
        ...(this.meter.isStopped
          ? kept.slice(0, -1)
          : this.bestStarts(this.placesAmong(kept), cells, maxParts)),
      );
    }
    return this.reportOf(starts);
  }

  /** The window's present cuts, and all other places in it or a sample of them, half of it near the cuts. */
  private placesAmong(cuts: readonly number[]): number[] {
    const { random } = this;
    const [start, end] = [cuts[0], cuts[cuts.length - 1]];
    if (end - start <= 2 * WINDOW)
      return Array.from({ length: end - start + 1 }, (_, offset) => start + offset);
    const places = new Set(cuts);
    for (let tried = 0; tried < WINDOW / 2; tried++) {
      const near = cuts[random.below(cuts.length)] + random.between(-WINDOW / 4, WINDOW / 4);
      places.add(random.between(start, end)).add(Math.max(start, Math.min(end, near)));
    }
    return [...places].sort((a, b) => a - b);
  }

  private bestStarts(places: readonly number[], cells: Labels, maxParts: number): number[] {
    const count = places.length - 1;
    const atoms: number[] = [];
    for (let stretch = 0; stretch < count; stretch++) {
      for (const atom of this.atomsAt.slice(places[stretch], places[stretch + 1]).flat()) {
        this.stretches[atom] = stretch;
        atoms.push(atom);
      }
    }
    const scores = new Float64Array(placeOf(0, count + 1));
    for (const members of listParts(canonical(atoms.map((atom) => cells[atom])))) {
      const cell = members.map((member) => atoms[member]);
      addScores(
        scores,
        scoreIntervals(this.rounding, this.constraints, { positions: this.stretches, count }, cell),
      );
      this.meter.count(
        scores.length +
          (Math.min(scores.length, cell.length * count) + 10 * cell.length) * this.rounding.bidderCount,
      );
    }
    const layers = bestPrefixes(scores, count, maxParts);
    this.meter.count(3 * scores.length * layers.length + 300 * atoms.length);
    const starts: number[] = [];
    for (let [end, layer] = [count, layers.length - 1]; end > 0; layer = Math.max(0, layer - 1)) {
      const [best, before] = [layers[layer][end], layers[Math.max(0, layer - 1)]];
      let start = 0;
      while (before[start] + scores[placeOf(start, end)] !== best) start++;
      starts.push(places[(end = start)]);
    }
    return starts.reverse();
  }

  private reportOf(starts: readonly number[]): Labels {
    const isStart = new Set(starts);
    let signal = -1;
    const signals = this.atomsAt.map((_, position) => (isStart.has(position) ? ++signal : signal));
    return this.positions.map((position) => signals[position]);
  }
}
