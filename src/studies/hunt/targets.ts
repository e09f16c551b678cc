// What a hunt can drive up: each target is the ratio of two proved revenues of an instance.
import type { StopOptions } from "../../core/deadline.js";
import type { Instance } from "../../core/instance.js";
import { type Report, toReports } from "../../core/profile.js";
import type { Exact } from "../../core/rational.js";
import { revenueOf } from "../../core/revenue.js";
import { solve } from "../../solve/solve.js";
import { ALGORITHM_NAMES, type AlgorithmName, runAlgorithm, silenceFactor } from "../approx/algorithms.js";
import type { Contestant } from "../approx/custom/contestant.js";
import { centralise } from "../bounds/bounds.js";
import { equilibria } from "../game/equilibria.js";

export const HUNT_TARGETS = [...ALGORITHM_NAMES, "anarchy", "stability", "distribution"] as const;

export type HuntTarget = (typeof HUNT_TARGETS)[number];

export interface Rating {
  readonly optimum: Exact;
  readonly revenue: Exact;
  readonly guarantee: Exact | null;
  readonly reports?: readonly Report[];
}

/** Undefined if a figure was not proved in time, or the instance was declined. */
export type Judge = (instance: Instance, stop: StopOptions) => Promise<Rating | undefined>;

async function certifiedOptimum(instance: Instance, stop: StopOptions): Promise<Exact | undefined> {
  const { status, revenue } = await solve(instance, { ...stop, threads: 1 });
  return status === "certified" ? revenue : undefined;
}

function algorithmJudge(name: AlgorithmName): Judge {
  return async (instance, stop) => {
    const optimum = await certifiedOptimum(instance, stop);
    if (optimum === undefined) return undefined;
    const { revenue, guarantee } = runAlgorithm(name, instance);
    return { optimum, revenue, guarantee };
  };
}

/** No equilibrium earns less than silence, so silence's guarantee holds for each. */
function gameJudge(figure: "worstRevenue" | "bestRevenue"): Judge {
  return async (instance, stop) => {
    const { optimum, [figure]: revenue } = await equilibria(instance, { ...stop, list: 0 });
    if (optimum === null || revenue === null) return undefined;
    return { optimum, revenue, guarantee: `${silenceFactor(instance)}` };
  };
}

const distributionJudge: Judge = async (instance, stop) => {
  const [optimum, revenue] = await Promise.all(
    [centralise(instance), instance].map((version) => certifiedOptimum(version, stop)),
  );
  if (optimum === undefined || revenue === undefined) return undefined;
  return { optimum, revenue, guarantee: `${silenceFactor(instance)}` };
};

export function judgeOf(target: HuntTarget): Judge {
  if (target === "anarchy") return gameJudge("worstRevenue");
  if (target === "stability") return gameJudge("bestRevenue");
  return target === "distribution" ? distributionJudge : algorithmJudge(target);
}

export function customJudge(contestant: Contestant): Judge {
  return async (instance, stop) => {
    const optimum = await certifiedOptimum(instance, stop);
    if (optimum === undefined) return undefined;
    // Every answer would earn 0, so the algorithm is spared such degenerate cases as a lone bidder.
    if (optimum === "0") return { optimum, revenue: "0", guarantee: null };
    const profile = await contestant.ask(instance);
    if (typeof profile === "string") return undefined;
    const revenue = revenueOf(instance, profile).toString();
    return { optimum, revenue, guarantee: null, reports: toReports(instance, profile) };
  };
}
