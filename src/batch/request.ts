import { asObject, asOneOf, asSeconds } from "../core/document.js";
import { type SignalLimits, readLimits } from "../core/profile.js";
import { ENGINE_NAMES, type EngineName } from "../solve/engine.js";

/** What is asked of every instance of a batch. Result lines and Redis jobs hold it as it is. */
export interface BatchRequest {
  readonly engine: EngineName;
  /** In seconds, for each instance; null for none. */
  readonly timeLimit: number | null;
  readonly limits: SignalLimits;
}

/** Validates a request from any source, and fills in its defaults. */
export function readRequest(input: unknown): BatchRequest {
  const { engine = "auto", timeLimit = null, limits = {} } = asObject(input, '"request"');
  return {
    engine: asOneOf(engine, ENGINE_NAMES, "engine"),
    timeLimit: timeLimit === null || timeLimit === Infinity ? null : asSeconds(timeLimit, "timeLimit"),
    limits: readLimits(asObject(limits, '"limits"')),
  };
}

export function sameLimits(one: SignalLimits, other: SignalLimits): boolean {
  return one.maxSignals === other.maxSignals && one.maxSpeakers === other.maxSpeakers;
}
