// Subproblems as plain data, so that one can be stored, sent to another thread or machine, and checked alone.
import type { Assumption, Division } from "../../core/assumptions.js";
import type { Profile } from "../../core/profile.js";
import type { Proof } from "../../proof/rule.js";

/** A bound that the checker has accepted, in units. */
export interface ProvedBound {
  readonly bound: bigint;
  readonly proof: Proof;
}

/** One attempt on the whole problem: to prove that nothing earns more than a floor. */
export interface Pass<Settings = unknown> {
  /** In units. The best revenue so far takes its place once that is higher. */
  readonly floor: bigint;
  /** The engine's own, as plain data. */
  readonly settings: Settings;
  /** The work that the engine expects it to take, if it can tell. */
  readonly expectedWork?: number;
  /** Work that each thread does once for these settings, such as a table, and that no piece counts. */
  readonly setupWork?: number;
}

export interface FinishedPass<Settings = unknown> extends Pass<Settings> {
  readonly work: number;
}

/** What is asked about one piece. Unless the run is stopped, the outcome depends on nothing else but the task. */
export interface PieceJob<Settings = unknown> {
  /** The number of the pass, and then of the case in each division above the piece. */
  readonly path: readonly number[];
  readonly assumptions: readonly Assumption[];
  readonly floor: bigint;
  readonly settings: Settings;
  /** The work after which the engine should divide the piece, instead of going on. */
  readonly budget: number;
  /** The best profile so far, on atoms. Large weights are rounded around it, so that its ties stay exact. */
  readonly incumbent?: Profile;
}

/** What an engine expects of the cases of a division. It steers the search, and no proof rests on it. */
export interface CaseAdvice {
  /** The numbers of all cases, in the order in which to take them. */
  readonly order: readonly number[];
  /** By case, its estimated share of the piece's work. The shares add up to 1. */
  readonly shares: readonly number[];
}

/** With no division and no bound as low as the floor, the run was stopped or the engine can go no further. */
export interface PieceOutcome {
  /** In steps of a few nanoseconds, counted alike on every machine. */
  readonly work: number;
  /** Better profiles that were met, on atoms. */
  readonly profiles: readonly Profile[];
  /** About the whole piece. */
  readonly proved?: ProvedBound;
  readonly division?: Division;
  readonly advice?: CaseAdvice;
  /** By case of the division, what is proved about it already. */
  readonly provedCases?: readonly (ProvedBound | undefined)[];
}
