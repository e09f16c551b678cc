// On the scheduler's thread: sends jobs to the caller's thread, which is free to pass each on as a worker falls idle.
import type { Delivery, Order } from "../pieces/order.js";
import { TUNING } from "../schedule/tuning.js";
import type { FromScheduler, RunRequest, ToScheduler } from "./messages.js";

type Reply = Exclude<ToScheduler, RunRequest>;

export class Dispatcher {
  private readonly open = new Map<number, Order>();
  private readonly deliveries = new Map<number, Delivery>();
  private readonly returned: number[] = [];
  private count = 0;
  private wake: (() => void) | undefined;

  constructor(
    private readonly workers: RunRequest["workers"],
    private readonly post: (message: FromScheduler) => void,
    private readonly fill: (order: Order) => Promise<Delivery>,
  ) {}

  send(order: Order): () => Promise<Delivery> {
    // Nothing can be done beside the first job of a pass, and many a search has no other.
    if (this.workers === "self" || (this.workers === "helpers" && order.job.path.length === 1)) {
      return () => {
        const isRehearsed = this.workers === "helpers" && (order.setupWork ?? 0) > TUNING.leastPieceBudget;
        if (isRehearsed) this.post({ kind: "rehearse", order });
        return this.fill(order);
      };
    }
    const id = this.count++;
    this.open.set(id, order);
    this.post({ kind: "order", id, order });
    return () => this.collect(id);
  }

  receive(reply: Reply): void {
    if (reply.kind === "returned") this.returned.push(reply.id);
    else this.deliver(reply.id, reply.delivery);
    this.wake?.();
  }

  private deliver(id: number, delivery: Delivery): void {
    this.open.delete(id);
    this.deliveries.set(id, delivery);
  }

  private async collect(id: number): Promise<Delivery> {
    for (let hasAsked = false; ;) {
      const delivery = this.deliveries.get(id);
      if (delivery && this.deliveries.delete(id)) return delivery;
      const own = this.returned.shift();
      const order = own === undefined ? undefined : this.open.get(own);
      if (own !== undefined && order) {
        this.deliver(own, await this.fill(order));
        hasAsked = false;
        continue;
      }
      if (!hasAsked) this.post({ kind: "waiting", id });
      hasAsked = true;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }
}
