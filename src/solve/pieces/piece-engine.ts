import type { Division } from "../../core/assumptions.js";
import type { Profile } from "../../core/profile.js";
import type { Proof } from "../../proof/rule.js";
import type { SplitGuide } from "../../proof/split/guided.js";
import type { SplitSettings } from "../../proof/split/replay.js";
import type { Task } from "../engine.js";
import type { PassPlanner } from "./piece-search.js";
import type { CaseAdvice, PieceJob } from "./piece.js";

/** Where an engine hands in what it finds about one piece. Nothing is believed before it is checked. */
export interface PieceLedger {
  /** In units. It starts as the job's, and rises with the profiles that are offered. */
  readonly floor: bigint;
  /** Keeps the profile if it is admissible and earns more than the floor, and says if it did. */
  offer(profile: Profile): boolean;
  /** Counts work, in steps of a few nanoseconds. */
  count(work: number): void;
  /** Whether the work has passed the job's budget, so that the piece should be divided. */
  readonly isOverBudget: boolean;
  /** True once time or memory has run out, or the caller has given up. */
  shouldStop(): boolean;
  /** Leaves the piece to these cases. */
  divide(division: Division, advice?: CaseAdvice): void;
  /** Has the checker judge a proof about the piece, or about one case of its division. */
  prove(bound: bigint, proof: Proof, caseIndex?: number): void;
  /**
   * Has the checker walk a proof of the rule "split" that the guide makes up on the way. If the guide gives up at a
   * branching, the piece is divided: into the children that are finished, and the lists that `group` makes of the rest.
   */
  followSplits(
    settings: SplitSettings,
    guide: SplitGuide,
    group: (open: number[], finished: number) => number[][],
  ): void;
}

/** An exact engine whose search can be cut into pieces. */
export interface PieceEngine<Settings = unknown> {
  /** Why the engine cannot take the task, or undefined if it can. Answers at once. */
  refusal(task: Task): string | undefined;
  planner(task: Task): PassPlanner<Settings>;
  /** May run on any thread or machine. What it keeps between jobs may save time, but changes no outcome. */
  work(task: Task, job: PieceJob<Settings>, ledger: PieceLedger): Promise<void> | void;
}
