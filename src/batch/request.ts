import {
  CONDITION_KEYS,
  type StatedConditions,
  conditionsEntry,
  listConditions,
} from "../core/conditions.js";
import { asObject, asOneOf, asSeconds, asText } from "../core/document.js";
import { type SignalLimits, readLimits } from "../core/profile.js";
import type { Exact } from "../core/rational.js";
import { sha256 } from "../formats/digest.js";
import { ENGINE_NAMES, type EngineName } from "../solve/engine.js";
import { readGap } from "../solve/gap.js";

/** What is asked of every instance of a batch. Result lines and Redis jobs hold it. */
export interface BatchRequest {
  readonly engine: EngineName;
  /** In seconds, for each instance; null for none. */
  readonly timeLimit: number | null;
  readonly limits: SignalLimits;
  /** Left out if there are none. */
  readonly conditions?: StatedConditions;
  /** Left out if none is allowed. */
  readonly gap?: Exact;
  /** "silent", "full", reports as JSON, or a signal table. A result line holds only its digest. */
  readonly start?: string;
}

/** Validates a request from any source, and fills in its defaults. */
export function readRequest(input: unknown): BatchRequest {
  const {
    engine = "auto",
    timeLimit = null,
    limits = {},
    conditions = {},
    gap = 0,
    start,
  } = asObject(input, '"request"');
  const share = readGap(gap);
  return {
    engine: asOneOf(engine, ENGINE_NAMES, "engine"),
    timeLimit: timeLimit === null || timeLimit === Infinity ? null : asSeconds(timeLimit, "timeLimit"),
    limits: readLimits(asObject(limits, '"limits"')),
    ...conditionsEntry(asObject(conditions, '"conditions"', Object.keys(CONDITION_KEYS))),
    ...(share.isZero() ? {} : { gap: share.toString() }),
    ...(start === undefined
      ? {}
      : { start: Array.isArray(start) ? JSON.stringify(start) : asText(start, "start") }),
  };
}

export function asStored(request: BatchRequest): BatchRequest {
  return request.start === undefined ? request : { ...request, start: sha256(request.start) };
}

/** The order in which they were given does not matter. */
export function sameConditions(one: StatedConditions = {}, other: StatedConditions = {}): boolean {
  const [first, second] = [one, other].map((conditions) =>
    listConditions(conditions)
      .map((condition) => JSON.stringify(condition))
      .sort()
      .join(),
  );
  return first === second;
}

export function sameLimits(one: SignalLimits, other: SignalLimits): boolean {
  return one.maxSignals === other.maxSignals && one.maxSpeakers === other.maxSpeakers;
}
