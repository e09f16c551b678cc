// Decides where a task runs. A thread takes as long to start as many tasks take to solve, so a small one is
// first tried on the caller's.
import { NO_ROOM_FOR_THREAD, skipIfNoRoom, warnOfNoRoom } from "../../core/address-space.js";
import { platform } from "../../core/platform/index.js";
import type { EngineName, Task } from "../engine.js";
import { ENGINES } from "../engines.js";
import { type Portfolio, choosePortfolio } from "../schedule/portfolio.js";
import { runTask } from "../schedule/run-task.js";
import type { Warning } from "../schedule/scheduler.js";
import { NO_TALLY } from "../schedule/tally.js";
import { TUNING } from "../schedule/tuning.js";
import { SCHEDULER_SCRIPT } from "./engine-script.js";
import { fillOrder } from "./fill-order.js";
import { CheckedLedger } from "./ledger.js";
import type { Seams } from "./seams.js";
import { type Outcome, type RunSettings, STOPPED_EARLY, hasRoomToRun, runOnThreads } from "./threaded-run.js";

/** Stands around the run of each task, to give it seams and to close them afterwards. */
export type Host = (task: Task, run: (task: Task, seams: Seams) => Promise<Outcome>) => Promise<Outcome>;

export interface Supervision extends Omit<RunSettings, "onWarning"> {
  readonly engine: EngineName;
  readonly host?: Host;
}

const TRIAL_MILLISECONDS = 500;
/** Atoms times bidders. With more, even setting up could hold the caller for long. */
const TRIAL_WEIGHTS = 1500;
/** Without a thread, Ctrl-C goes unheard, so the run must be short. */
const THREADLESS_MILLISECONDS = 10_000;
/** A thread must be sent the weights and open a ledger of its own. That takes as long as opening this many here. */
const LEDGERS_PER_START = 2;
/** Quicker than this, the clock says more about the machine's load than about the task. */
const LONG_SETUP_MILLISECONDS = 200;

export async function supervise(task: Task, supervision: Supervision): Promise<Outcome> {
  const { deadline, signal, executor, journal, host } = supervision;
  const portfolio = choosePortfolio(task, supervision.engine);
  if (host)
    return host(task, (hosted, seams) => supervise(hosted, { ...supervision, ...seams, host: undefined }));
  await SCHEDULER_SCRIPT.load();
  const hasSeams = executor !== undefined || journal !== undefined;
  const patience = hasSeams ? Infinity : supervision.patience;
  const onWarning = warnOnce();

  const isThreadless = !hasRoomToRun();
  // Evaluating the only profile is quicker than copying the weights to a thread, however many they are.
  const staysHere =
    isThreadless || (!hasSeams && supervision.engine === "brute" && task.limits.maxSignals === 1);
  const isTried =
    platform.mayBlock && !signal?.aborted && (staysHere || (!hasSeams && isSmall(task, portfolio)));
  const trialEnd = Date.now() + (staysHere ? THREADLESS_MILLISECONDS : TRIAL_MILLISECONDS);
  const author = portfolio.engines[0].name;
  const opened = Date.now();
  const ledger = new CheckedLedger(task, { deadline: Math.min(deadline, trialEnd), author });
  const setup = Date.now() - opened;
  ledger.restore(journal?.stored);
  const tally =
    isTried &&
    (await runTask(task, portfolio, ledger, {
      pieces: { send: (order) => () => fillOrder(task, order, () => ledger.shouldStop()) },
      patience,
      isTrial: !staysHere && trialEnd < deadline,
      isOnCaller: !isThreadless,
      onWarning,
    }).catch(skipIfNoRoom));
  const first = { best: ledger.best, proved: ledger.proved, tally: tally || NO_TALLY };
  supervision.onStanding?.(first);

  // Starting a thread cannot be interrupted, so first a signal is heard, and the time for it must be left.
  const threadStart = setup < LONG_SETUP_MILLISECONDS ? 0 : LEDGERS_PER_START * setup;
  if (threadStart > 0) await platform.nextTurn();
  const isLate = Date.now() + threadStart >= deadline || signal?.aborted;
  // A trial that was cut short may hold another of several optima than a whole run would.
  const isOver = (isTried && Date.now() < trialEnd && ledger.isSettled) || isLate;
  const isStuck = !isOver && !hasRoomToRun();
  if (isStuck) warnOfNoRoom(STOPPED_EARLY, NO_ROOM_FOR_THREAD);
  const outcome =
    isOver || isStuck
      ? { ...first, outOfMemory: isStuck }
      : await runOnThreads(task, portfolio, { ...supervision, patience, onWarning }, first);
  // The bound may be the trial's, so its list counts too. It comes last, so that it loses every tie.
  for (const entry of ledger.ranking?.entries ?? []) supervision.onRanked?.(entry);
  // However early a run is stopped, it does no worse than full disclosure.
  if (outcome.best.value < outcome.proved.bound) ledger.offer(task.problem.knowledge);
  return ledger.best.value > outcome.best.value ? { ...outcome, best: ledger.best } : outcome;
}

function isSmall(task: Task, { engines: [{ name, expectedWork }] }: Portfolio): boolean {
  const { weights, bidderCount } = task.problem;
  if (weights.length * bidderCount > TRIAL_WEIGHTS || !(ENGINES[name].isBrief?.(task) ?? true)) return false;
  return expectedWork <= TUNING.briefWork;
}

/** What goes wrong in a trial goes wrong again in the whole run. */
function warnOnce(): (warning: Warning) => void {
  const given = new Set<string>();
  return ({ message, code }) => {
    if (!given.has(message)) platform.warn(message, code);
    given.add(message);
  };
}
