// Methods take turns, each for its share of the work. Work is counted and not timed, so a run that ends by
// itself takes the same course on every machine.
import type { Method } from "./engine.js";
import type { Meter } from "./meter.js";

export interface Turn {
  readonly method: Method;
  /** Its claim on the work just now, beside the others'. */
  share(): number;
  /** About the work of its first step, if that is long. It waits until it has earned that much. */
  readonly firstWork?: number;
}

/** A step that counts nothing must still move the rota on. */
const LEAST_WORK = 10_000;

export class Rota {
  /** By turn, its work so far, each step divided by the share that it had then. */
  private readonly used: number[];

  constructor(
    private readonly turns: readonly Turn[],
    private readonly meter: Meter,
  ) {
    this.used = turns.map(({ firstWork = 0, share }) => firstWork / share());
  }

  /** Gives one step to the method that is furthest behind. False if all are done. */
  step(): boolean {
    const { turns, used, meter } = this;
    const live = [...turns.keys()].filter((index) => !turns[index].method.isDone);
    if (live.length === 0) return false;
    const next = live.reduce((one, other) => (used[other] < used[one] ? other : one));
    const before = meter.work;
    turns[next].method.step();
    meter.count(LEAST_WORK);
    used[next] += (meter.work - before) / turns[next].share();
    return true;
  }
}
