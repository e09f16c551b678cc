// Tells the coordinator's user when nobody is working on the queue, or a job is held by a worker that is gone.
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { LeaseWatch } from "./lease-watch.js";
import { LEASE_CHECK_MILLISECONDS } from "./protocol.js";

/** A worker that is only reconnecting is back within so many looks. */
const LOOKS_UNLISTED = 2;
const LOOKS_UNHEARD = 10;

export class WorkerWatch {
  private unlisted = 0;
  private unheard = 0;
  private state: "unknown" | "present" | "missed" = "unknown";
  private readonly leases: LeaseWatch;
  private hasEnded = false;

  /** It looks until it is ended. `jobs` holds the ids that the coordinator is waiting for at any time. */
  constructor(
    private readonly queue: Pick<Queue, "getWorkers" | "toKey">,
    private readonly client: Redis,
    jobs: { keys(): Iterable<string> },
    private readonly onNotice: (message: string) => void,
  ) {
    this.leases = new LeaseWatch(queue, client, jobs, (message) => this.notify(message));
    void this.keepLooking();
  }

  end(): void {
    this.hasEnded = true;
  }

  /** An outage is for the jobs' own commands to report. */
  private async keepLooking(): Promise<void> {
    if (this.hasEnded) return;
    await Promise.all([this.look(), this.leases.look()]).catch(() => undefined);
    setTimeout(() => void this.keepLooking(), LEASE_CHECK_MILLISECONDS).unref();
  }

  private notify(message: string): void {
    if (!this.hasEnded) this.onNotice(message);
  }

  private async look(): Promise<void> {
    const [listed, heard] = await Promise.all([this.isListed(), this.isHeard()]);
    this.unlisted = listed === false ? this.unlisted + 1 : 0;
    this.unheard = heard ? 0 : this.unheard + 1;
    if (heard && listed !== false) {
      if (this.state === "missed") this.notify("a worker has joined");
      this.state = "present";
    } else if (this.state === "unknown" && listed) {
      this.state = "present";
    } else if (this.state !== "missed") {
      const first = this.state === "unknown";
      if (this.unlisted < (first ? 1 : LOOKS_UNLISTED) && this.unheard < LOOKS_UNHEARD) return;
      const gone = listed ? "no worker answers any more" : "no worker is connected any more";
      this.notify(`${first ? "no worker is connected yet" : gone}; waiting for one (dsp worker --redis URL)`);
      this.state = "missed";
    }
  }

  /** Undefined where the server does not list its clients. The list covers all its databases. */
  private async isListed(): Promise<boolean | undefined> {
    const workers = await this.queue.getWorkers().catch(() => undefined);
    if (!workers || workers.some(({ db }) => db === undefined)) return undefined;
    return workers.some(({ db }) => Number(db) === this.client.options.db);
  }

  /** Live workers keep setting the key of the check for expired leases. A frozen one stays listed, but does not. */
  private async isHeard(): Promise<boolean> {
    const key = this.queue.toKey("stalled-check");
    const milliseconds = await this.client.pttl(key);
    // Workers of release 0.1.0 set it for a quarter of their lease, during which nobody else may check.
    if (milliseconds > 5 * LEASE_CHECK_MILLISECONDS) await this.client.del(key);
    return milliseconds > 0;
  }
}
