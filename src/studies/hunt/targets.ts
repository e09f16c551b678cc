// What a hunt can drive up: each target is the ratio of two proved revenues of an instance.
import type { StopOptions } from "../../core/deadline.js";
import { InputError } from "../../core/errors.js";
import type { Instance } from "../../core/instance.js";
import type { SignalLimits } from "../../core/profile.js";
import type { Exact } from "../../core/rational.js";
import { solve } from "../../solve/solve.js";
import { ALGORITHM_NAMES, type AlgorithmName, runIfApplicable, silenceFactor } from "../approx/algorithms.js";
import { earningsOf } from "../approx/custom/answer.js";
import type { Contestant, Exchange } from "../approx/custom/contestant.js";
import { centralise } from "../bounds/bounds.js";
import { equilibria } from "../game/equilibria.js";

export const HUNT_TARGETS = [...ALGORITHM_NAMES, "anarchy", "stability", "distribution"] as const;

export type HuntTarget = (typeof HUNT_TARGETS)[number];
export type PriceTarget = "anarchy" | "stability";

export interface Rating {
  readonly optimum: Exact;
  readonly revenue: Exact;
  readonly guarantee: Exact | null;
  /** With a custom algorithm. */
  readonly exchange?: Exchange;
}

/** Undefined if a figure was not proved in time, or the instance was declined. */
export type Judge = (instance: Instance, stop: StopOptions) => Promise<Rating | undefined>;

async function certifiedOptimum(
  instance: Instance,
  options: StopOptions & SignalLimits,
): Promise<Exact | undefined> {
  const { status, revenue } = await solve(instance, { ...options, threads: 1 });
  return status === "certified" ? revenue : undefined;
}

export function isPrice(target: string): target is PriceTarget {
  return target === "anarchy" || target === "stability";
}

function algorithmJudge(name: AlgorithmName, limits: SignalLimits): Judge {
  return async (instance, stop) => {
    const outcome = runIfApplicable(name, instance, limits);
    if (!outcome) return undefined;
    const optimum = await certifiedOptimum(instance, { ...stop, ...limits });
    if (optimum === undefined) return undefined;
    return { optimum, revenue: outcome.revenue, guarantee: outcome.guarantee };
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

/** The limits bind the instance's own mediators, and not the one who knows everything. */
function distributionJudge(limits: SignalLimits): Judge {
  return async (instance, stop) => {
    const [optimum, revenue] = await Promise.all([
      certifiedOptimum(centralise(instance), stop),
      certifiedOptimum(instance, { ...stop, ...limits }),
    ]);
    if (optimum === undefined || revenue === undefined) return undefined;
    return { optimum, revenue, guarantee: `${silenceFactor(instance)}` };
  };
}

export function judgeOf(target: HuntTarget, limits: SignalLimits = {}): Judge {
  if (!isPrice(target))
    return target === "distribution" ? distributionJudge(limits) : algorithmJudge(target, limits);
  if (Object.keys(limits).length > 0)
    throw new InputError(
      `the Shapley game has no limits on signals or speakers, so a hunt for ${target} takes none`,
    );
  return gameJudge(target === "anarchy" ? "worstRevenue" : "bestRevenue");
}

export function customJudge(contestant: Contestant, limits: SignalLimits): Judge {
  return async (instance, stop) => {
    const optimum = await certifiedOptimum(instance, { ...stop, ...limits });
    if (optimum === undefined) return undefined;
    // Every answer would earn 0, so the algorithm is spared such degenerate cases as a lone bidder.
    if (optimum === "0") return { optimum, revenue: "0", guarantee: null };
    const exchange = await contestant.ask(instance, limits);
    if (typeof exchange === "string") return undefined;
    return { optimum, revenue: earningsOf(instance, exchange.answer).revenue, guarantee: null, exchange };
  };
}
