// Hands the pieces of one task to workers through a BullMQ queue. Each worker checks its own proofs, and is believed.
//
// A job's id is a digest of its question, and results stay in Redis until the task is solved. So a coordinator that
// is started again finds all the work that was done. One loop polls for all jobs, and outlasts any outage.
import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import { asText } from "../../core/document.js";
import { InputError } from "../../core/errors.js";
import { sha256 } from "../../formats/digest.js";
import type { Task } from "../../solve/engine.js";
import type { Delivery, Order } from "../../solve/pieces/order.js";
import type { Executor } from "../../solve/run/seams.js";
import { readDelivery } from "../pieces/delivery.js";
import { decode, encode } from "../pieces/encoding.js";
import { WorkerFault } from "../pool/pool.js";
import { packageVersion } from "../release.js";
import { batchPool } from "../runner.js";
import { type RedisAddress, describeRedisError } from "./address.js";
import { type Connection, within } from "./connection.js";
import { KEEP_SECONDS, LEASE_CHECK_MILLISECONDS, PIECE_QUEUE, type PieceData, taskKey } from "./protocol.js";
import { cancelJob, openQueue } from "./queue.js";
import { WorkerWatch } from "./worker-watch.js";

interface OpenJob {
  readonly data: PieceData;
  resolve(delivery: Delivery | Promise<Delivery>): void;
  isQueued: boolean;
  failures: number;
}

export interface ExecutorOptions {
  /** For the pieces that the workers fail at. */
  readonly threads?: number;
  onNotice(message: string): void;
}

const POLL_MILLISECONDS = 20;
const REMOTE_TRIES = 2;
const PATIENCE_SECONDS = 20;
const FAREWELL_SECONDS = 2;
const CUT_SHORT: Delivery = { work: 0, profiles: [], seconds: 0, isCutShort: true };

export class PieceExecutor implements Executor {
  private readonly queue: Queue<PieceData, unknown>;
  private readonly pool: ReturnType<typeof batchPool>;
  private readonly task: string;
  private readonly digest: string;
  /** In the order in which they were handed out. */
  private readonly open = new Map<string, OpenJob>();
  private readonly collected: string[] = [];
  private watch: WorkerWatch | undefined;
  private auditAt = 0;
  private isStopped = false;
  private readonly told = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly address: RedisAddress,
    task: Task,
    private readonly options: ExecutorOptions,
  ) {
    this.queue = openQueue(connection, PIECE_QUEUE);
    this.pool = batchPool({ jobs: options.threads });
    this.task = encode({ ...task, start: undefined });
    this.digest = sha256(this.task);
  }

  run(order: Order): Promise<Delivery> {
    if (this.isStopped) return Promise.resolve(CUT_SHORT);
    const data = { task: this.digest, order: encode(order), release: packageVersion() };
    // An outcome holds whatever the budget and the best profile were, and a run from a checkpoint has others.
    const { path, assumptions, floor, settings } = order.job;
    const id = sha256(encode([data.task, data.release, order.engine, path, assumptions, floor, settings]));
    return new Promise((resolve) => {
      this.open.set(id, { data, resolve, isQueued: false, failures: 0 });
      if (this.watch) return;
      this.watch = new WorkerWatch(this.queue, this.connection.client, this.open, this.options.onNotice);
      void this.keepPolling();
    });
  }

  stop(): void {
    this.isStopped = true;
    for (const job of this.open.values()) job.resolve(CUT_SHORT);
  }

  /** Unless they are of no more use, finished jobs and those under way are left for the next run. */
  async close(isOfNoUse: boolean): Promise<void> {
    const { queue, connection } = this;
    this.stop();
    this.watch?.end();
    const withdraw = async (id: string): Promise<void> => {
      if (isOfNoUse) await cancelJob(queue, connection.client, id);
      else if ((await queue.getJobState(id)) === "waiting") await queue.remove(id);
    };
    const farewell = async (): Promise<void> => {
      await Promise.all([...this.open.keys(), ...(isOfNoUse ? this.collected : [])].map(withdraw));
      if (isOfNoUse) await connection.client.del(taskKey(this.digest));
      await queue.close();
    };
    await Promise.all([this.pool.close(), within(FAREWELL_SECONDS, farewell()).catch(() => undefined)]);
  }

  private async keepPolling(): Promise<void> {
    const { address, options } = this;
    const { client } = this.connection;
    let isDown = false;
    const onOutage = (error: unknown = new Error("the connection is lost")): void => {
      this.auditAt = 0;
      if (!isDown && !this.isStopped)
        options.onNotice(
          `Redis at ${address.label} failed: ${describeRedisError(error, address)}; waiting for it`,
        );
      isDown = true;
    };
    const onClose = (): void => onOutage();
    client.on("close", onClose);
    while (!this.isStopped) {
      try {
        // The client holds a command back while the server is away, so a late answer is still waited for.
        const polling = this.poll();
        await within(PATIENCE_SECONDS, polling).catch(onOutage);
        await polling;
        if (isDown && !this.isStopped) options.onNotice(`Redis at ${address.label} is back`);
        isDown = false;
      } catch {
        await sleep(LEASE_CHECK_MILLISECONDS, undefined, { ref: false });
      }
      await sleep(POLL_MILLISECONDS, undefined, { ref: false });
    }
    client.off("close", onClose);
  }

  private async poll(): Promise<void> {
    const { queue, open } = this;
    const { client } = this.connection;
    if (Date.now() >= this.auditAt) await this.audit();
    const fresh = [...open].filter(([, job]) => !job.isQueued);
    if (this.isStopped || open.size === 0) return;
    // A job that Redis already has is not added again. One that has failed goes first, as the run is waiting for it.
    const entries = fresh.map(([jobId, { data, failures }]) => ({
      name: "piece",
      data,
      opts: { jobId, lifo: failures > 0 },
    }));
    if (entries.length > 0) await queue.addBulk(entries);
    for (const [, job] of fresh) job.isQueued = true;
    const ids = [...open.keys()];
    const ends = await Promise.all(
      ["completed", "failed"].map((state) => client.zmscore(queue.toKey(state), ids)),
    );
    await Promise.all(
      ids.filter((_, index) => ends.some((scores) => scores[index] !== null)).map((id) => this.collect(id)),
    );
  }

  /** Finds what Redis has lost, or has never had. */
  private async audit(): Promise<void> {
    const { client } = this.connection;
    const key = taskKey(this.digest);
    this.auditAt = Date.now() + LEASE_CHECK_MILLISECONDS;
    if ((await client.expire(key, KEEP_SECONDS)) === 0) await client.set(key, this.task, "EX", KEEP_SECONDS);
    const look = async ([id, job]: [string, OpenJob]): Promise<void> => {
      job.isQueued &&= (await client.exists(this.queue.toKey(id))) === 1;
    };
    await Promise.all(Array.from(this.open, look));
  }

  private async collect(id: string): Promise<void> {
    const [job, ended] = [this.open.get(id), await this.queue.getJob(id)];
    if (!job || !ended) return;
    try {
      if (ended.failedReason) throw new InputError(ended.failedReason.slice(0, 200));
      const delivery = readDelivery(decode(asText(ended.returnvalue, "its result")));
      if (delivery.isCutShort) throw new InputError("it ran out of memory");
      if (delivery.rejection !== undefined) throw new InputError("its checker refused the proof");
      this.open.delete(id);
      this.collected.push(id);
      job.resolve(delivery);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      await this.queue.remove(id);
      return this.retry(id, job, error.message);
    }
    // The question is far longer than most answers, and is not needed again.
    await ended.updateData({ ...job.data, order: "" }).catch(() => undefined);
  }

  private retry(id: string, job: OpenJob, reason: string): void {
    [job.isQueued, this.auditAt] = [false, 0];
    const isLast = ++job.failures >= REMOTE_TRIES;
    const notice = `a worker failed at a piece (${reason}); ${isLast ? "doing it here" : "queued again"}`;
    if (!this.told.has(notice)) this.options.onNotice(notice);
    this.told.add(notice);
    if (!isLast) return;
    this.open.delete(id);
    job.resolve(this.doHere(job.data));
  }

  private async doHere({ order }: PieceData): Promise<Delivery> {
    try {
      return decode(await this.pool.run("piece", { task: this.task, order })) as Delivery;
    } catch (error) {
      if (error instanceof WorkerFault && (this.isStopped || error.message.endsWith("out of memory")))
        return CUT_SHORT;
      throw error;
    }
  }
}
