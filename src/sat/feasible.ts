import { Deadline, type StopOptions } from "../core/deadline.js";
import { asObject, describe } from "../core/document.js";
import { InputError } from "../core/errors.js";
import { Instance, type InstanceInput, nameParts } from "../core/instance.js";
import { type Labels, refine } from "../core/partition.js";
import { type Report, toReports } from "../core/profile.js";
import { SAT_NAMES, type SatName } from "./names.js";
import {
  type Condition,
  type ItemPair,
  type MergeQuestion,
  QUESTION_KEYS,
  readQuestion,
} from "./conditions.js";
import { explain } from "./explanation.js";
import { type MergeOptions, searchMerges } from "./merges.js";
import { findPigeonhole } from "./pigeonhole.js";

export interface FeasibleOptions extends MergeQuestion, StopOptions {
  /** Default: "cadical". */
  readonly sat?: SatName;
}

export interface ItemCondition {
  readonly kind: "together" | "apart";
  readonly items: ItemPair;
}

export type Feasibility =
  | {
      readonly feasible: true;
      /** Nobody in them speaks without need. */
      readonly reports: readonly Report[];
      readonly jointPartition: readonly (readonly string[])[];
    }
  | {
      readonly feasible: false;
      /** Some of the given conditions, which no reports within the limits meet. */
      readonly conflict: readonly ItemCondition[];
      /** Whether the rest can be met once any one is dropped. False only after a stop. */
      readonly minimal: boolean;
      /** Why, in sentences for people. Empty unless the conflict is minimal. */
      readonly explanation: readonly string[];
    }
  /** Stopped before the question was decided. */
  | { readonly feasible: null };

/** Finds reports that keep some pairs of items together and others apart, or a conflict among those pairs. */
export async function feasible(input: InstanceInput, options: FeasibleOptions = {}): Promise<Feasibility> {
  asObject(options, "the options", [...QUESTION_KEYS, "sat", "timeLimit", "signal"]);
  const { sat = "cadical", signal } = options;
  if (!SAT_NAMES.includes(sat))
    throw new InputError(`sat must be ${SAT_NAMES.join(" or ")}, not ${describe(sat)}`);
  const deadline = new Deadline(options);
  const instance = Instance.from(input);
  const { conditions, limits } = readQuestion(instance, options);
  const knowledge = instance.mediators.map(({ blocks }) => blocks);
  const size = instance.items.length;
  const shouldStop = (): boolean => signal?.aborted === true || deadline.remaining().timeLimit === 0;
  const search = { limits, sat, shouldStop };

  const pigeonhole = findPigeonhole(knowledge, conditions, limits);
  // A large pigeonhole is slow to prove minimal, so a plainer conflict is preferred to it.
  const known = pigeonhole && ((await conflictOfSpeakers(knowledge, size, conditions, search)) ?? pigeonhole);
  const answer = await searchMerges(knowledge, size, conditions, search, known);
  if (!answer) return { feasible: null };
  if ("profile" in answer) {
    const jointPartition = nameParts(instance, refine(size, answer.profile));
    return { feasible: true, reports: toReports(instance, answer.profile), jointPartition };
  }
  const { minimal } = answer;
  const conflict = answer.conflict.map((index) => conditions[index]);
  const speakersAlone = minimal && (await conflictOfSpeakers(knowledge, size, conflict, search));
  return {
    feasible: false,
    conflict: conflict.map(({ kind, pair }) => ({
      kind,
      items: [instance.items[pair[0]], instance.items[pair[1]]],
    })),
    minimal,
    explanation: minimal
      ? explain(instance, conflict, speakersAlone ? { maxSpeakers: limits.maxSpeakers } : limits)
      : [],
  };
}

/** Under both limits, a conflict that the limit on speakers causes alone, if there is one. */
async function conflictOfSpeakers(
  knowledge: readonly Labels[],
  size: number,
  conditions: readonly Condition[],
  options: MergeOptions,
): Promise<number[] | undefined> {
  const { maxSignals, maxSpeakers } = options.limits;
  if (maxSignals === undefined || maxSpeakers === undefined) return undefined;
  const answer = await searchMerges(knowledge, size, conditions, { ...options, limits: { maxSpeakers } });
  return answer && "conflict" in answer ? answer.conflict : undefined;
}
