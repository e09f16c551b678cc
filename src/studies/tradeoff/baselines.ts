// The plain choices that any advice has to beat.
import type { Rational } from "../../core/rational.js";
import { SIMPLER_MARGIN, isWithin } from "./margins.js";

export const PLAIN_CHOICES = ["silent", "full"] as const;
export type PlainChoice = (typeof PLAIN_CHOICES)[number];
export const BASELINE_NAMES = { silent: "silence", full: "full disclosure" } as const;

/** What silence and full disclosure earn. */
export interface Baselines extends Readonly<Record<PlainChoice, Rational>> {
  /** Those of the two that the limits and conditions allow. A gain is measured only against these. */
  readonly allowed: readonly PlainChoice[];
}

/** Undefined if neither is allowed. */
export function betterBaseline({ silent, full, allowed }: Baselines): PlainChoice | undefined {
  return allowed.length === 2 && full.compare(silent) > 0 ? "full" : allowed.at(0);
}

/** Whether a plain choice earns nearly as much, or more. */
export function isNegligible(revenue: Rational, baselines: Baselines): boolean {
  const better = betterBaseline(baselines);
  return better !== undefined && isWithin(SIMPLER_MARGIN, baselines[better], revenue);
}

export const NO_BASELINE = "Neither silence nor full disclosure is allowed, so there is no gain to measure.";
