import type { InstanceInput } from "../../core/instance.js";
import { countParts } from "../../core/partition.js";
import type { Problem } from "../../core/problem.js";
import { type Report, toReports } from "../../core/profile.js";
import type { Exact } from "../../core/rational.js";
import { revenueOf } from "../../core/revenue.js";
import { warnOfUnused } from "../../core/option-keys.js";
import { runJob } from "./background.js";
import type { Standing } from "./play.js";
import {
  type Deviation,
  type Ending,
  GAME_KEYS,
  type GameOptions,
  type GameProfileInput,
  type Payment,
  Setting,
  requireFewSpeakers,
} from "./setting.js";

export interface EquilibriumCheck extends Ending {
  /** False when it was stopped before every mediator was tried, or before an "optimal" profile was proved. */
  readonly complete: boolean;
  /** Null when it was stopped before either was known. */
  readonly isEquilibrium: boolean | null;
  /** A best response for each mediator that gains by one. */
  readonly deviations: readonly Deviation[];
  readonly revenue: Exact;
  readonly reports: readonly Report[];
}

/** A mediator's move, and the revenue and the potential after it. */
export interface Step extends Deviation {
  readonly revenue: Exact;
  readonly potential: Exact;
}

export interface Dynamics extends Ending {
  /** False when it was stopped before an equilibrium, or before an "optimal" start was proved. */
  readonly complete: boolean;
  /** True when no mediator's exact best response to the last profile gains. Null when it was stopped. */
  readonly isEquilibrium: true | null;
  /** The potential is null when it was stopped before that was known. */
  readonly start: { readonly revenue: Exact; readonly potential: Exact | null };
  readonly steps: readonly Step[];
  /** These four describe the last profile. */
  readonly revenue: Exact;
  readonly potential: Exact | null;
  readonly payments: readonly Payment[];
  readonly reports: readonly Report[];
}

export interface DynamicsOptions extends GameOptions {
  readonly onStep?: (step: Step) => void;
}

/** A round of best responses tries every set of each mediator's blocks on every coalition. */
function evaluationsPerRound({ knowledge }: Problem): number {
  return knowledge.reduce((sum, blocks) => sum + 2 ** (countParts(blocks) + knowledge.length), 0);
}

/** Says whether a profile is a pure equilibrium, and if not, who gains by which report. */
export async function checkEquilibrium(
  input: InstanceInput,
  profile: GameProfileInput,
  options: GameOptions = {},
): Promise<EquilibriumCheck> {
  warnOfUnused("checkEquilibrium", options, GAME_KEYS);
  const setting = new Setting(input, options);
  setting.requireFewBlocks();
  const chosen = await setting.choose(profile);
  requireFewSpeakers(chosen);
  const deviations: Deviation[] = [];
  const finished = await runJob("findMoves", chosen.position, {
    evaluations: evaluationsPerRound(setting.problem),
    deadline: setting.deadline,
    onResult: (move) => deviations.push(setting.deviation(setting.after(chosen.profile, move), move)),
  });
  return {
    ...setting.ending(finished, chosen),
    isEquilibrium: deviations.length > 0 ? false : finished || null,
    deviations,
    revenue: revenueOf(setting.instance, chosen.profile).toString(),
    reports: toReports(setting.instance, chosen.profile),
  };
}

/** Lets the mediators move in turn to a best response, whenever that pays strictly more, until none does. */
export async function bestResponseDynamics(
  input: InstanceInput,
  start: GameProfileInput = "silent",
  options: DynamicsOptions = {},
): Promise<Dynamics> {
  warnOfUnused("bestResponseDynamics", options, { ...GAME_KEYS, onStep: true });
  const setting = new Setting(input, options);
  setting.requireFewBlocks();
  const chosen = await setting.choose(start);
  requireFewSpeakers(chosen);
  const { instance } = setting;
  let { profile } = chosen;
  const standings: Standing[] = [];
  const steps: Step[] = [];
  const finished = await runJob("takeTurns", chosen.position, {
    evaluations: evaluationsPerRound(setting.problem),
    deadline: setting.deadline,
    onResult({ move, standing }) {
      standings.push(standing);
      if (!move) return;
      profile = setting.after(profile, move);
      const step = {
        ...setting.deviation(profile, move),
        revenue: revenueOf(instance, profile).toString(),
        potential: setting.potential(standing),
      };
      steps.push(step);
      options.onStep?.(step);
    },
  });
  const [first, last] = [standings.at(0), standings.at(-1)];
  return {
    ...setting.ending(finished, chosen),
    isEquilibrium: finished || null,
    start: {
      revenue: revenueOf(instance, chosen.profile).toString(),
      potential: first ? setting.potential(first) : null,
    },
    steps,
    revenue: revenueOf(instance, profile).toString(),
    potential: last ? setting.potential(last) : null,
    payments: last ? setting.payments(last) : [],
    reports: toReports(instance, profile),
  };
}
