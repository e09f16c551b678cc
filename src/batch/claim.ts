// What a worker on another machine sends back, and how the coordinator judges it.
import { asObject, asText, describe } from "../core/document.js";
import { InputError } from "../core/errors.js";
import { type Instance, nameParts } from "../core/instance.js";
import { refine } from "../core/partition.js";
import { readReports, toReports } from "../core/profile.js";
import { ENGINE_NAMES } from "../solve/engine.js";
import { type StopCause, gapOf, isWithinGap } from "../solve/gap.js";
import { parseJson } from "../formats/json.js";
import { LEAST_MEMORY_LIMIT, verifyWithin } from "../verify/within.js";
import { type BatchRequest, sameConditions, sameLimits } from "./request.js";
import type { BatchAnswer } from "./result-line.js";

export interface Claim {
  /** As JSON text, which only the thread that checks it has to parse. */
  readonly certificate: string;
  readonly engine: string;
  readonly seconds: number;
  readonly stoppedBy?: StopCause;
}

const SPARE_SECONDS = 10;
/** How much slower than a worker the coordinator may be. */
const SLOWDOWN = 10;
/** Without a time limit, a worker's word for how long it took is believed up to here. */
const LONGEST_BELIEVED_SECONDS = 360;

/**
 * The answer that a claim proves. Throws an InputError that says why if it does not answer the request,
 * or if its check passes `memoryLimit` or takes far longer than the solving, which included a check.
 */
export async function checkClaim(
  instance: Instance,
  request: BatchRequest,
  claim: unknown,
  memoryLimit?: number,
): Promise<BatchAnswer> {
  const { certificate: text, engine, seconds, stoppedBy: excuse } = asObject(claim, "the result");
  // Nothing can prove these two, so they are only held to their kinds.
  const known = ENGINE_NAMES.filter((name) => name !== "auto").find((name) => name === engine);
  if (!known) throw new InputError(`${describe(engine)} is no engine`);
  if (typeof seconds !== "number" || !(seconds >= 0)) throw new InputError(`${describe(seconds)} is no time`);

  const content = asText(text, "the certificate");
  const timeLimit =
    SPARE_SECONDS + SLOWDOWN * Math.min(seconds, request.timeLimit ?? LONGEST_BELIEVED_SECONDS);
  const verdict = await verifyWithin(instance, content, {
    timeLimit,
    threads: 1,
    memoryLimit: memoryLimit && Math.max(memoryLimit, LEAST_MEMORY_LIMIT),
  });
  if (verdict.valid === undefined) throw new InputError(`its check ran out of ${verdict.stoppedBy}`);
  if (!verdict.valid) throw new InputError(verdict.reason);
  if (!sameLimits(verdict.limits, request.limits)) {
    throw new InputError("the certificate was made under other limits than those asked for");
  }
  if (!sameConditions(verdict.conditions, request.conditions))
    throw new InputError("the certificate was made under other conditions than those asked for");
  const stoppedBy = (): StopCause => {
    if (verdict.status === "certified") return "proof";
    if (isWithinGap(verdict, request.gap)) return "gap";
    if (request.timeLimit !== null) return excuse === "memory" ? excuse : "time";
    if (excuse === "memory" || excuse === "work") return excuse;
    throw new InputError("the proof is not complete, though there was no time limit");
  };
  const profile = readReports(instance, asObject(parseJson(content), "the certificate").reports);
  return {
    status: verdict.status,
    revenue: verdict.revenue,
    upperBound: verdict.upperBound,
    gap: gapOf(verdict).toString(),
    stoppedBy: stoppedBy(),
    reports: toReports(instance, profile),
    jointPartition: nameParts(instance, refine(instance.items.length, profile)),
    engine: known,
    seconds,
  };
}
