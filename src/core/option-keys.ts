// An option that is dropped in silence gives the answer to another question.
import type { StopOptions } from "./deadline.js";
import { quote } from "./errors.js";
import { platform } from "./platform/index.js";
import type { SignalLimits } from "./profile.js";
import { didYouMean } from "./spelling.js";

/** An object and not a list, so that the type checker insists on every key of `Options`. */
export type OptionKeys<Options> = { readonly [Key in keyof Options]-?: true };

export const STOP_KEYS: OptionKeys<StopOptions> = { timeLimit: true, signal: true };
export const LIMIT_KEYS: OptionKeys<SignalLimits> = { maxSignals: true, maxSpeakers: true };

const given = new Set<string>();
let wanted = true;

/** For the command, which refuses unknown flags itself, and passes on its own, such as `json`, with the rest. */
export function stopOptionWarnings(): void {
  wanted = false;
}

/**
 * Gives a process warning, once, for each key that is set and is not among `keys`. It never throws, since
 * programs may share one object between functions. A function without options passes its next argument.
 */
export function warnOfUnused<Options>(
  caller: string,
  options: Options,
  keys: OptionKeys<NoInfer<Options>>,
): void {
  if (!wanted || typeof options !== "object" || options === null || Array.isArray(options)) return;
  const known = Object.keys(keys);
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || known.includes(key)) continue;
    const advice = didYouMean(key, known) || `; it takes ${known.join(", ") || "no options"}`;
    const message = `the option ${quote(key)} has no effect on ${caller}()${advice}`;
    if (!given.has(message)) platform.warn(message, "DSP_UNUSED_OPTION");
    given.add(message);
  }
}
