// Which profiles of a problem count: the limits and the conditions in one value, stated on atoms.
import { type Labels, countParts, listParts, refine, samePartition } from "./partition.js";
import type { Problem } from "./problem.js";
import { type Profile, type SignalLimits, withinLimits } from "./profile.js";

/** A mediator each of whose signals is a run of consecutive blocks. */
export interface Ranges {
  readonly mediator: number;
  /** By atom, the position of its block in the mediator's order. Every position from 0 to the last occurs. */
  readonly positions: Int32Array;
}

/** Every part of the joint partition has a mass of 0, or of at least `least`. */
export interface LeastMass {
  /** By atom, in proportion to its probability. */
  readonly masses: readonly bigint[];
  readonly least: bigint;
}

/**
 * Plain data, so that it can be sent to a thread. Items that must stay together need no entry: they are merged
 * into one atom before a problem is made.
 */
export interface Constraints extends SignalLimits {
  /** Pairs of atoms that lie in different parts of the joint partition. */
  readonly apart?: readonly (readonly [number, number])[];
  readonly ranges?: readonly Ranges[];
  /** Mediators that report all that they know, and count towards neither limit. */
  readonly public?: readonly number[];
  readonly minShare?: LeastMass;
}

/** Whether a profile on atoms keeps to the limits and meets every condition. */
export function admits({ weights, knowledge }: Problem, constraints: Constraints, profile: Profile): boolean {
  const { apart = [], ranges = [], public: known = [], minShare } = constraints;
  const chosen = profile.filter((_, mediator) => !known.includes(mediator));
  if (!withinLimits(chosen, constraints)) return false;
  if (!known.every((mediator) => samePartition(profile[mediator], knowledge[mediator]))) return false;
  if (!ranges.every(({ mediator, positions }) => isInRuns(profile[mediator], positions))) return false;
  if (apart.length === 0 && !minShare) return true;
  const joint = refine(weights.length, profile);
  if (apart.some(([one, other]) => joint[one] === joint[other])) return false;
  return !minShare || listParts(joint).every((part) => isLargeEnough(part, minShare));
}

export function hasConditions({ apart, ranges, public: known, minShare }: Constraints): boolean {
  return Boolean(apart?.length || ranges?.length || known?.length || minShare);
}

/** Public mediators report all, and the others nothing. If it fails, only "apart" can be met by another profile. */
export function coarsestProfile({ weights, knowledge }: Problem, constraints: Constraints): Profile {
  const silence = new Int32Array(weights.length);
  return knowledge.map((blocks, mediator) => (constraints.public?.includes(mediator) ? blocks : silence));
}

/** Limits that every profile which meets the constraints keeps to, with its public mediators counted. */
export function withoutConditions({ knowledge }: Problem, constraints: Constraints): SignalLimits {
  const { maxSignals, maxSpeakers, public: known = [] } = constraints;
  const sizes = known.map((mediator) => countParts(knowledge[mediator])).filter((size) => size > 1);
  return {
    ...(maxSignals === undefined ? {} : { maxSignals: Math.max(maxSignals, ...sizes) }),
    ...(maxSpeakers === undefined ? {} : { maxSpeakers: maxSpeakers + sizes.length }),
  };
}

/** A test for steps that simplify a profile. Those keep to the limits by themselves, so it looks only if there is a condition. */
export function guardOf(
  problem: Problem,
  constraints: Constraints,
): ((profile: Profile) => boolean) | undefined {
  return hasConditions(constraints) ? (profile) => admits(problem, constraints, profile) : undefined;
}

function isInRuns(report: Labels, positions: Int32Array): boolean {
  const signals: number[] = [];
  positions.forEach((position, atom) => (signals[position] = report[atom]));
  return signals.filter((signal, position) => signal !== signals[position - 1]).length === countParts(report);
}

/** Whether a set of atoms may be a part of the joint partition, as far as "apart" and the least share go. */
export function isAllowedPart(part: readonly number[], { apart = [], minShare }: Constraints): boolean {
  if (apart.some(([one, other]) => part.includes(one) && part.includes(other))) return false;
  return !minShare || isLargeEnough(part, minShare);
}

export function isLargeEnough(part: readonly number[], { masses, least }: LeastMass): boolean {
  const mass = part.reduce((sum, atom) => sum + masses[atom], 0n);
  return mass === 0n || mass >= least;
}
