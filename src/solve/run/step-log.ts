// Collects an engine's steps and has them checked. Given a second thread, the checker reads them while
// the engine is still writing, so a run takes as long as the slower of the two and not their sum.
import type { Thread } from "../../core/platform/index.js";
import { ThreadScript } from "../../core/thread-script.js";
import type { Proof } from "../../proof/rule.js";
import type { Ledger, ProofWriter, Task } from "../engine.js";
import { THREAD_LIMITS } from "./threads.js";
import type { Budget } from "./budget.js";
import type { CheckerData } from "./checker-thread.js";
import { type Checked, checkInTime } from "./timed-check.js";

const THREAD_AFTER_MILLISECONDS = 300;
/** A proof that is done sooner than this is checked faster here, in warm code, than that thread catches up. */
const CATCH_UP_MILLISECONDS = 700;
const SEND_EVERY_MILLISECONDS = 4;
/** Keeps the certificate well inside the size, and the number of entries, that a file may have. */
const MAX_STEP_BYTES = 80_000_000;

type Request = CheckerData | Float64Array | null;

export const CHECKER_SCRIPT = new ThreadScript<Request, Checked | undefined>(
  "checker-thread",
  () => import("#embedded/checker-thread"),
  THREAD_LIMITS,
);

interface Clock extends Pick<Ledger, "secondsLeft"> {
  /** Time that went to other methods, and so adds nothing to the check. */
  readonly secondsAside: number;
  readonly isSettled: boolean;
}

interface Follower {
  readonly thread: Thread<Request, Checked | undefined>;
  readonly sent: Int32Array;
  readonly result: Promise<Checked | undefined>;
}

export class StepLog implements ProofWriter {
  private readonly steps: number[] = [];
  private readonly openedAt = Date.now();
  private sendAt = this.openedAt + THREAD_AFTER_MILLISECONDS;
  private readonly asideAtOpening: number;
  private sentSteps = 0;
  private bytes = 0;
  private follower: Follower | undefined;

  constructor(
    private readonly task: Task,
    private readonly settings: Proof,
    private readonly budget: Budget,
    private readonly clock: Clock,
    private readonly record: (proved: { bound: bigint; proof: Proof }) => void,
  ) {
    this.asideAtOpening = clock.secondsAside;
  }

  write(step: number): void {
    // Adding zero turns -0, which JSON cannot hold, into 0.
    this.steps.push(step + 0);
    this.bytes += step >= 0 && step < 10 ? 2 : 3 + Math.log10(Math.abs(step));
  }

  secondsLeft(): number {
    if (this.bytes > MAX_STEP_BYTES) return 0;
    const now = Date.now();
    const left = this.clock.secondsLeft();
    if ((this.budget.threads ?? 1) === 1)
      return Math.max(0, left - (now - this.openedAt) / 1000 + this.clock.secondsAside - this.asideAtOpening);
    // A tree of prices is written in one piece at its end, so before the first step there is nothing to follow.
    if (now >= this.sendAt && this.steps.length > 0) {
      this.sendSteps((this.follower ??= this.startFollower()));
      this.sendAt = now + SEND_EVERY_MILLISECONDS;
    }
    return left;
  }

  async submit(): Promise<void> {
    if ((this.budget.isTrial || this.clock.isSettled) && this.secondsLeft() === 0) return;
    if (Date.now() < this.openedAt + CATCH_UP_MILLISECONDS && this.clock.secondsLeft() > 1) this.discard();
    const { follower, steps } = this;
    if (follower) {
      this.sendSteps(follower);
      send(follower, null);
    }
    const chunks = [steps];
    const checked = follower
      ? await follower.result.finally(() => this.discard())
      : checkInTime(this.task, this.settings, this.budget, () => chunks.pop());
    if (!checked) return;
    steps.length = checked.stepCount;
    this.record({ bound: checked.bound, proof: { ...this.settings, steps } });
  }

  discard(): void {
    void this.follower?.thread.end();
    this.follower = undefined;
  }

  private sendSteps(follower: Follower): void {
    if (this.sentSteps < this.steps.length)
      send(follower, Float64Array.from(this.steps.slice(this.sentSteps)));
    this.sentSteps = this.steps.length;
  }

  private startFollower(): Follower {
    const sent = new Int32Array(new SharedArrayBuffer(4));
    const { deadline, stopFlag } = this.budget;
    const thread = CHECKER_SCRIPT.start();
    const result = new Promise<Checked | undefined>((resolve, reject) =>
      thread.listen({ onMessage: resolve, onError: reject, onOutOfMemory: () => resolve(undefined) }),
    );
    thread.post({ task: this.task, settings: this.settings, budget: { deadline, stopFlag }, sent });
    return { thread, sent, result };
  }
}

function send({ thread, sent }: Follower, steps: Float64Array | null): void {
  thread.post(steps);
  Atomics.add(sent, 0, 1);
  Atomics.notify(sent, 0);
}
