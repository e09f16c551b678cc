// Finds jobs whose leases are no longer renewed. Nobody else may take such a job before its lease has run out.
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { LEASE_CHECK_MILLISECONDS } from "./protocol.js";

/** A live worker renews each lease at least twice in this time. */
const SILENCE_MILLISECONDS = 4 * LEASE_CHECK_MILLISECONDS;

export class LeaseWatch {
  /** By job, the time that its lease had left at the last look, and at the first look after its last renewal. */
  private seen = new Map<string, { left: number; renewed: number; isTold: boolean }>();

  constructor(
    private readonly queue: Pick<Queue, "toKey">,
    private readonly client: Redis,
    private readonly jobs: { keys(): Iterable<string> },
    private readonly notify: (message: string) => void,
  ) {}

  /** To be called about once in LEASE_CHECK_MILLISECONDS. */
  async look(): Promise<void> {
    const ids = [...this.jobs.keys()];
    const lefts = await Promise.all(ids.map((id) => this.client.pttl(this.queue.toKey(`${id}:lock`))));
    const earlier = this.seen;
    this.seen = new Map();
    const silent: number[] = [];
    lefts.forEach((left, index) => {
      if (left < 0) return;
      const before = earlier.get(ids[index]);
      const lease =
        before && left < before.left ? { ...before, left } : { left, renewed: left, isTold: false };
      if (!lease.isTold && lease.renewed - left >= SILENCE_MILLISECONDS) lease.isTold = silent.push(left) > 0;
      this.seen.set(ids[index], lease);
    });
    if (silent.length === 0) return;
    const jobs = silent.length === 1 ? "a job" : `${silent.length} jobs`;
    const seconds = Math.ceil(Math.max(...silent) / 1000);
    this.notify(
      `a worker has fallen silent with ${jobs} in hand; waiting ${seconds} s for its lease to run out`,
    );
  }
}
