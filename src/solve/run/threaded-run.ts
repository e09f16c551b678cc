// A run on threads, as the caller's thread sees it. A solver inside WebAssembly cannot be interrupted, so the
// scheduler's thread is first asked to stop and then ended. What it handed in before is kept.
import { warnOfNoRoom } from "../../core/address-space.js";
import { InputError } from "../../core/errors.js";
import { type Thread, platform } from "../../core/platform/index.js";
import type { Incumbent, Task } from "../engine.js";
import { type Delivery, type Order, recordOf } from "../pieces/order.js";
import type { Portfolio } from "../schedule/portfolio.js";
import type { Warning } from "../schedule/scheduler.js";
import type { Tally } from "../schedule/tally.js";
import { SCHEDULER_SCRIPT } from "./engine-script.js";
import { HelperPool, countHelpers } from "./helper-pool.js";
import type { CreditedBound } from "./ledger.js";
import type { FromScheduler, ToScheduler } from "./messages.js";
import type { Seams } from "./seams.js";

export interface Standing {
  readonly best: Incumbent;
  readonly proved: CreditedBound;
  readonly tally: Tally;
}

export interface Outcome extends Standing {
  readonly outOfMemory: boolean;
}

export interface RunSettings extends Seams {
  /** As `Date.now()` counts. */
  readonly deadline: number;
  readonly threads: number;
  /** The work before which the run is not given up. */
  readonly patience?: number;
  readonly signal?: AbortSignal;
  readonly onStanding?: (standing: Standing) => void;
  /** Hears of each profile that has entered the ranking of the task. */
  readonly onRanked?: (entry: Incumbent) => void;
  readonly onWarning: (warning: Warning) => void;
}

export const STOPPED_EARLY = "the search ended early";
/** How long a thread that was asked to stop may take to hand in its proof. */
const GRACE_MILLISECONDS = 800;
const TICK_MILLISECONDS = 100;

/** Kept from the last run, with its code compiled and warm. It does not hold the process open. */
let idleThread: Thread<ToScheduler, FromScheduler> | undefined;

export function hasRoomToRun(): boolean {
  return idleThread !== undefined || platform.roomForThreads() > 0;
}

export function runOnThreads(
  task: Task,
  portfolio: Portfolio,
  settings: RunSettings,
  first: Standing,
): Promise<Outcome> {
  return new Promise((resolve, reject) =>
    new ThreadedRun(task, settings, first, resolve, reject).start(portfolio),
  );
}

class ThreadedRun {
  private readonly thread = idleThread ?? SCHEDULER_SCRIPT.start();
  private readonly stopFlag = platform.sharesMemory ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  private pool: HelperPool | undefined;
  private ticker: ReturnType<typeof setInterval> | undefined;
  /** The jobs that are with the helpers, and the one of them that the scheduler is waiting for. */
  private readonly open = new Map<number, Order>();
  private awaited: number | undefined;
  private endAt = Infinity;
  private outOfMemory = false;
  private isOver = false;

  constructor(
    private readonly task: Task,
    private readonly settings: RunSettings,
    private standing: Standing,
    private readonly resolve: (outcome: Outcome) => void,
    private readonly reject: (error: unknown) => void,
  ) {
    idleThread = undefined;
  }

  start(portfolio: Portfolio): void {
    const { task, thread, stopFlag } = this;
    const { deadline, threads, patience, signal, executor, journal } = this.settings;
    const budget = { deadline, stopFlag };
    const helpers = executor ? 0 : countHelpers(threads);
    if (helpers > 0)
      this.pool = new HelperPool(task, budget, helpers, {
        onDelivery: (id, delivery) => this.deliver(id, delivery),
        onRequeue: () => this.returnJob(),
        onError: (error) => this.fail(error),
      });
    this.ticker = setInterval(() => this.guarded(() => this.tick()), TICK_MILLISECONDS);
    signal?.addEventListener("abort", this.onAbort);
    thread.listen({
      onMessage: (message) => this.guarded(() => this.hear(message)),
      onError: (error) => this.fail(error),
      onOutOfMemory: () => {
        this.outOfMemory = true;
        this.finish(false);
      },
    });
    thread.post({
      kind: "run",
      task,
      portfolio,
      budget,
      patience,
      workers: executor ? "executor" : this.pool ? "helpers" : "self",
      stored: journal?.stored,
      wantsRecords: journal?.onPiece !== undefined,
    });
    if (signal?.aborted) this.onAbort();
  }

  private hear(message: FromScheduler): void {
    const { journal, onWarning } = this.settings;
    switch (message.kind) {
      case "incumbent":
        // The thread's profile wins a tie, so that the answer does not depend on how far a first try came.
        if (message.incumbent.value < this.standing.best.value) return;
        this.standing = { ...this.standing, best: message.incumbent };
        return journal?.onBest?.(message.incumbent);
      case "ranked":
        return this.settings.onRanked?.(message.entry);
      case "bound":
        if (message.proved.bound > this.standing.proved.bound) return;
        this.standing = { ...this.standing, proved: message.proved };
        return journal?.onBound?.(message.proved);
      case "record":
        return journal?.onPiece?.(message.record);
      case "tally":
        this.standing = { ...this.standing, tally: message.tally };
        return;
      case "warning":
        return onWarning(message.warning);
      case "order":
        return this.handOut(message.id, message.order);
      case "waiting":
        this.awaited = message.id;
        return this.returnJob();
      case "rehearse":
        return this.pool?.rehearse(message.order);
      case "refused":
        this.release(true);
        return this.reject(new InputError(message.reason));
      case "done":
        if (message.noRoom) warnOfNoRoom(STOPPED_EARLY, message.noRoom);
        this.outOfMemory = message.outOfMemory;
        return this.finish(true);
    }
  }

  private handOut(id: number, order: Order): void {
    this.open.set(id, order);
    this.pool?.add(id, order);
    this.settings.executor?.run(order).then(
      (delivery) => this.deliver(id, delivery),
      (error) => this.fail(error),
    );
  }

  /** The journal hears of it at once, as a thousand finished pieces may be waiting for the scheduler. */
  private deliver(id: number, delivery: Delivery): void {
    const order = this.open.get(id);
    this.open.delete(id);
    if (this.isOver) return;
    this.guarded(() => {
      const record = order && recordOf(order, delivery);
      if (record) this.settings.journal?.onPiece?.(record);
      this.thread.post({ kind: "delivery", id, delivery });
    });
  }

  /** Gives the scheduler's thread a job to do while it waits. */
  private returnJob(): void {
    if (this.awaited === undefined || !this.open.has(this.awaited)) return;
    const id = this.pool?.withdraw(this.awaited);
    if (id === undefined) return;
    this.awaited = undefined;
    this.open.delete(id);
    this.thread.post({ kind: "returned", id });
  }

  private tick(): void {
    const { deadline, onStanding } = this.settings;
    if (Date.now() >= deadline) this.stopBy(deadline + GRACE_MILLISECONDS);
    if (Date.now() >= this.endAt) this.finish(false);
    else onStanding?.(this.standing);
  }

  /** Without shared memory a busy thread cannot be asked to stop, so there is nothing to wait for. */
  private readonly onAbort = (): void =>
    this.guarded(() => this.stopBy(Date.now() + (this.stopFlag ? GRACE_MILLISECONDS : 0)));

  private stopBy(moment: number): void {
    const isFirst = this.endAt === Infinity;
    this.endAt = Math.min(this.endAt, moment);
    if (this.stopFlag) Atomics.store(this.stopFlag, 0, 1);
    if (isFirst) this.settings.executor?.stop?.();
  }

  /** The caller's own functions may throw. */
  private guarded(act: () => void): void {
    try {
      act();
    } catch (error) {
      this.fail(error);
    }
  }

  private finish(isReusable: boolean): void {
    this.release(isReusable);
    this.resolve({ ...this.standing, outOfMemory: this.outOfMemory });
  }

  private fail(error: unknown): void {
    this.release(false);
    this.reject(error);
  }

  private release(isReusable: boolean): void {
    if (this.isOver) return;
    this.isOver = true;
    clearInterval(this.ticker);
    this.settings.signal?.removeEventListener("abort", this.onAbort);
    this.pool?.end();
    this.thread.listen(undefined);
    if (isReusable && !idleThread) idleThread = this.thread;
    else void this.thread.end();
  }
}
