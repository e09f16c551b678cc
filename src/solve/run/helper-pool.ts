// The threads that do pieces beside the scheduler's. They start once there are jobs for them, and live to the end
// of the run, so that each builds its tables once.
import { type Thread, platform } from "../../core/platform/index.js";
import type { Task } from "../engine.js";
import type { Delivery, Order } from "../pieces/order.js";
import type { Budget } from "./budget.js";
import { HELPER_SCRIPT } from "./engine-script.js";
import type { FromHelper, ToHelper } from "./messages.js";

/** In megabytes: the largest table of split search, or the lemmas of cell search, and some heap. */
const THREAD_MEMORY = 600;
/** Under a limit on the address space, room for this many threads is left to the scheduler's own needs. */
const SPARED_ROOM = 5;

interface Waiting {
  readonly id: number;
  readonly order: Order;
}

interface Helper {
  readonly thread: Thread<ToHelper, FromHelper>;
  /** Whether an answer is due, be it only to its start or to a rehearsal. */
  isBusy: boolean;
  job?: Waiting;
  rehearsal?: Order;
}

export interface PoolListener {
  onDelivery(id: number, delivery: Delivery): void;
  /** A helper was lost, and its job is waiting again. */
  onRequeue(): void;
  onError(error: unknown): void;
}

/** How many helpers a run on so many threads may have. */
export function countHelpers(threads: number): number {
  if (threads === 1) return 0;
  const fitting = Math.floor(platform.freeMemory() / THREAD_MEMORY);
  return Math.max(0, Math.min(threads - 1, fitting - 1, platform.roomForThreads() - SPARED_ROOM));
}

export class HelperPool {
  private readonly helpers = new Set<Helper>();
  private readonly queue: Waiting[] = [];
  private rehearsal: Order | undefined;

  constructor(
    private readonly task: Task,
    private readonly budget: Budget,
    private size: number,
    private readonly listener: PoolListener,
  ) {}

  add(id: number, order: Order): void {
    this.queue.push({ id, order });
    this.dispatch();
  }

  /** Takes back a job that no helper has begun: the one that is waited for, or else the earliest. */
  withdraw(preferred: number): number | undefined {
    const index = this.queue.findIndex(({ id }) => id === preferred);
    return this.queue.splice(Math.max(0, index), 1)[0]?.id;
  }

  /** Has every helper do a job for the sake of the tables that it leaves behind. */
  rehearse(order: Order): void {
    this.rehearsal = order;
    this.dispatch();
  }

  end(): void {
    for (const helper of this.helpers) void helper.thread.end();
    this.helpers.clear();
    this.size = 0;
  }

  private dispatch(): void {
    let starting = 0;
    for (const helper of this.helpers) {
      if (helper.isBusy) {
        if (!helper.job) starting++;
        continue;
      }
      const isBehind = helper.rehearsal !== this.rehearsal;
      helper.rehearsal = this.rehearsal;
      helper.job = isBehind ? undefined : this.queue.shift();
      const order = isBehind ? this.rehearsal : helper.job?.order;
      if (!order) continue;
      helper.isBusy = true;
      helper.thread.post({ kind: "job", order });
    }
    const wanted = this.rehearsal ? Infinity : this.queue.length;
    for (; starting < wanted && this.helpers.size < this.size && platform.roomForThreads() > 0; starting++)
      this.start();
  }

  private start(): void {
    const helper: Helper = { thread: HELPER_SCRIPT.start(), isBusy: true };
    this.helpers.add(helper);
    helper.thread.listen({
      onMessage: (reply) => (reply === "unable" ? this.lose(helper) : this.free(helper, reply)),
      onError: (error) => this.listener.onError(error),
      onOutOfMemory: () => this.lose(helper),
    });
    helper.thread.post({ kind: "help", task: this.task, budget: this.budget });
  }

  private free(helper: Helper, reply: "ready" | Delivery): void {
    const { job } = helper;
    [helper.isBusy, helper.job] = [false, undefined];
    if (job && reply !== "ready") this.listener.onDelivery(job.id, reply);
    this.dispatch();
  }

  /** The run goes on with one thread less, and in the end on the scheduler's alone. */
  private lose(helper: Helper): void {
    void helper.thread.end();
    this.helpers.delete(helper);
    this.size--;
    if (helper.job) this.queue.unshift(helper.job);
    this.dispatch();
    this.listener.onRequeue();
  }
}
