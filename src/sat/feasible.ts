import {
  type Conditions,
  type GivenCondition,
  type ItemCondition,
  type NoConditions,
  RESTRICTION_KEYS,
  gatherConditions,
  listConditions,
  readConditions,
} from "../core/conditions.js";
import { Deadline, type StopOptions } from "../core/deadline.js";
import { asObject, describe } from "../core/document.js";
import { InputError } from "../core/errors.js";
import { Instance, type InstanceInput, nameParts } from "../core/instance.js";
import { type Labels, refine } from "../core/partition.js";
import { type Profile, type Report, readLimits, toReports } from "../core/profile.js";
import { SAT_NAMES, type SatName } from "./names.js";
import { type Condition, type MergeQuestion, readQuestion } from "./conditions.js";
import { explainConditions } from "./condition-explanation.js";
import { searchConditions } from "./condition-search.js";
import { explain } from "./explanation.js";
import { type MergeOptions, searchMerges } from "./merges.js";
import { findPigeonhole } from "./pigeonhole.js";

export interface FeasibleOptions extends MergeQuestion, StopOptions {
  /** Default: "cadical". */
  readonly sat?: SatName;
}

export type Feasibility<Listed extends GivenCondition = ItemCondition> =
  | {
      readonly feasible: true;
      /** Nobody in them speaks without need. */
      readonly reports: readonly Report[];
      readonly jointPartition: readonly (readonly string[])[];
    }
  | {
      readonly feasible: false;
      /** Some of the given conditions, which no reports within the limits meet. */
      readonly conflict: readonly Listed[];
      /** Whether the rest can be met once any one is dropped. False only after a stop. */
      readonly minimal: boolean;
      /** Why, in sentences for people. Empty unless the conflict is minimal. */
      readonly explanation: readonly string[];
    }
  /** Stopped before the question was decided. */
  | { readonly feasible: null };

/** Finds reports within the limits that meet the conditions, or a conflict among those conditions. */
export function feasible(
  input: InstanceInput,
  options?: FeasibleOptions & Omit<NoConditions, keyof MergeQuestion>,
): Promise<Feasibility>;
export function feasible(
  input: InstanceInput,
  options?: FeasibleOptions & Conditions,
): Promise<Feasibility<GivenCondition>>;
export async function feasible(
  input: InstanceInput,
  options: FeasibleOptions & Conditions = {},
): Promise<Feasibility<GivenCondition>> {
  asObject(options, "the options", [...Object.keys(RESTRICTION_KEYS), "sat", "timeLimit", "signal"]);
  const { sat = "cadical" } = options;
  if (!SAT_NAMES.includes(sat))
    throw new InputError(`sat must be ${SAT_NAMES.join(" or ")}, not ${describe(sat)}`);
  const deadline = new Deadline(options);
  const instance = Instance.from(input);
  const conditions = readConditions(options);
  const limits = readLimits(options);
  const search = { limits, sat, shouldStop: () => deadline.hasPassed() };
  const isPair = (condition: GivenCondition): boolean => "items" in condition;
  if (listConditions(conditions).every(isPair)) return decidePairs(instance, conditions, search);

  const answer = await searchConditions(instance, conditions, search);
  if (!answer) return { feasible: null };
  if ("profile" in answer) return witnessed(instance, answer.profile);
  if (!answer.minimal) return { feasible: false, ...answer, explanation: [] };
  const conflict = gatherConditions(answer.conflict);
  // Pairs alone have a fuller explanation, which knows nothing of mediators that are exempt from the limits.
  const isPlain = answer.conflict.every(isPair) && (!conditions.public || Object.keys(limits).length === 0);
  const plain = isPlain && (await decidePairs(instance, conflict, search));
  if (plain && plain.feasible === false && plain.minimal) return plain;
  return { feasible: false, ...answer, explanation: explainConditions(instance, conflict, limits) };
}

function witnessed(instance: Instance, profile: Profile): Feasibility {
  const jointPartition = nameParts(instance, refine(instance.items.length, profile));
  return { feasible: true, reports: toReports(instance, profile), jointPartition };
}

async function decidePairs(
  instance: Instance,
  pairs: MergeQuestion,
  search: MergeOptions,
): Promise<Feasibility> {
  const { conditions } = readQuestion(instance, pairs);
  const { limits } = search;
  const knowledge = instance.mediators.map(({ blocks }) => blocks);
  const size = instance.items.length;
  const pigeonhole = findPigeonhole(knowledge, conditions, limits);
  // A large pigeonhole is slow to prove minimal, so a plainer conflict is preferred to it.
  const known = pigeonhole && ((await conflictOfSpeakers(knowledge, size, conditions, search)) ?? pigeonhole);
  const answer = await searchMerges(knowledge, size, conditions, search, known);
  if (!answer) return { feasible: null };
  if ("profile" in answer) return witnessed(instance, answer.profile);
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
