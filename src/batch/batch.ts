import { NoRoom } from "../core/address-space.js";
import { RESTRICTION_KEYS, type Restrictions, readConditions } from "../core/conditions.js";
import { asList, asText } from "../core/document.js";
import { InputError } from "../core/errors.js";
import { type Report, readLimits } from "../core/profile.js";
import { type OptionKeys, STOP_KEYS, warnOfUnused } from "../core/option-keys.js";
import type { EngineName } from "../solve/engine.js";
import { isWithinGap } from "../solve/gap.js";
import { sha256 } from "../formats/digest.js";
import { forEachAtOnce } from "./pool/for-each.js";
import { POOL_KEYS, type PoolOptions, WorkerFault } from "./pool/pool.js";
import { type Input, findInputs, readInput } from "./inputs.js";
import { Outage } from "./redis/outage.js";
import { type BatchRequest, asStored, readRequest } from "./request.js";
import { BATCH_FORMAT, type BatchAnswer, type BatchFailure, type BatchLine } from "./result-line.js";
import { type ResultLog, openResultLog } from "./result-log.js";
import { sourceOf } from "./resume.js";
import { type Runner, localRunner } from "./runner.js";

export interface BatchOptions extends Restrictions, PoolOptions {
  /** The file that results are appended to. If it holds some already, the batch carries on from them. */
  readonly out?: string;
  /** Default "auto". */
  readonly engine?: EngineName;
  /** In seconds, for each instance. Default: none. */
  readonly timeLimit?: number;
  /** As for `solve`. */
  readonly gap?: number | string;
  /** A profile for every instance to begin with: as for `solve`, or the text of a signal table. */
  readonly start?: string | readonly Report[];
  /** A redis:// or rediss:// URL. Workers then do the solving, and `jobs` (default 128) are out at once. */
  readonly redis?: string;
  /** Aborting ends the batch at once. An instance that was being solved gets no line. */
  readonly signal?: AbortSignal;
  /** Told of each new line, after it is written. */
  readonly onLine?: (line: BatchLine) => void;
  readonly onProgress?: (progress: BatchSummary) => void;
  /** Told of what a person should know, such as a worker's result that was rejected. */
  readonly onNotice?: (message: string) => void;
}

const OPTION_KEYS: OptionKeys<BatchOptions> = {
  ...RESTRICTION_KEYS,
  ...POOL_KEYS,
  ...STOP_KEYS,
  out: true,
  engine: true,
  gap: true,
  start: true,
  redis: true,
  onLine: true,
  onProgress: true,
  onNotice: true,
};

/** Counts of instances. `certified`, `bounded`, `invalid`, `failed`, `remaining` and any `infeasible` add up to `total`. */
export interface BatchSummary {
  readonly total: number;
  readonly certified: number;
  readonly bounded: number;
  /** Given a `gap`, how many of the bounded are within it. */
  readonly withinGap?: number;
  /** Under conditions, how many instances have no reports that meet them. */
  readonly infeasible?: number;
  /** Files that could not be read, or were refused. */
  readonly invalid: number;
  /** Lost to a crash or to lack of memory. */
  readonly failed: number;
  /** Without a line so far. */
  readonly remaining: number;
  /** How many of the lines an earlier run wrote. */
  readonly kept: number;
  /** Measured wall-clock time. */
  readonly seconds: number;
}

/** Solves every instance in the given files and folders. */
export async function batch(paths: readonly string[], options: BatchOptions = {}): Promise<BatchSummary> {
  warnOfUnused("batch", options, OPTION_KEYS);
  const start = Date.now();
  const { out, signal, engine, timeLimit, gap } = options;
  for (const path of asList(paths, "paths")) asText(path, "a path");
  if (out !== undefined) asText(out, "out");
  const request = readRequest({
    engine,
    timeLimit,
    gap,
    start: options.start,
    limits: readLimits(options),
    conditions: readConditions(options),
  });
  const stored = asStored(request);
  const inputs = await findInputs(paths, out);

  const counts = { total: inputs.size, certified: 0, bounded: 0, invalid: 0, failed: 0 };
  const pending = new Map(inputs);
  let [kept, withinGap, infeasible] = [0, 0, 0];
  const summary = (): BatchSummary => {
    const gapCount = request.gap === undefined ? {} : { withinGap };
    return {
      ...counts,
      ...gapCount,
      ...(request.conditions && { infeasible }),
      remaining: pending.size,
      kept,
      seconds: (Date.now() - start) / 1000,
    };
  };
  const count = (path: string, line: BatchLine): void => {
    pending.delete(path);
    if (line.status === "infeasible") infeasible++;
    else counts["error" in line ? (line.fault === "input" ? "invalid" : "failed") : line.status]++;
    if (!("error" in line) && line.status === "bounded" && isWithinGap(line, request.gap)) withinGap++;
  };
  const onKept = (path: string, line: BatchLine): void => {
    kept++;
    count(path, line);
  };

  const runner = await startRunner(request, options);
  let log: ResultLog | undefined;
  try {
    if (out !== undefined) log = await openResultLog(out, { inputs, request: stored, signal, onKept });
    options.onProgress?.(summary());
    const visit = async ([path, input]: [string, Input], stopped: AbortSignal): Promise<void> => {
      const { digest, outcome } = await attempt(runner, input);
      if (stopped.aborted) return;
      const { file } = input;
      const origin = { file, format: BATCH_FORMAT, source: sourceOf(file, out), sha256: digest } as const;
      const line = { ...origin, request: stored, ...outcome };
      log?.append(line);
      count(path, line);
      options.onLine?.(line);
      options.onProgress?.(summary());
    };
    await forEachAtOnce(pending, visit, { width: runner.width, signal, cancel: () => void runner.close() });
    return summary();
  } finally {
    await runner.close();
    log?.close();
  }
}

async function startRunner(request: BatchRequest, options: BatchOptions): Promise<Runner> {
  if (options.redis === undefined) return localRunner(request, options);
  const { Coordinator } = await import("./redis/coordinator.js");
  return Coordinator.start(options.redis, request, options);
}

/** The digest is that of the very bytes that were solved, even if the file changes meanwhile. */
async function attempt(
  runner: Runner,
  input: Input,
): Promise<{ digest: string | null; outcome: BatchAnswer | BatchFailure }> {
  let digest: string | null = null;
  try {
    const bytes = await readInput(input);
    digest = sha256(bytes);
    return { digest, outcome: await runner.answer(bytes, input.file) };
  } catch (error) {
    if (error instanceof WorkerFault) return { digest, outcome: { error: error.message, fault: "worker" } };
    if (!(error instanceof InputError) || error instanceof Outage || error instanceof NoRoom) throw error;
    return { digest, outcome: { error: error.message, fault: "input" } };
  }
}
