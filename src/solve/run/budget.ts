import { platform } from "../../core/platform/index.js";

/** What a run may spend. Plain data, shared by all its threads. */
export interface Budget {
  /** As `Date.now()` counts. */
  readonly deadline?: number;
  /** Any thread stops the run by making the first element non-zero. */
  readonly stopFlag?: Int32Array;
}

const MEMORY_CHECK_MILLISECONDS = 100;
const USABLE_HEAP_SHARE = 0.7;

/** Watches a budget, and the heap of this thread. */
export class Clock {
  outOfMemory = false;
  private nextMemoryCheck = Date.now() + MEMORY_CHECK_MILLISECONDS;

  constructor(private readonly budget: Budget) {}

  /** Infinity without a deadline, and 0 once the run must stop. */
  secondsLeft(): number {
    const { deadline = Infinity, stopFlag } = this.budget;
    const now = Date.now();
    if (now >= this.nextMemoryCheck) {
      this.outOfMemory ||= platform.heapShare() > USABLE_HEAP_SHARE;
      this.nextMemoryCheck = now + MEMORY_CHECK_MILLISECONDS;
    }
    if (this.outOfMemory || (stopFlag && Atomics.load(stopFlag, 0) !== 0)) return 0;
    return Math.max(0, (deadline - now) / 1000);
  }

  shouldStop(): boolean {
    return this.secondsLeft() === 0;
  }
}
