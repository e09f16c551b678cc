import { admits, coarsestProfile, guardOf } from "../../core/constraints.js";
import { canonical, findSplitPair } from "../../core/partition.js";
import type { Profile } from "../../core/profile.js";
import { Rational, bitLength } from "../../core/rational.js";
import { profileValue } from "../../core/revenue.js";
import type { Spend } from "../../proof/groups/case.js";
import { GroupsProof } from "../../proof/groups/rule.js";
import { ceiling } from "../../proof/mixed-rule.js";
import type { Proof } from "../../proof/rule.js";
import { Ranking } from "../best/ranking.js";
import type { Incumbent, Ledger, OpenGroups, SingleEngine, Task } from "../engine.js";
import { boundWithin } from "../gap.js";
import { checkedCopy } from "../checked-copy.js";
import type { ProvedBound } from "../pieces/piece.js";
import { silenceNeedless } from "../silence.js";
import { type Budget, Clock } from "./budget.js";
import { type ProofSize, requireReadable } from "./proof-size.js";

export interface CreditedBound extends ProvedBound {
  readonly engine: SingleEngine;
}

export interface LedgerOptions extends Budget {
  /** The engine that the first bound is credited to. Default "anneal", which takes every task. */
  readonly author?: SingleEngine;
  /** Default: what a certificate's file may hold. */
  readonly maxProofSize?: ProofSize;
  /** Of another ledger, in the place of a budget. */
  readonly clock?: Clock;
  readonly onIncumbent?: (incumbent: Incumbent) => void;
  /** Hears of each profile that enters the ranking. */
  readonly onRanked?: (entry: Incumbent) => void;
  readonly onBound?: (proved: CreditedBound) => void;
}

/** The ledger of a real run: it evaluates every profile and checks every proof. */
export class CheckedLedger implements Ledger {
  best: Incumbent;
  enough = 0n;
  proved: CreditedBound;
  /** The engine whose turn it is. */
  author: SingleEngine;
  /** What has been reported, and that of its own exact evaluations. */
  work = 0;
  readonly clock: Clock;
  readonly ranking: Ranking | undefined;
  private readonly gap: Rational;
  /** With arrays of its own, which no engine holds. */
  private readonly task: Task;

  constructor(
    task: Task,
    private readonly options: LedgerOptions = {},
  ) {
    this.task = copyOf(task);
    const { problem, limits } = this.task;
    const { weights } = problem;
    const profile = [coarsestProfile(problem, limits), task.start].find(
      (first) => first && admits(problem, limits, first),
    );
    if (!profile) throw new Error("the task has no profile to start from");
    this.clock = options.clock ?? new Clock(options);
    this.author = options.author ?? "anneal";
    this.gap = Rational.parse(task.gap ?? "0");
    this.best = { profile, value: profileValue(weights, profile) };
    this.ranking = task.ranking && new Ranking(problem, task.ranking.size);
    this.enough = this.ranking?.floor ?? boundWithin(this.gap, this.best.value);
    const bound = ceiling(problem);
    this.proved = {
      bound,
      proof: checkedCopy({ problem, limits, bound }, { rule: "ceiling" }),
      engine: this.author,
    };
    for (const seed of task.ranking?.seeds ?? []) this.offer(seed);
    if (task.start) this.offer(task.start);
  }

  offer(suggested: Profile): boolean {
    const { problem, limits } = this.task;
    if (suggested.length !== problem.knowledge.length) return false;
    if (suggested.some((report) => report.length !== problem.weights.length)) return false;
    const profile = suggested.map((report) => canonical(report));
    const value = profileValue(problem.weights, profile);
    this.work += problem.weights.length * problem.bidderCount * (60 + bitLength(value) / 10);
    if (value <= (this.ranking?.floor ?? this.best.value) || !admits(problem, limits, profile)) return false;
    if (problem.knowledge.some((blocks, mediator) => findSplitPair(blocks, profile[mediator]))) return false;
    if (this.ranking) return this.rank(this.ranking, { profile, value });
    this.best = silenceNeedless(problem.weights, { profile, value }, guardOf(problem, limits));
    this.enough = boundWithin(this.gap, this.best.value);
    this.options.onIncumbent?.(this.best);
    return true;
  }

  prove(bound: bigint, proof: Proof): void {
    const { problem, limits } = this.task;
    if (bound <= this.proved.bound)
      this.record({
        bound,
        proof: checkedCopy({ problem, limits, listed: this.ranking?.joints, bound }, proof),
      });
  }

  /** Takes a bound whose proof the checker has accepted elsewhere. No engine is given this. */
  adopt(proved: ProvedBound): void {
    if (proved.bound < this.proved.bound) this.record(proved);
  }

  restore({ best, proved }: { best?: Profile; proved?: CreditedBound } = {}): void {
    if (best) this.offer(best);
    if (proved && proved.bound < this.proved.bound) this.proved = proved;
  }

  openGroups(
    shares: readonly number[],
    shortLists: readonly (readonly number[])[],
    spend: Spend,
  ): OpenGroups {
    const checked = new GroupsProof(this.task, shares, shortLists, spend);
    const submit = (): bigint => {
      const { bound, proof } = checked;
      // A proof that does not lower the run's bound still grows, so it is measured each time.
      requireReadable(proof, this.options.maxProofSize);
      this.adopt({ bound, proof });
      return bound;
    };
    return { cases: checked.cases, submit };
  }

  report(work: number): void {
    this.work += work;
  }

  get isSettled(): boolean {
    return this.proved.bound <= this.enough || this.task.ranking?.optimum === this.enough;
  }

  secondsLeft(): number {
    return !this.gap.isZero() && this.isSettled ? 0 : this.clock.secondsLeft();
  }

  shouldStop(): boolean {
    return this.secondsLeft() === 0;
  }

  private rank(ranking: Ranking, entry: Incumbent): boolean {
    if (!ranking.add(entry)) return false;
    [this.best] = ranking.entries;
    this.enough = ranking.floor;
    this.options.onRanked?.(entry);
    return true;
  }

  private record({ bound, proof }: ProvedBound): void {
    requireReadable(proof, this.options.maxProofSize);
    this.proved = { bound, proof, engine: this.author };
    this.options.onBound?.(this.proved);
  }
}

function copyOf(task: Task): Task {
  const { weights, knowledge } = task.problem;
  const copies = {
    weights: weights.map((row) => row.slice()),
    knowledge: knowledge.map((blocks) => blocks.slice()),
  };
  return { ...task, problem: { ...task.problem, ...copies }, limits: structuredClone(task.limits) };
}
