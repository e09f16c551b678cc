// Plans a run. An exact engine leads where one can take the task, and the anytime methods of the line-up work
// beside it, or alone. They find profiles and lower the bound all along, and may well finish first.
import { countProfiles } from "../core/enumeration.js";
import { ceiling } from "../proof/mixed-rule.js";
import { type Choice, type Lead, loadEngine } from "./choice.js";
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
/** Work is counted in steps of a few nanoseconds. Beside a likely engine, the line-up first waits for this much. */
const LEAD_ALONE = 2e8;
/** From here on such an engine is no longer likely, and the line-up gets as much as it does. */
const LEAD_TRUSTED = 6e9;
/** Without a time limit, a run goes on for at least this much, and then while its gap falls fast. */
const LEAST_WORK = 6e9;
/** Where several mediators are too long to search, the bound soon comes to rest. */
const LEAST_LOOSE_WORK = 1e9;
const MOST_WORK = 1e11;
/** That is, to this share each time that the work doubles. */
const FAST_FALL = 0.5;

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
  private isTight = true;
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
    // Pricing finds its own profiles and bounds early, unless it is large.
    const effort = !lead?.isLikely ? 1 : lead.name === "price" && problem.weights.length <= 200 ? 0.02 : 0.15;
    this.shares = boundBySubgradient(
      problem,
      ledger,
      lead?.isLikely ? 2e6 * effort : 1e7,
      this.afterShare(0.3),
    );
    const work = Math.min(effort, 0.15) * usualWork(problem);
    ledger.offer(localSearch(problem, { limits, work, shouldStop: this.afterShare(0.3) }));
  }

  /** Runs an exact engine, which lets the line-up have its turns whenever it reports its work. True if it used up its ration. */
  async follow({ name, isLikely, ration }: Lead): Promise<boolean> {
    const { ledger, meter } = this;
    const end = this.leadWork + ration;
    let owed = isLikely ? 0 : LEAD_ALONE;
    const catchUp = (work: number): boolean => {
      this.leadWork += work;
      if (!this.choice.isPlanned) return true;
      if (!isLikely) owed += 4 * work;
      else if (this.leadWork > LEAD_ALONE) owed += Math.min(1, 0.05 + this.leadWork / LEAD_TRUSTED) * work;
      while (meter.work < owed && this.step());
      return !ledger.isSettled && this.leadWork < end && !this.hasStalled(isLikely);
    };
    // The reference engines always give a proof of their own.
    if (name !== "ilp" && name !== "brute" && (ledger.isSettled || !catchUp(0))) return false;
    const engine = await loadEngine(name);
    await ledger.during(catchUp, () => engine.run(this.task, ledger));
    return this.leadWork >= end;
  }

  finish(): void {
    while (!this.hasStalled(false) && this.step());
  }

  private step(): boolean {
    const { task, ledger, meter } = this;
    if (ledger.isSettled || ledger.shouldStop()) return false;
    this.shares ??= boundBySubgradient(task.problem, ledger, 1e7, () => ledger.shouldStop());
    if (!this.rota) {
      this.isTight = castRoles(task).isTight;
      this.rota = new Rota(lineUp(task, this.choice, { ledger, meter, shares: this.shares }), meter);
    }
    const before = ledger.work;
    const isLive = this.rota.step();
    meter.count(ledger.work - before);
    return isLive;
  }

  /** Never under a time limit, which is used to its end. An exact engine shows no progress before it is done. */
  private hasStalled(isLeadLikely: boolean): boolean {
    const { ledger, history } = this;
    if (ledger.hasDeadline) return false;
    const work = this.meter.work + this.leadWork;
    const gap = (ledger.proved?.bound ?? 0n) - ledger.best.value;
    if (work > 1.1 * (history.at(-1)?.work ?? 0)) history.push({ work, gap });
    if (work > MOST_WORK) return true;
    const earlier = history.findLast((past) => 2 * past.work <= work);
    return (
      !isLeadLikely &&
      work > (this.isTight ? LEAST_WORK : LEAST_LOOSE_WORK) &&
      (!earlier || 100n * gap > BigInt(100 * FAST_FALL) * earlier.gap)
    );
  }

  /** A stop that spares the rest of the time. A very short run is not divided: it should not hang on the clock. */
  private afterShare(share: number): () => boolean {
    const { ledger } = this;
    const spared = ledger.secondsLeft() < 1 ? 0 : (1 - share) * ledger.secondsLeft();
    return () => ledger.shouldStop() || ledger.secondsLeft() < spared;
  }
}
