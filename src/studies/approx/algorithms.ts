// The approximation algorithms, each with its guarantee. docs/proofs.md has the proofs.
import type { Deadline } from "../../core/deadline.js";
import { InputError } from "../../core/errors.js";
import { expertFields } from "../../core/experts.js";
import { Instance, type InstanceInput, nameParts } from "../../core/instance.js";
import { countParts, refine } from "../../core/partition.js";
import { atomsOf, profileOnItems } from "../../core/problem.js";
import { type Profile, type Report, type SignalLimits, toReports, withinLimits } from "../../core/profile.js";
import type { Exact } from "../../core/rational.js";
import { partitionValue } from "../../core/revenue.js";
import { fromUnits, isQuickToEvaluate, scaledWeights } from "../../core/weights.js";
import { localSearch as searchLocally } from "../../solve/local/local-search.js";
import { resolveProfile } from "../../core/evaluate.js";
import { warnOfUnused } from "../../core/option-keys.js";
import { coverProfile } from "./cover.js";
import { pairingPartitions } from "./pairing.js";
import { stopwatch } from "./stopwatch.js";

export const ALGORITHM_NAMES = ["silent", "full", "local-experts", "pairing", "local-search"] as const;

export type AlgorithmName = (typeof ALGORITHM_NAMES)[number];

export interface Approximation<Name = AlgorithmName> {
  readonly name: Name;
  readonly revenue: Exact;
  /** The optimum is at most this many times the revenue. Null for an algorithm that promises nothing. */
  readonly guarantee: Exact | null;
  readonly reports: readonly Report[];
  readonly jointPartition: readonly (readonly string[])[];
}

/** Only for "local-experts", whose published guarantee is not the best that can be proved. */
export interface TightVerdict {
  readonly tightGuarantee?: Exact;
  /** Like `holds`. */
  readonly tightHolds?: boolean | null;
}

export function tightVerdict(name: string, isWithin: (factor: Exact) => boolean | null): TightVerdict {
  return name === "local-experts" ? { tightGuarantee: "4", tightHolds: isWithin("4") } : {};
}

/** No signals, whoever sends them, earn more than this many times what silence does. */
export function silenceFactor({ items, bidders }: Instance): number {
  return Math.max(1, Math.min(items.length, bidders.length - 1));
}

interface Algorithm {
  /** The profiles of which the algorithm takes the best. None when the instance is not of the algorithm's kind. */
  readonly candidates: (
    instance: Instance,
    limits: SignalLimits,
    shouldStop?: () => boolean,
  ) => readonly Profile[];
  /** What an instance must have, for an algorithm that does not take them all. */
  readonly needs?: string;
  readonly guarantee?: (instance: Instance) => number;
}

export const ALGORITHMS: Readonly<Record<AlgorithmName, Algorithm>> = {
  silent: {
    candidates: (instance) => [resolveProfile(instance, "silent")],
    guarantee: silenceFactor,
  },
  full: { candidates: (instance) => [resolveProfile(instance, "full")] },
  "local-experts": {
    candidates: localExpertsCandidates,
    needs: "every mediator to be a local expert, with at most one block of several items",
    guarantee: () => 5,
  },
  pairing: {
    candidates: pairingCandidates,
    needs: "a mediator who can tell all items apart",
    guarantee: () => 2,
  },
  "local-search": {
    candidates(instance, limits, shouldStop) {
      const profile = searchLocally(atomsOf(instance).problem, { limits, shouldStop });
      // What a search has found when it is cut short is not this algorithm's answer.
      return shouldStop?.() ? [] : [profileOnItems(instance, profile)];
    },
  },
};

function localExpertsCandidates(instance: Instance): Profile[] {
  const everything = resolveProfile(instance, "full");
  const fields = expertFields(everything);
  if (!fields) return [];
  return [
    resolveProfile(instance, "silent"),
    everything,
    coverProfile(scaledWeights(instance).weights, fields),
  ];
}

function pairingCandidates(instance: Instance): Profile[] {
  const speaker = instance.mediators.findIndex(({ blocks }) => countParts(blocks) === blocks.length);
  if (speaker < 0) return [];
  const silence = resolveProfile(instance, "silent");
  return pairingPartitions(scaledWeights(instance).weights).map((report) => silence.with(speaker, report));
}

/**
 * The first of the algorithm's candidates within the limits that earn most, or undefined if there is none.
 * Limits only lower the optimum, so a guarantee stands unless they rule out a better candidate.
 */
export function runIfApplicable(
  name: AlgorithmName,
  instance: Instance,
  limits: SignalLimits = {},
  shouldStop?: () => boolean,
): Approximation | undefined {
  const { weights } = scaledWeights(instance);
  const outcomes = ALGORITHMS[name].candidates(instance, limits, shouldStop).map((profile) => {
    const joint = refine(weights.length, profile);
    return { profile, joint, value: partitionValue(weights, joint) };
  });
  const allowed = outcomes.filter(({ profile }) => withinLimits(profile, limits));
  if (allowed.length === 0) return undefined;
  const { profile, joint, value } = allowed.reduce((best, next) => (next.value > best.value ? next : best));
  const guarantee = outcomes.some((other) => other.value > value) ? undefined : ALGORITHMS[name].guarantee;
  return {
    name,
    revenue: fromUnits(instance, value).toString(),
    guarantee: guarantee?.(instance).toString() ?? null,
    reports: toReports(instance, profile),
    jointPartition: nameParts(instance, joint),
  };
}

/** Throws an InputError if the algorithm does not apply to the instance. */
export function runAlgorithm(name: AlgorithmName, input: InstanceInput): Approximation {
  const approximation = runIfApplicable(name, Instance.from(input));
  if (!approximation) throw new InputError(`the algorithm "${name}" needs ${ALGORITHMS[name].needs}`);
  return approximation;
}

/** Runs every algorithm that applies to the instance, without looking for the optimum. */
export function runApproximations(input: InstanceInput): Approximation[] {
  warnOfUnused("runApproximations", arguments[1], {});
  const instance = Instance.from(input);
  return ALGORITHM_NAMES.flatMap((name) => runIfApplicable(name, instance) ?? []);
}

export interface TimedApproximations {
  readonly timed: readonly { readonly entry: Approximation; readonly seconds: number }[];
  /** Whether the deadline may have cost an algorithm its place. */
  readonly wasStopped: boolean;
}

/**
 * Leaves out each algorithm that has no profile within the limits. On a large instance it also leaves out those
 * that the deadline overtakes, except for silence and full disclosure, against which every gain is measured.
 */
export async function runInTime(
  instance: Instance,
  limits: SignalLimits,
  deadline: Deadline,
): Promise<TimedApproximations> {
  const isLarge = !isQuickToEvaluate(instance);
  const timed: TimedApproximations["timed"][number][] = [];
  let wasStopped = false;
  const shouldStop = (): boolean => (wasStopped ||= isLarge && deadline.hasPassed());
  for (const name of ALGORITHM_NAMES) {
    if (isLarge) await deadline.poll();
    if (name !== "silent" && name !== "full" && shouldStop()) break;
    const elapsed = stopwatch();
    const entry = runIfApplicable(name, instance, limits, shouldStop);
    if (entry) timed.push({ entry, seconds: elapsed() });
  }
  return { timed, wasStopped };
}

/** Nobody speaks. Within a factor max(1, min(items, bidders - 1)) of the optimum. */
export function silent(instance: InstanceInput): Approximation {
  warnOfUnused("silent", arguments[1], {});
  return runAlgorithm("silent", instance);
}

/** Everybody reports all it knows. It may earn nothing. */
export function full(instance: InstanceInput): Approximation {
  warnOfUnused("full", arguments[1], {});
  return runAlgorithm("full", instance);
}

/** The best of silence, full disclosure and the cover partition. For local experts, within a factor 4. */
export function localExperts(instance: InstanceInput): Approximation {
  warnOfUnused("localExperts", arguments[1], {});
  return runAlgorithm("local-experts", instance);
}

/** For an instance in which some mediator knows everything, within a factor 2. */
export function pairing(instance: InstanceInput): Approximation {
  warnOfUnused("pairing", arguments[1], {});
  return runAlgorithm("pairing", instance);
}

/** The heuristic that starts the exact engines: a fixed amount of work, and the same result every time. */
export function localSearch(instance: InstanceInput): Approximation {
  warnOfUnused("localSearch", arguments[1], {});
  return runAlgorithm("local-search", instance);
}
