// A check under limits on time and memory. Only a process can be held to both, whatever the checker does.
import { availableParallelism, freemem } from "node:os";
import { getHeapStatistics } from "node:v8";
import { runInNewContext } from "node:vm";
import { Deadline, type StopOptions } from "../core/deadline.js";
import { asObject, asWholeNumber } from "../core/document.js";
import { InputError } from "../core/errors.js";
import { Instance, type InstanceInput } from "../core/instance.js";
import { STOP_KEYS, warnOfUnused } from "../core/option-keys.js";
import type { Verdict, VerifyOptions } from "../proof/certificate.js";
import { type Job, type NoVerdict, runJob } from "./job.js";

export interface CheckLimits extends StopOptions {
  /** In megabytes, of every kind of memory. Default: 2,048, plus 32 for each megabyte of the instance's file, plus 512 for each thread after the second. */
  readonly memoryLimit?: number;
  /** How many pieces of a proof to check at once. The verdict is the same at any count. Default: the machine's cores. */
  readonly threads?: number;
}

export interface VerifyWithinOptions extends VerifyOptions, CheckLimits {}

export const LEAST_MEMORY_LIMIT = 32;
const MEGABYTE = 2 ** 20;
/**
 * Starting a process takes longer than most checks, so small files are first tried in place. Memory cannot be
 * watched there, so the trial needs room for any one allocation, and ends before it could have filled that room.
 */
const TRIAL = { fileBytes: MEGABYTE, leastMegabytes: 1024, megabytesPerSecond: 2048, mostSeconds: 1 };
/** A proof in pieces that is not done by then is worth the start of its threads. */
const PIECES_TRIAL_SECONDS = 0.3;
/** For the tables that a thread keeps between pieces. */
const THREAD_MEGABYTES = 512;

/** Like `verify`, but gives no verdict at a limit. Either file may also be given as its text or bytes. */
export async function verifyWithin(
  instance: InstanceInput | string | Uint8Array,
  certificate: unknown,
  options: VerifyWithinOptions = {},
): Promise<Verdict | NoVerdict> {
  warnOfUnused("verifyWithin", options, { ...STOP_KEYS, memoryLimit: true, threads: true, plain: true });
  return runWithin(
    {
      instance: { content: isContent(instance) ? instance : JSON.stringify(Instance.from(instance)) },
      certificate: { content: isContent(certificate) ? certificate : writeCertificate(certificate) },
      plain: options.plain,
    },
    options,
  );
}

function isContent(input: unknown): input is string | Uint8Array {
  return typeof input === "string" || input instanceof Uint8Array;
}

function writeCertificate(input: unknown): string {
  const certificate = asObject(input, "the certificate");
  try {
    return JSON.stringify(certificate);
  } catch (error) {
    throw new InputError(`the certificate is not plain JSON: ${(error as Error).message}`);
  }
}

export async function runWithin(job: Job, limits: CheckLimits): Promise<Verdict | NoVerdict> {
  const wanted = asWholeNumber(limits.threads ?? availableParallelism(), "threads", 1);
  const affordable = Math.max(2, Math.floor(freemem() / MEGABYTE / THREAD_MEGABYTES));
  const threads = job.reference || !mayHavePieces(job) ? 1 : Math.min(wanted, affordable);
  const usual = 2048 + Math.floor((32 * job.instance.content.length) / MEGABYTE);
  const { memoryLimit = usual + THREAD_MEGABYTES * Math.max(0, threads - 2) } = limits;
  asWholeNumber(memoryLimit, "memoryLimit", LEAST_MEMORY_LIMIT);
  const deadline = new Deadline(limits);
  const seconds = Math.min(
    trialSeconds(job, memoryLimit),
    limits.timeLimit ?? Infinity,
    threads > 1 ? PIECES_TRIAL_SECONDS : Infinity,
  );
  const verdict = seconds > 0 && !deadline.hasPassed() && tryInPlace(job, seconds);
  if (verdict) return verdict;
  const { runApart } = await import("./apart.js");
  const first = await runApart({ ...job, threads }, memoryLimit, deadline);
  // One thread needs less memory, and the verdict must not depend on the number of cores.
  const isCramped = threads > 1 && first.valid === undefined && first.stoppedBy === "memory";
  return isCramped ? runApart(job, memoryLimit, deadline) : first;
}

/** Only a guess from the text, which decides nothing but the number of threads. */
function mayHavePieces({ certificate: { content } }: Job): boolean {
  const text =
    typeof content === "string" ? content : Buffer.from(content.buffer, content.byteOffset, content.length);
  return text.includes('"pieces"');
}

function trialSeconds({ instance, certificate }: Job, memoryLimit: number): number {
  const room = Math.min(memoryLimit, getHeapStatistics().total_available_size / MEGABYTE);
  const bytes = instance.content.length + certificate.content.length;
  if (room < TRIAL.leastMegabytes || bytes > TRIAL.fileBytes) return 0;
  return Math.min(TRIAL.mostSeconds, room / TRIAL.megabytesPerSecond);
}

function tryInPlace(job: Job, seconds: number): Verdict | NoVerdict | undefined {
  try {
    // The context is there only for its timeout, the one way to interrupt code on this thread.
    const timeout = Math.ceil(1000 * seconds);
    return runInNewContext("check()", { check: () => runJob(job) }, { timeout }) as Verdict | NoVerdict;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  }
}
