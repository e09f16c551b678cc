// A BullMQ worker that neither spins on a server that refuses it, nor works on for a lease that it has lost.
import { setTimeout as sleep } from "node:timers/promises";
import type { Job, Processor, Worker } from "bullmq";
import type { Connection } from "./connection.js";
import { LEASE_CHECK_MILLISECONDS, MAX_STALLS, type QueueName } from "./protocol.js";

const RETRY_MILLISECONDS = 1000;

/** `work` gets a signal that aborts when its job's lease is lost. `lease` is in milliseconds. */
export function takeJobs(
  { bullmq, client, skipVersionCheck }: Connection,
  { name, prefix }: QueueName,
  work: Processor,
  { concurrency, lease }: { readonly concurrency: number; readonly lease: number },
): Worker {
  // After any error but a lost connection, BullMQ asks again at once.
  class PatientWorker extends bullmq.Worker {
    protected override async moveToActive(token: string, name?: string): Promise<Job> {
      try {
        return await super.moveToActive(token, name);
      } catch (error) {
        await sleep(RETRY_MILLISECONDS);
        throw error;
      }
    }
  }
  const interval = Math.min(Math.ceil(lease / 4), LEASE_CHECK_MILLISECONDS);
  const worker = new PatientWorker(name, work, {
    ...(prefix && { prefix }),
    connection: client,
    skipVersionCheck,
    concurrency,
    lockDuration: lease,
    lockRenewTime: 2 * interval,
    stalledInterval: interval,
    maxStalledCount: MAX_STALLS,
    runRetryDelay: RETRY_MILLISECONDS,
  });
  return worker.on("lockRenewalFailed", (ids) => ids.forEach((id) => worker.cancelJob(id)));
}
