import { once } from "node:events";
import type { Job, Worker } from "bullmq";
import { asObject, asText, describe } from "../../core/document.js";
import { InputError, quote } from "../../core/errors.js";
import { warnOfUnused } from "../../core/option-keys.js";
import { packageVersion } from "../release.js";
import { POOL_KEYS, type PoolOptions } from "../pool/pool.js";
import { readRequest } from "../request.js";
import { batchPool } from "../runner.js";
import { describeRedisError, readAddress } from "./address.js";
import { connect, within } from "./connection.js";
import { takeJobs } from "./leases.js";
import { PIECE_QUEUE, QUEUE_NAME, type QueueName, taskKey } from "./protocol.js";

export interface WorkerOptions extends PoolOptions {
  /** A redis:// or rediss:// URL. */
  readonly redis: string;
  /** After this many seconds without a sign of life from this worker, its jobs go to others. Default 10. */
  readonly lease?: number;
  /** Aborting hands the unfinished jobs back and ends the worker. Nothing else ends it. */
  readonly signal?: AbortSignal;
  readonly onNotice?: (message: string) => void;
}

export interface WorkerSummary {
  readonly solved: number;
  readonly failed: number;
}

const DEFAULT_LEASE_SECONDS = 10;
const LONGEST_LEASE_SECONDS = 24 * 3600;
const FAREWELL_SECONDS = 2;
const LOST_LEASE = /could not renew lock|Missing (lock|key) for job|Lock mismatch|not in the active state/;

function leaseMilliseconds(lease: unknown = DEFAULT_LEASE_SECONDS): number {
  if (typeof lease === "number" && lease >= 1 && lease <= LONGEST_LEASE_SECONDS)
    return Math.ceil(1000 * lease);
  throw new InputError(`lease must be 1 to ${LONGEST_LEASE_SECONDS} seconds, not ${describe(lease)}`);
}

/** Solves the jobs that batches and long runs put on a Redis server. Once connected, it waits out any outage. */
export async function runWorker(options: WorkerOptions): Promise<WorkerSummary> {
  warnOfUnused("runWorker", options, {
    ...POOL_KEYS,
    redis: true,
    lease: true,
    signal: true,
    onNotice: true,
  });
  const address = readAddress(asObject(options, "the options").redis as string);
  const { signal = new AbortController().signal, onNotice } = options;
  const lease = leaseMilliseconds(options.lease);
  const pool = batchPool(options);
  // A piece must not wait behind an instance, which may take hours. Threads start only when they are needed.
  const piecePool = batchPool(options);
  const connection = await connect(address);
  const { bullmq, client } = connection;
  const summary = { solved: 0, failed: 0 };

  // Solving happens in threads, which leaves this one free to renew the leases.
  const serve = (
    queue: QueueName,
    answer: (data: Record<string, unknown>, leaseLost?: AbortSignal) => Promise<unknown>,
  ): Worker => {
    // BullMQ passes the signal only to a function that names three parameters.
    async function work(job: Job, token?: string, leaseLost?: AbortSignal): Promise<unknown> {
      try {
        return await answer(asObject(job.data, "the job"), leaseLost);
      } catch (error) {
        if (leaseLost?.aborted) throw new bullmq.WaitingError();
        if (signal.aborted) {
          await job.moveToWait(token);
          throw new bullmq.WaitingError();
        }
        summary.failed++;
        onNotice?.(`a job failed: ${(error as Error).message}`);
        throw error;
      }
    }
    return takeJobs(connection, queue, work, { concurrency: pool.size, lease });
  };
  const workers = [
    serve({ name: QUEUE_NAME }, ({ instance, request }, leaseLost) =>
      pool.run(
        "claim",
        { content: asText(instance, '"instance"'), request: readRequest(request) },
        leaseLost,
      ),
    ),
    serve(PIECE_QUEUE, async ({ task: digest, order, release }, leaseLost) => {
      if (release !== packageVersion())
        throw new InputError(
          `the coordinator has release ${quote(String(release))}, and this worker "${packageVersion()}"`,
        );
      const task = await client.get(taskKey(asText(digest, '"task"')));
      if (task === null) throw new InputError("its run has ended");
      return piecePool.run("piece", { task, order: asText(order, '"order"') }, leaseLost);
    }),
  ];
  // An outage repeats its errors at every attempt.
  const told = new Set<string>();
  const tell = (message: string): void => {
    if (!told.has(message) && !signal.aborted) onNotice?.(message);
    told.add(message);
  };
  const greet = (): void => {
    told.clear();
    tell(`taking jobs from Redis at ${address.label}, ${pool.size} at a time`);
  };
  for (const worker of workers) {
    worker.on("error", (error) =>
      tell(
        LOST_LEASE.test(error.message)
          ? "a job was dropped: its coordinator withdrew it, or its lease expired (see --lease)"
          : `Redis at ${address.label}: ${describeRedisError(error, address)}`,
      ),
    );
    worker.on("completed", () => {
      summary.solved++;
      told.clear();
    });
  }
  workers[0].on("ready", greet);
  client.on("ready", greet);

  if (!signal.aborted) await once(signal, "abort");
  const leave = (how: (worker: Worker) => Promise<void>): Promise<unknown> =>
    within(FAREWELL_SECONDS, Promise.all(workers.map(how))).catch(() => undefined);
  await Promise.all([leave((worker) => worker.close()), pool.close(), piecePool.close()]);
  await leave((worker) => worker.backend.close(true));
  client.disconnect();
  return summary;
}
