// Gives each task of one call of `solve` its files in the checkpoint, and its queue on Redis.
import { type RedisAddress, readAddress } from "../batch/redis/address.js";
import { type Connection, connect } from "../batch/redis/connection.js";
import { PieceExecutor } from "../batch/redis/piece-executor.js";
import { NO_ROOM_FOR_THREAD, NoRoom, roomForThreads } from "../core/address-space.js";
import { type Conditions, conditionsEntry } from "../core/conditions.js";
import { InputError } from "../core/errors.js";
import type { Instance } from "../core/instance.js";
import { type SignalLimits, readLimits } from "../core/profile.js";
import { Rational } from "../core/rational.js";
import type { Task } from "../solve/engine.js";
import { boundWithin } from "../solve/gap.js";
import type { Host } from "../solve/run/supervisor.js";
import type { Outcome } from "../solve/run/threaded-run.js";
import { openCheckpoint } from "./checkpoint.js";
import { TaskFiles } from "./task-files.js";

interface Options extends SignalLimits, Conditions {
  readonly checkpoint?: string;
  readonly redis?: string;
  readonly threads?: number;
  readonly pieceBudget?: number;
  readonly onNotice?: (message: string) => void;
}

export class LongRun {
  private readonly address: RedisAddress | undefined;
  private connection: Connection | undefined;
  private unlock: (() => Promise<void>) | undefined;

  /** Nothing is opened before the first task, so options that are refused leave no folder behind. */
  constructor(
    private readonly instance: Instance,
    private readonly options: Options,
  ) {
    this.address = options.redis === undefined ? undefined : readAddress(options.redis);
  }

  readonly host: Host = async (given, run) => {
    const { address, options } = this;
    const { checkpoint, threads, pieceBudget, onNotice = (): void => undefined } = options;
    // A run without a thread neither keeps nor sends its pieces.
    if (roomForThreads() === 0) throw new NoRoom(NO_ROOM_FOR_THREAD);
    const task = { ...given, pieceBudget };
    const connection = address && (this.connection ??= await connect(address));
    const journal = checkpoint === undefined ? undefined : await this.filesOf(checkpoint, task);
    const { best, pieces = [] } = journal?.stored ?? {};
    if (best)
      onNotice(
        `carrying on from ${checkpoint}${pieces.length > 0 ? `, with ${pieces.length} finished pieces` : ""}`,
      );
    const executor = connection && new PieceExecutor(connection, address, task, { threads, onNotice });
    let last: Outcome | undefined;
    let [isOver, isKept] = [false, true];
    try {
      const outcome = await run(task, { journal, executor });
      isOver = outcome.proved.bound <= boundWithin(Rational.parse(task.gap ?? "0"), outcome.best.value);
      if (outcome.proved.bound < outcome.best.value)
        throw new InputError(
          "a bound from the checkpoint or from a worker is false: a known profile earns more",
        );
      return (last = outcome);
    } finally {
      // A disk that fills up at the very end must not cost the answer.
      await journal?.close(last).catch((error: Error) => {
        isKept = false;
        onNotice(`the checkpoint is not up to date: ${error.message}`);
      });
      await executor?.close(isOver && isKept);
    }
  };

  async close(): Promise<void> {
    this.connection?.client.disconnect();
    await this.unlock?.();
  }

  private async filesOf(folder: string, task: Task): Promise<TaskFiles> {
    const { instance, options } = this;
    const { conditions = {} } = conditionsEntry(options);
    this.unlock ??= await openCheckpoint(folder, { instance, limits: readLimits(options), conditions });
    return TaskFiles.open(folder, task);
  }
}
