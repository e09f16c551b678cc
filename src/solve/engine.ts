import type { Constraints } from "../core/constraints.js";
import type { Problem } from "../core/problem.js";
import type { Profile } from "../core/profile.js";
import type { Exact } from "../core/rational.js";
import type { CaseProof, Spend } from "../proof/groups/case.js";
import type { Proof } from "../proof/rule.js";
import type { SatName } from "../sat/names.js";

export const ENGINE_NAMES = [
  "auto",
  "ilp",
  "search",
  "split",
  "price",
  "brute",
  "couple",
  "blend",
  "intervals",
  "anneal",
] as const;
export const SOLVER_NAMES = ["glpk", "highs", "jslp"] as const;

export type EngineName = (typeof ENGINE_NAMES)[number];
export type SingleEngine = Exclude<EngineName, "auto">;
export type SolverName = (typeof SOLVER_NAMES)[number];

/** Makes a run look for the best joint partitions, once the optimum is known. */
export interface RankingGoal {
  readonly size: number;
  /** Profiles to begin with, on atoms. */
  readonly seeds: readonly Profile[];
  /** Proved, in units. A full list of profiles that earn this much needs no search. */
  readonly optimum: bigint;
}

/** Plain data, so that it can be sent to a worker thread. */
export interface Task {
  readonly problem: Problem;
  readonly limits: Constraints;
  readonly solver: SolverName;
  readonly sat: SatName;
  /** The run may end once the bound is within this share of the revenue. */
  readonly gap?: Exact;
  /** A profile to begin with, on atoms. There must be one if the coarsest profile breaks a condition. */
  readonly start?: Profile;
  /** If set, every bound of the run is only about the joint partitions that it has not listed. */
  readonly ranking?: RankingGoal;
  /** The work of a piece, for a test that needs many pieces of a small problem. */
  readonly pieceBudget?: number;
}

export interface Incumbent {
  /** On atoms. */
  readonly profile: Profile;
  /** In units of weight. */
  readonly value: bigint;
}

/** A proof of the rule "groups", which the checker judges piece by piece as it grows. */
export interface OpenGroups {
  readonly cases: readonly CaseProof[];
  /** Has the ledger take the bound that is proved so far, and returns it. */
  submit(): bigint;
}

/** Where an engine hands in what it finds. Nothing handed in is believed before it is checked. */
export interface Ledger {
  /** The best profile so far. There always is one, as a run starts from one that meets the constraints. */
  readonly best: Incumbent;
  /** A bound this low ends the run. It is the best revenue, or more if a gap is allowed. In a ranking, it is the floor of the list. */
  readonly enough: bigint;
  /** Keeps the profile if it meets the constraints and earns more than the best so far, and says if it did. */
  offer(profile: Profile): boolean;
  /** Has the checker judge a proof that nothing earns more than `bound`. Throws a Rejection if it refuses. */
  prove(bound: bigint, proof: Proof): void;
  openGroups(shares: readonly number[], shortLists: readonly (readonly number[])[], spend: Spend): OpenGroups;
  /** Counts work, in steps of a few nanoseconds. */
  report(work: number): void;
  /** Infinity without a time limit. At 0 an engine should prove what it can and return. */
  secondsLeft(): number;
  /** True once time or memory has run out, the gap is reached, or the caller has given up. Cheap enough to ask at every node. */
  shouldStop(): boolean;
}

/** A search that works in short steps, and can be set aside between any two. */
export interface Method {
  /** Whether further steps are of no use. */
  readonly isDone: boolean;
  /** Deterministic unless the run is stopped. It counts its work, and hands in what it has found. */
  step(): Promise<void> | void;
  /** The lowest bound that it has reached, whether handed in or not. This only steers the scheduler. */
  readonly bound?: bigint;
  /** About the work of the next step, if that is long. The method waits until it has earned that much. */
  readonly nextWork?: number;
  /** Its own estimate of the work left until the proof is complete, where it has one. */
  readonly workLeft?: number;
  /** What it did in an earlier run, which this one carries on. */
  readonly pastWork?: number;
  /** Hands in what it has held back, when the run ends without a complete proof. */
  close?(): Promise<void> | void;
}
