// Does one job: the engine searches, and the checker judges what it hands in, on the same thread.
import { type Assumption, type Division, caseOf } from "../../core/assumptions.js";
import { admits } from "../../core/constraints.js";
import { type Labels, refine } from "../../core/partition.js";
import type { Profile } from "../../core/profile.js";
import { profileValue } from "../../core/revenue.js";
import type { Proof } from "../../proof/rule.js";
import { Ranking } from "../best/ranking.js";
import { checkedCopy } from "../checked-copy.js";
import { type SplitGuide, followGuide } from "../../proof/split/guided.js";
import type { SplitSettings } from "../../proof/split/replay.js";
import type { Task } from "../engine.js";
import type { PieceEngine, PieceLedger } from "./piece-engine.js";
import type { CaseAdvice, PieceJob, PieceOutcome, ProvedBound } from "./piece.js";

/** Throws a Rejection if the checker refuses one of the engine's proofs. */
export async function workPiece<Settings>(
  engine: PieceEngine<Settings>,
  task: Task,
  job: PieceJob<Settings>,
  shouldStop: () => boolean,
): Promise<PieceOutcome> {
  const ledger = new CheckedPiece(task, job, shouldStop);
  await engine.work(task, job, ledger);
  return ledger.outcome;
}

class CheckedPiece implements PieceLedger {
  floor: bigint;
  #work = 0;
  readonly #profiles: Profile[] = [];
  /** In a ranking: the best of this piece, and all that it hands back, which its bound may leave out. */
  readonly #ranking: Ranking | undefined;
  readonly #listed: Labels[] = [];
  #proved: ProvedBound | undefined;
  #division: Division | undefined;
  #advice: CaseAdvice | undefined;
  #provedCases: (ProvedBound | undefined)[] = [];

  constructor(
    private readonly task: Task,
    private readonly job: PieceJob,
    readonly shouldStop: () => boolean,
  ) {
    this.floor = job.floor;
    this.#ranking = task.ranking && new Ranking(task.problem, task.ranking.size);
  }

  get outcome(): PieceOutcome {
    const divided = this.#division && {
      division: this.#division,
      advice: this.#advice,
      provedCases: this.#provedCases,
    };
    return { work: this.#work, profiles: this.#profiles, proved: this.#proved, ...divided };
  }

  offer(profile: Profile): boolean {
    const { problem, limits } = this.task;
    const value = profileValue(problem.weights, profile);
    if (value <= this.floor || !admits(problem, limits, profile)) return false;
    if (this.#ranking?.add({ profile, value }) === false) return false;
    this.#profiles.push(profile);
    if (this.#ranking) this.#listed.push(refine(problem.weights.length, profile));
    const floor = this.#ranking?.floor ?? value;
    if (floor > this.floor) this.floor = floor;
    return true;
  }

  count(work: number): void {
    this.#work += work;
  }

  get isOverBudget(): boolean {
    return this.#work > this.job.budget;
  }

  divide(division: Division, advice?: CaseAdvice): void {
    this.#advice = advice;
    this.#division = structuredClone(division);
    this.#provedCases = [];
  }

  prove(bound: bigint, proof: Proof, caseIndex?: number): void {
    const { problem, limits } = this.task;
    const claim = { problem, limits, assumptions: this.#assumptionsOf(caseIndex), bound };
    const proved = { bound, proof: checkedCopy(claim, proof) };
    if (caseIndex === undefined) this.#proved = proved;
    else this.#provedCases[caseIndex] = proved;
  }

  followSplits(
    settings: SplitSettings,
    guide: SplitGuide,
    group: (open: number[], finished: number) => number[][],
  ): void {
    const { problem, limits } = this.task;
    const result = followGuide(
      { problem, limits, assumptions: this.job.assumptions, listed: this.#listed },
      settings,
      guide,
    );
    if ("proved" in result) this.#proved = result.proved;
    else if (result.facts.length > 0) {
      const { facts, first } = result;
      const lists = group(facts.slice(first?.count), first?.count ?? 0);
      this.divide({ kind: "split", lists: first ? [facts.slice(0, first.count), ...lists] : lists });
      if (first) this.#provedCases[0] = { bound: first.bound, proof: first.proof };
    }
  }

  #assumptionsOf(caseIndex: number | undefined): readonly Assumption[] {
    if (caseIndex === undefined) return this.job.assumptions;
    if (!this.#division) throw new Error("a case is proved before the piece is divided");
    return [...this.job.assumptions, caseOf(this.#division, caseIndex)];
  }
}
