import { asSeconds } from "./document.js";
import { platform } from "./platform/index.js";

export interface StopOptions {
  /** In seconds. When it passes, what is proved so far is returned. Default: none. */
  readonly timeLimit?: number;
  /** Aborting acts like the time limit. */
  readonly signal?: AbortSignal;
}

const PAUSE_MILLISECONDS = 50;

/** One time limit and abort signal, shared by the stages of a long task. */
export class Deadline {
  private readonly end: number;
  private readonly signal: AbortSignal | undefined;
  private nextPause = performance.now() + PAUSE_MILLISECONDS;

  constructor({ timeLimit = Infinity, signal }: StopOptions) {
    this.end = performance.now() + 1000 * asSeconds(timeLimit, "timeLimit");
    this.signal = signal;
  }

  /** The options for a stage that may use this share of the time left. */
  remaining(share = 1): StopOptions {
    const seconds = Math.max(0, this.end - performance.now()) / 1000;
    return { timeLimit: seconds < Infinity ? share * seconds : undefined, signal: this.signal };
  }

  hasPassed(): boolean {
    return performance.now() >= this.end || this.signal?.aborted === true;
  }

  /** Undefined unless it has passed. */
  cause(): "signal" | "time" | undefined {
    if (this.signal?.aborted) return "signal";
    return this.hasPassed() ? "time" : undefined;
  }

  /** For busy loops: now and then it lets the event loop run, without which no abort or Ctrl-C could arrive. */
  async poll(): Promise<boolean> {
    if (performance.now() >= this.nextPause) {
      await platform.nextTurn();
      this.nextPause = performance.now() + PAUSE_MILLISECONDS;
    }
    return this.hasPassed();
  }
}
