import { admits, coarsestProfile, guardOf, withoutConditions } from "../../core/constraints.js";
import { InputError } from "../../core/errors.js";
import { canonical, findSplitPair } from "../../core/partition.js";
import { platform } from "../../core/platform/index.js";
import type { Profile } from "../../core/profile.js";
import { Rational, bitLength } from "../../core/rational.js";
import { profileValue } from "../../core/revenue.js";
import { Rejection } from "../../core/rejection.js";
import type { Spend } from "../../proof/groups/case.js";
import { GroupsProof } from "../../proof/groups/rule.js";
import type { Proof } from "../../proof/rule.js";
import { checkProof } from "../../proof/rules.js";
import type { Incumbent, Ledger, OpenGroups, ProofWriter, Task } from "../engine.js";
import { boundWithin } from "../gap.js";
import { type Budget, secondsLeft } from "./budget.js";
import { StepLog } from "./step-log.js";
import { silenceNeedless } from "../silence.js";

/** A bound that the checker has accepted. */
export interface ProvedBound {
  readonly bound: bigint;
  readonly proof: Proof;
}

export interface LedgerOptions extends Budget {
  readonly onIncumbent?: (incumbent: Incumbent) => void;
  readonly onBound?: (proved: ProvedBound) => void;
}

const MEMORY_CHECK_MILLISECONDS = 100;
const USABLE_HEAP_SHARE = 0.7;

/** The ledger of a real run: it evaluates every profile and checks every proof. */
export class CheckedLedger implements Ledger {
  best: Incumbent;
  enough = 0n;
  proved: ProvedBound | undefined;
  outOfMemory = false;
  /** Of its own exact evaluations, in the unit of `report`. */
  work = 0;
  /** How long other methods have run inside `report`. */
  secondsAside = 0;
  private onReport: ((work: number) => boolean) | undefined;
  private isTurnOver = false;
  private readonly gap: Rational;
  private nextMemoryCheck = Date.now() + MEMORY_CHECK_MILLISECONDS;

  constructor(
    private readonly task: Task,
    private readonly options: LedgerOptions = {},
  ) {
    const { problem, limits } = task;
    const { weights } = problem;
    const profile = [coarsestProfile(problem, limits), task.start].find(
      (first) => first && admits(problem, limits, first),
    );
    if (!profile) throw new Error("the task has no profile to start from");
    this.gap = Rational.parse(task.gap ?? "0");
    this.best = { profile, value: profileValue(weights, profile) };
    this.enough = boundWithin(this.gap, this.best.value);
    if (task.start) this.offer(task.start);
  }

  offer(suggested: Profile): boolean {
    const { problem, limits } = this.task;
    if (suggested.length !== problem.knowledge.length) return false;
    if (suggested.some((report) => report.length !== problem.weights.length)) return false;
    const profile = suggested.map((report) => canonical(report));
    const value = profileValue(problem.weights, profile);
    this.work += problem.weights.length * problem.bidderCount * (60 + bitLength(value) / 10);
    if (value <= this.best.value || !admits(problem, limits, profile)) return false;
    if (problem.knowledge.some((blocks, mediator) => findSplitPair(blocks, profile[mediator]))) return false;
    this.best = silenceNeedless(problem.weights, { profile, value }, guardOf(problem, limits));
    this.enough = boundWithin(this.gap, this.best.value);
    this.options.onIncumbent?.(this.best);
    return true;
  }

  prove(bound: bigint, proof: Proof): boolean {
    if (this.proved && this.proved.bound < bound) return true;
    try {
      checkProof({ problem: this.task.problem, limits: this.task.limits, bound }, proof);
    } catch (error) {
      if (error instanceof Rejection || error instanceof InputError) return false;
      throw error;
    }
    this.record({ bound, proof });
    return true;
  }

  openProof(settings: Proof): ProofWriter {
    return new StepLog(this.relaxed, settings, this.options, this, (proved) => this.record(proved));
  }

  openGroups(
    shares: readonly number[],
    shortLists: readonly (readonly number[])[],
    spend: Spend,
  ): OpenGroups {
    const checked = new GroupsProof(this.relaxed, shares, shortLists, spend);
    const submit = (): void => {
      if (!this.proved || checked.bound < this.proved.bound)
        this.record({ bound: checked.bound, proof: checked.proof });
    };
    return { cases: checked.cases, submit };
  }

  /** Runs an engine. `onReport` hears of its work, and stops it by returning false. */
  async during(onReport: (work: number) => boolean, run: () => Promise<void> | void): Promise<void> {
    this.onReport = onReport;
    try {
      await run();
    } finally {
      [this.onReport, this.isTurnOver] = [undefined, false];
    }
  }

  report(work: number): void {
    if (!this.onReport || this.isTurnOver) return;
    const start = performance.now();
    this.isTurnOver = !this.onReport(work);
    this.secondsAside += (performance.now() - start) / 1000;
  }

  /** What the checker hands to a rule that knows nothing of conditions. */
  private get relaxed(): Task {
    return { ...this.task, limits: withoutConditions(this.task.problem, this.task.limits) };
  }

  get isTrial(): boolean {
    return this.options.isTrial ?? false;
  }

  get hasDeadline(): boolean {
    return Number.isFinite(this.options.deadline);
  }

  private record(proved: ProvedBound): void {
    if (this.proved && this.proved.bound < proved.bound) return;
    this.proved = proved;
    this.options.onBound?.(proved);
  }

  get isSettled(): boolean {
    return this.proved !== undefined && this.proved.bound <= this.enough;
  }

  secondsLeft(): number {
    if (Date.now() >= this.nextMemoryCheck) {
      this.outOfMemory ||= platform.heapShare() > USABLE_HEAP_SHARE;
      this.nextMemoryCheck = Date.now() + MEMORY_CHECK_MILLISECONDS;
    }
    return this.outOfMemory || this.isTurnOver || (!this.gap.isZero() && this.isSettled)
      ? 0
      : secondsLeft(this.options);
  }

  shouldStop(): boolean {
    return this.secondsLeft() === 0;
  }
}
