// The reports that the splits taken so far make up, and which further splits the limits allow.
import { type AtomSet, holds, isCut, setOf } from "../../bounds/central/atom-sets.js";
import type { Constraints } from "../../core/constraints.js";
import { canonical } from "../../core/partition.js";
import type { Problem } from "../../core/problem.js";
import type { Profile } from "../../core/profile.js";

export class PartialProfile {
  /** By mediator. */
  readonly signals: (readonly AtomSet[])[];
  private readonly earlier: (readonly AtomSet[])[] = [];
  private speakers = 0;
  private readonly maxSignals: number;
  private readonly maxSpeakers: number;

  constructor(
    private readonly problem: Problem,
    private readonly limits: Constraints,
    private readonly order: readonly number[],
  ) {
    const silence = [setOf(order.keys())];
    this.signals = problem.knowledge.map(() => silence);
    this.maxSignals = limits.maxSignals ?? Infinity;
    this.maxSpeakers = limits.maxSpeakers ?? Infinity;
  }

  take(mediator: number, low: number, high: number): void {
    const before = this.signals[mediator];
    const after: AtomSet[] = [];
    for (const signal of before) {
      if (!isCut(signal, low, high)) after.push(signal);
      else
        after.push(
          { low: signal.low & low, high: signal.high & high },
          { low: signal.low & ~low, high: signal.high & ~high },
        );
    }
    if (before.length === 1) this.speakers++;
    this.earlier.push(before);
    this.signals[mediator] = after;
  }

  /** Undoes the last `take`. */
  takeBack(mediator: number): void {
    this.signals[mediator] = this.earlier.pop() as AtomSet[];
    if (this.signals[mediator].length === 1) this.speakers--;
  }

  /** Whether the limits leave room for a split. */
  fits(mediator: number, low: number, high: number): boolean {
    const signals = this.signals[mediator];
    let count = signals.length;
    if (count === 1 && this.speakers >= this.maxSpeakers) return false;
    if (2 * count <= this.maxSignals) return true;
    for (const signal of signals) if (isCut(signal, low, high)) count++;
    return count <= this.maxSignals;
  }

  /** On the problem's own atoms. */
  toProfile(): Profile {
    const { problem, limits, order } = this;
    return problem.knowledge.map((blocks, mediator) => {
      if (limits.public?.includes(mediator)) return blocks.slice();
      const labels = new Int32Array(order.length);
      order.forEach(
        (atom, place) =>
          (labels[atom] = this.signals[mediator].findIndex(({ low, high }) => holds(low, high, place))),
      );
      return canonical(labels);
    });
  }
}
