// The two routes to the optimum of the reduction's instance.
import type { Deadline } from "../../core/deadline.js";
import type { Instance } from "../../core/instance.js";
import { readReports } from "../../core/profile.js";
import { Rational } from "../../core/rational.js";
import { revenueOf } from "../../core/revenue.js";
import { solve } from "../../solve/solve.js";
import { type SpeakerModel, countSpeakers, profileOf } from "./speaker-model.js";
import { type SpeakerSolution, searchSpeakers } from "./speaker-search.js";

export const ROUTES = ["speaker-model", "engines"] as const;

export type Route = (typeof ROUTES)[number];

/** What confirmed each side of the optimum. */
export interface Checks {
  /** "instance": the profile was evaluated on the instance itself. "formula": only in the speaker model. */
  readonly revenue: "instance" | "formula";
  /** "certificate": the checker behind `verify`. "case-analysis": the speaker model's own check. */
  readonly upperBound: "certificate" | "case-analysis";
}

export interface CheckedSolution extends SpeakerSolution {
  readonly checkedBy: Checks;
}

export async function solveByEngines(
  model: SpeakerModel,
  instance: Instance,
  deadline: Deadline,
): Promise<CheckedSolution> {
  const { reports, revenue, upperBound } = await solve(instance, deadline.remaining());
  return {
    speakers: countSpeakers(model, readReports(instance, reports)),
    // Every weight is 0 or 1, so both are small integers.
    revenue: Number(revenue),
    upperBound: Number(upperBound),
    checkedBy: { revenue: "instance", upperBound: "certificate" },
  };
}

/** `instance` is left out when it is too large to build. */
export async function solveByModel(
  model: SpeakerModel,
  instance: Instance | undefined,
  deadline: Deadline,
): Promise<CheckedSolution> {
  const solution = await searchSpeakers(model, deadline);
  const earned = instance && revenueOf(instance, profileOf(model, instance, solution.speakers));
  if (earned && !earned.equals(Rational.of(solution.revenue))) {
    throw new Error(`the speaker model gives ${solution.revenue} for a profile that earns ${earned}`);
  }
  return {
    ...solution,
    checkedBy: { revenue: earned ? "instance" : "formula", upperBound: "case-analysis" },
  };
}
