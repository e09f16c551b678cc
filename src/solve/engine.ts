import type { Constraints } from "../core/constraints.js";
import type { Problem } from "../core/problem.js";
import type { Profile } from "../core/profile.js";
import type { Exact } from "../core/rational.js";
import type { CaseProof, Spend } from "../proof/groups/case.js";
import type { Proof } from "../proof/rule.js";
import type { SatName } from "../sat/names.js";

export const ENGINE_NAMES = ["auto", "ilp", "search", "price", "brute", "couple", "blend"] as const;
export const SOLVER_NAMES = ["glpk", "highs", "jslp"] as const;

export type EngineName = (typeof ENGINE_NAMES)[number];
export type SolverName = (typeof SOLVER_NAMES)[number];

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
}

export interface Incumbent {
  /** On atoms. */
  readonly profile: Profile;
  /** In units of weight. */
  readonly value: bigint;
}

export interface ProofWriter {
  write(step: number): void;
  /** Like the ledger's, but it leaves the checker the time that it needs. Ask it between moves. */
  secondsLeft(): number;
  /** Has the steps checked, as far as time allows. */
  submit(): Promise<void>;
  discard(): void;
}

/** A proof of the rule "groups", which the checker judges piece by piece as it grows. */
export interface OpenGroups {
  readonly cases: readonly CaseProof[];
  /** Has the ledger take the bound that is proved so far. */
  submit(): void;
}

/** Where an engine hands in what it finds. Nothing handed in is believed before it is checked. */
export interface Ledger {
  /** The best profile so far. There always is one, as a run starts from one that meets the constraints. */
  readonly best: Incumbent;
  /** A bound this low ends the run. It is the best revenue, or more if a gap is allowed. */
  readonly enough: bigint;
  /** Keeps the profile if it meets the constraints and earns more than the best so far, and says if it did. */
  offer(profile: Profile): boolean;
  /** Has the checker judge a proof that nothing earns more than `bound`, and says if it was accepted. */
  prove(bound: bigint, proof: Proof): boolean;
  /** Starts a proof of a rule with steps. The ledger takes the bound that the checker derives from them. */
  openProof(settings: Proof): ProofWriter;
  openGroups(shares: readonly number[], shortLists: readonly (readonly number[])[], spend: Spend): OpenGroups;
  /** An exact engine tells of its work, in steps of a few nanoseconds. Other methods may run meanwhile, and change `best`. */
  report(work: number): void;
  /** Infinity without a time limit. At 0 an engine should prove what it can and return. */
  secondsLeft(): number;
  /** True once time or memory has run out, the gap is reached, or the caller has given up. Cheap enough to ask at every node. */
  shouldStop(): boolean;
}

/** An anytime method, which works in short steps and hands in what it has after each. */
export interface Method {
  /** Whether further steps are of no use. */
  readonly isDone: boolean;
  step(): void;
}

/** An exact engine, which runs to the end in one call. */
export interface Engine {
  /** Why the engine cannot take the task, or undefined if it can. Answers at once. */
  refusal(task: Task): string | undefined;
  /** Deterministic unless stopped. The thread may be ended at any moment, so hand in results early. */
  run(task: Task, ledger: Ledger): Promise<void> | void;
}
