// One run from start to end, on the thread that calls it.
import { countProfiles } from "../../core/enumeration.js";
import { enumerate } from "../brute.js";
import type { Task } from "../engine.js";
import { ENGINES } from "../engines.js";
import type { PieceServices } from "../pieces/piece-method.js";
import type { CheckedLedger } from "../run/ledger.js";
import type { Account } from "./account.js";
import { openMethods } from "./entrants.js";
import type { Portfolio } from "./portfolio.js";
import { Scheduler, type Warning } from "./scheduler.js";
import { type Tally, tallyOf } from "./tally.js";
import { TUNING } from "./tuning.js";

export interface RunOptions {
  readonly pieces: PieceServices;
  /** The work before which the run is not given up while some method may finish. A deadline is always waited for. */
  readonly patience?: number;
  /** If the run is stopped it will be started anew, so nothing that is unfinished is worth handing in. */
  readonly isTrial?: boolean;
  /** On the caller's thread, the run ends before any step that may be long. */
  readonly isOnCaller?: boolean;
  onWarning(warning: Warning): void;
  onTally?(tally: Tally): void;
}

const TALLY_MILLISECONDS = 100;

export async function runTask(
  task: Task,
  portfolio: Portfolio,
  ledger: CheckedLedger,
  options: RunOptions,
): Promise<Tally> {
  const { problem, limits } = task;
  const [{ name: lead, expectedWork }] = portfolio.engines;
  const isTrivial = problem.bidderCount < 2 || problem.weights.length < 2;
  const entrants = isTrivial ? [] : openMethods(task, portfolio, ledger, options.pieces);
  const scheduler = new Scheduler(entrants, ledger, options.onWarning);
  const [opening, first] = scheduler.accounts;
  const kind = portfolio.isAsked ? (ENGINES[lead].kind ?? "exact") : "anytime";
  const isReference = kind === "reference";

  // All profiles earn the same here, but a ranking must still find them.
  if (isTrivial && task.ranking)
    for (const steps = enumerate(task, ledger); !ledger.isSettled && !steps.next().done;);
  const hasOneProfile = !ledger.isSettled && countProfiles(problem, limits) === 1;
  if (hasOneProfile && !isReference) ledger.prove(ledger.best.value, { rule: "enumeration" });
  if (opening && !hasOneProfile && !ledger.isSettled && expectedWork > TUNING.tinyWork)
    await scheduler.giveTurn(opening);
  const isBrief = ({ entrant: { engine, method } }: Account): boolean =>
    (method.nextWork ?? 0) <= TUNING.briefWork && (ENGINES[engine].isBrief?.(task) ?? true);

  let nextTally = 0;
  while (!ledger.shouldStop()) {
    const mayGiveUp = ledger.secondsLeft() === Infinity && (kind === "anytime" || !first?.isLive);
    if (mayGiveUp && scheduler.isHopeless(options.patience)) break;
    const account = ledger.isSettled ? isReference && first?.isLive && first : scheduler.next();
    if (!account || (options.isOnCaller && !isBrief(account))) break;
    await scheduler.giveTurn(account);
    if (Date.now() < nextTally) continue;
    options.onTally?.(tallyOf(scheduler));
    nextTally = Date.now() + TALLY_MILLISECONDS;
  }
  if (!options.isTrial || ledger.isSettled) await scheduler.close();
  return tallyOf(scheduler);
}
