// Hands instances to workers through a BullMQ queue, and believes only what it has checked itself.
//
// A job's id is a digest of its question, so a coordinator that is started again finds the work that was
// done meanwhile. Jobs are polled, as an event that is missed during an outage would be waited for for ever.
import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Job, Queue } from "bullmq";
import { InputError } from "../../core/errors.js";
import { sha256 } from "../../formats/digest.js";
import { type PoolOptions, WorkerFault, readJobs } from "../pool/pool.js";
import type { BatchRequest } from "../request.js";
import type { BatchAnswer, BatchFailure } from "../result-line.js";
import { type Runner, batchPool } from "../runner.js";
import { type RedisAddress, describeRedisError, readAddress } from "./address.js";
import { type Connection, connect, within } from "./connection.js";
import { Outage } from "./outage.js";
import { type JobData, MAX_STALLS, QUEUE_NAME } from "./protocol.js";
import { cancelJob, openQueue } from "./queue.js";
import { WorkerWatch } from "./worker-watch.js";

interface Options extends PoolOptions {
  readonly out?: string;
  readonly onNotice?: (message: string) => void;
}

const DEFAULT_JOBS_OUT = 128;
const REMOTE_TRIES = 2;
const FIRST_POLL_MILLISECONDS = 20;
const LONGEST_POLL_MILLISECONDS = 500;
const PATIENCE_SECONDS = 20;
const FAREWELL_SECONDS = 2;

export class Coordinator implements Runner {
  private readonly queue: Queue<JobData, unknown>;
  /** Tells this batch's jobs from those of others on the same queue. */
  private readonly batchId: string;
  private readonly jobsOut = new Set<string>();
  private watch: WorkerWatch | undefined;
  private closing: Promise<void> | undefined;
  private readonly interrupts = new Set<(error: Error) => void>();

  static async start(url: string, request: BatchRequest, options: Options): Promise<Coordinator> {
    const address = readAddress(url);
    const width = readJobs(options.jobs, DEFAULT_JOBS_OUT);
    const pool = batchPool({ memoryLimit: options.memoryLimit });
    return new Coordinator(width, pool, address, await connect(address), request, options);
  }

  private constructor(
    readonly width: number,
    private readonly pool: ReturnType<typeof batchPool>,
    private readonly address: RedisAddress,
    private readonly connection: Connection,
    private readonly request: BatchRequest,
    private readonly options: Options,
  ) {
    this.batchId = options.out === undefined ? randomUUID() : `${hostname()} ${resolve(options.out)}`;
    this.queue = openQueue(connection, { name: QUEUE_NAME });
  }

  async answer(bytes: Uint8Array, file: string): Promise<BatchAnswer | BatchFailure> {
    const { pool, request } = this;
    const content = await pool.run("validate", bytes);
    // A conflict has no certificate, so a worker's word for one could not be checked.
    const failure = request.conditions && (await pool.run("findConflict", { content, request }));
    if (failure) return failure;
    const id = sha256(JSON.stringify([this.batchId, resolve(file), sha256(bytes), request]));
    for (let tries = 1; tries <= REMOTE_TRIES; tries++) {
      const job = await this.finished(id, { instance: content, request });
      try {
        if (job.stalledCounter > MAX_STALLS)
          throw new WorkerFault(
            `its lease expired ${job.stalledCounter} times: each worker that took it fell silent for longer than its --lease, or ended`,
          );
        if (job.failedReason) throw new InputError(`it failed: ${job.failedReason.slice(0, 200)}`);
        const { memoryLimit } = this.options;
        return await pool.run("check", { content, request, claim: job.returnvalue, memoryLimit });
      } catch (error) {
        if (job.stalledCounter > MAX_STALLS || this.closing) throw error;
        const next = tries < REMOTE_TRIES ? "queued again" : "solving it here";
        this.options.onNotice?.(
          `${file}: a worker's result was rejected (${(error as Error).message}); ${next}`,
        );
      } finally {
        await this.ask(() => this.queue.remove(id));
        this.jobsOut.delete(id);
      }
    }
    // A worker's word that an instance cannot be solved is no more checkable than a forgery.
    return pool.run("answer", { content, request });
  }

  close(): Promise<void> {
    return (this.closing ??= this.shutDown());
  }

  /** The job once it has ended. It is added if Redis does not have it, at first or after losing its data. */
  private async finished(id: string, data: JobData): Promise<Job<JobData, unknown>> {
    this.jobsOut.add(id);
    this.watch ??= new WorkerWatch(this.queue, this.connection.client, this.jobsOut, (message) =>
      this.options.onNotice?.(message),
    );
    for (let pause = FIRST_POLL_MILLISECONDS; ; pause = Math.min(2 * pause, LONGEST_POLL_MILLISECONDS)) {
      const state = await this.ask(() => this.queue.getJobState(id));
      if (state === "unknown") {
        await this.ask(() => this.queue.add("solve", data, { jobId: id }));
      } else if (state === "completed" || state === "failed") {
        const job = await this.ask(() => this.queue.getJob(id));
        if (job) return job;
      }
      await sleep(pause);
    }
  }

  /** Runs a command, but outlasts neither a dead server nor this coordinator. */
  private ask<T>(command: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const fail = (error: unknown): void =>
        reject(
          new Outage(`Redis at ${this.address.label} failed: ${describeRedisError(error, this.address)}`),
        );
      if (this.closing) return fail(new Error("the batch has ended"));
      this.interrupts.add(fail);
      void within(PATIENCE_SECONDS, command())
        .then(resolve, fail)
        .finally(() => this.interrupts.delete(fail));
    });
  }

  /** A job that a worker has begun is left for the next run to collect, but without `out` there is none. */
  private async withdraw(id: string): Promise<void> {
    const { queue, connection, options } = this;
    if (options.out === undefined) await cancelJob(queue, connection.client, id);
    else if ((await queue.getJobState(id)) === "waiting") await queue.remove(id);
  }

  private async shutDown(): Promise<void> {
    this.watch?.end();
    for (const interrupt of this.interrupts) interrupt(new Error("the batch has ended"));
    const withdrawals = Array.from(this.jobsOut, (id) => this.withdraw(id));
    const farewell = Promise.all(withdrawals).then(() => this.queue.close());
    await Promise.all([this.pool.close(), within(FAREWELL_SECONDS, farewell).catch(() => undefined)]);
    this.connection.client.disconnect();
  }
}
