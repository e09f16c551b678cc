// Plans a run. An exact engine leads where one can take the task, and the anytime methods of the line-up work
// beside it, or alone. They find profiles and lower the bound all along, and may well finish first.
import { countProfiles } from "../core/enumeration.js";
import { ceiling } from "../proof/mixed-rule.js";
import { type Choice, type Lead, type Prospect, loadEngine } from "./choice.js";
import { castRoles } from "./couple/roles.js";
import type { Task } from "./engine.js";
import { lineUp } from "./line-up.js";
import { localSearch, usualWork } from "./local/local-search.js";
import { Meter } from "./meter.js";
import { boundBySubgradient } from "./mixed-bound.js";
import { Rota } from "./rota.js";
import type { CheckedLedger } from "./run/ledger.js";

/** With fewer profiles than this, the fast engines are done before a heuristic would have helped. */
const FEW_PROFILES = 1e7;

// Work is counted in steps of a few nanoseconds, so 3e8 take about a second.
interface Terms {
  /** The line-up's work in all, once the leading engine has done `work`. */
  lineUp(work: number): number;
  /** Without a time limit, the work after which a run goes on only while its gap falls fast. */
  readonly patience: number;
}

const TERMS: Readonly<Record<Prospect, Terms>> = {
  // Most such runs are over within seconds, so the line-up waits, and then its share grows from almost nothing.
  likely: {
    lineUp: (work) => (work < 5e8 ? 0 : (work * work) / (3 * work + 1.2e10)),
    patience: 6e10,
  },
  even: { lineUp: (work) => 1e8 + work / 2, patience: 2e10 },
  possible: { lineUp: (work) => 3e8 + 3 * work, patience: 2e10 },
  unlikely: { lineUp: (work) => 2e8 + 5 * work, patience: 6e9 },
};
/** Where several mediators are too long to search, the bound soon comes to rest. */
const LOOSE_PATIENCE = 1e9;
const MOST_WORK = 1e11;
/** No step of the line-up is shorter than this, so less is not worth its start. */
const LEAST_DEBT = 1e7;

export async function runTask(task: Task, choice: Choice, ledger: CheckedLedger): Promise<void> {
  const { problem, limits } = task;
  ledger.prove(ceiling(problem), { rule: "ceiling" });
  if (problem.bidderCount < 2 || problem.weights.length < 2) return;
  const run = new Run(task, choice, ledger);
  const [first] = choice.leads;
  const profiles = countProfiles(problem, limits);
  if (!first && profiles === 1) ledger.prove(ledger.best.value, { rule: "enumeration" });
  else if (!first || first.name === "ilp" || profiles > FEW_PROFILES) run.warmUp();
  for (const lead of choice.leads) {
    const gaveWay = await run.follow(lead);
    // A trial that the clock has cut short is begun anew, and must not end in another way than the whole run would.
    if (ledger.isTrial && !gaveWay) return;
  }
  run.finish();
}

class Run {
  private readonly meter: Meter;
  private rota: Rota | undefined;
  private shares: readonly number[] | undefined;
  private leadWork = 0;
  /** The gap in units, each time that the work has grown by a tenth. */
  private readonly history: { work: number; gap: bigint }[] = [];

  constructor(
    private readonly task: Task,
    private readonly choice: Choice,
    private readonly ledger: CheckedLedger,
  ) {
    this.meter = new Meter(() => ledger.shouldStop());
  }

  /** A first bound and a first profile. */
  warmUp(): void {
    const { task, ledger } = this;
    const { problem, limits } = task;
    const [lead] = this.choice.leads;
    const isLikely = lead?.prospect === "likely";
    // Pricing finds its own profiles and bounds early, unless it is large.
    const effort = lead?.name === "price" && problem.weights.length <= 200 ? 0.02 : 0.15;
    this.shares = boundBySubgradient(problem, ledger, isLikely ? 2e6 * effort : 1e7, this.afterShare(0.3));
    // Otherwise the line-up opens the run, and finds better profiles as soon.
    if (!isLikely) return;
    const work = effort * usualWork(problem);
    ledger.offer(localSearch(problem, { limits, work, shouldStop: this.afterShare(0.3) }));
  }

  /** Runs an exact engine, and the line-up whenever that reports its work. True if the engine used up its ration. */
  async follow({ name, prospect, ration }: Lead): Promise<boolean> {
    const { ledger, meter } = this;
    const { isPlanned } = this.choice;
    const terms = TERMS[prospect];
    const end = this.leadWork + ration;
    const catchUp = (work: number): boolean => {
      if (!isPlanned) return true;
      const owed = terms.lineUp((this.leadWork += work));
      if (owed > meter.work + LEAST_DEBT) while (meter.work < owed && this.step());
      return !ledger.isSettled && this.leadWork < end && !this.hasStalled(terms.patience);
    };
    // The reference engines, when asked for, always give a proof of their own.
    const isReference = !isPlanned && (name === "ilp" || name === "brute");
    if (!isReference && (ledger.isSettled || !catchUp(0))) return false;
    const engine = await loadEngine(name);
    await ledger.during(catchUp, () => engine.run(this.task, ledger));
    return this.leadWork >= end;
  }

  /** The line-up goes on alone. */
  finish(): void {
    if (this.ledger.isSettled) return;
    const patience = castRoles(this.task).isTight ? TERMS.unlikely.patience : LOOSE_PATIENCE;
    while (!this.hasStalled(patience) && this.step());
  }

  private step(): boolean {
    const { task, ledger, meter } = this;
    if (ledger.isSettled || ledger.shouldStop()) return false;
    this.shares ??= boundBySubgradient(task.problem, ledger, 1e7, () => ledger.shouldStop());
    this.rota ??= new Rota(lineUp(task, this.choice, { ledger, meter, shares: this.shares }), meter);
    const before = ledger.work;
    const isLive = this.rota.step();
    meter.count(ledger.work - before);
    return isLive;
  }

  /** Whether the gap has failed to halve while the work doubled. Never under a time limit, which is used to its end. */
  private hasStalled(patience: number): boolean {
    const { ledger, history } = this;
    if (ledger.hasDeadline) return false;
    const work = this.meter.work + this.leadWork;
    const gap = (ledger.proved?.bound ?? 0n) - ledger.best.value;
    if (work > 1.1 * (history.at(-1)?.work ?? 0)) history.push({ work, gap });
    if (work < patience) return false;
    const earlier = history.findLast((past) => 2 * past.work <= work);
    return work > MOST_WORK || !earlier || 2n * gap > earlier.gap;
  }

  /** A stop that spares the rest of the time. A very short run is not divided: it should not hang on the clock. */
  private afterShare(share: number): () => boolean {
    const { ledger } = this;
    const spared = ledger.secondsLeft() < 1 ? 0 : (1 - share) * ledger.secondsLeft();
    return () => ledger.shouldStop() || ledger.secondsLeft() < spared;
  }
}
