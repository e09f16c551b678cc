// Runs a task where it can be stopped. A solver inside WebAssembly cannot be interrupted, so engines run
// on a thread that is first asked to stop and then ended. What it handed in before is kept.
import { NO_ROOM_FOR_THREAD, roomForThreads, skipIfNoRoom, warnOfNoRoom } from "../../core/address-space.js";
import { countProfiles } from "../../core/enumeration.js";
import { InputError } from "../../core/errors.js";
import { type Thread, platform } from "../../core/platform/index.js";
import { ThreadScript } from "../../core/thread-script.js";
import { type Labels, countParts } from "../../core/partition.js";
import { ROUNDED_TOTAL } from "../../bounds/rounding.js";
import { ceiling } from "../../proof/mixed-rule.js";
import { type Choice, chooseEngine } from "../choice.js";
import type { EngineName, Incumbent, Task } from "../engine.js";
import { CheckedLedger, type ProvedBound } from "./ledger.js";
import { THREAD_LIMITS } from "./threads.js";
import type { Job, Message } from "./engine-thread.js";
import { runTask } from "../plan.js";

export interface Standing {
  readonly best: Incumbent;
  readonly proved: ProvedBound;
}

export interface Outcome extends Standing {
  readonly outOfMemory: boolean;
}

export interface Supervision {
  readonly engine: EngineName;
  /** As `Date.now()` counts. */
  readonly deadline: number;
  readonly threads: number;
  readonly signal?: AbortSignal;
  readonly onStanding?: (standing: Standing) => void;
}

/** How long a thread that was asked to stop may take to hand in its proof. */
const GRACE_MILLISECONDS = 800;
const TICK_MILLISECONDS = 100;
/**
 * A thread takes as long to start as many tasks take to solve, so a small one is first tried on the caller's.
 * Half of this time is for the search, and half for the check.
 */
const INLINE_MILLISECONDS = 640;
const INLINE_WEIGHTS = 1500;
const INLINE_EXACT_BLOCKS = 13;
/** Without a thread, Ctrl-C goes unheard, so the run must be short. */
const THREADLESS_MILLISECONDS = 10_000;
const STOPPED_EARLY = "the search ended early";

const SCRIPT = new ThreadScript<Job, Message>(
  "engine-thread",
  () => import("#embedded/engine-thread"),
  THREAD_LIMITS,
);

/** Kept from the last run, with its code compiled and warm. It does not hold the process open. */
let idleThread: Thread<Job, Message> | undefined;

function isSmall({ problem, limits, solver }: Task, { name, leads }: Choice): boolean {
  const size = problem.weights.length * problem.bidderCount;
  if (
    leads.some(({ prospect }) => prospect !== "likely") ||
    name === "ilp" ||
    solver === "highs" ||
    size > INLINE_WEIGHTS
  )
    return false;
  // One exact table, which settles a near-tie, could hold the caller for seconds.
  const isLarge = (blocks: Labels): boolean => countParts(blocks) > INLINE_EXACT_BLOCKS;
  const mayTabulate = leads.some((lead) => lead.name === "search") && problem.knowledge.some(isLarge);
  if (mayTabulate && ceiling(problem) > ROUNDED_TOTAL / 4) return false;
  if (leads.length === 0) return problem.weights.length <= 20;
  // Pricing is slow where items far outnumber bidders, and bounds prune least among many mediators.
  if (name === "price") return size <= 150 || problem.weights.length <= 10 * problem.bidderCount;
  const mostProfiles = name === "brute" ? 2e3 : problem.knowledge.length <= 4 ? 1e11 : 1e7;
  return countProfiles(problem, { maxSpeakers: limits.maxSpeakers }) <= mostProfiles;
}

export async function supervise(task: Task, supervision: Supervision): Promise<Outcome & { choice: Choice }> {
  const choice = await chooseEngine(task, supervision.engine);
  await SCRIPT.load();
  const threadless = !idleThread && roomForThreads() === 0;
  const trialEnd = Date.now() + (threadless ? THREADLESS_MILLISECONDS : INLINE_MILLISECONDS);
  const inline = new CheckedLedger(task, {
    deadline: Math.min(supervision.deadline, trialEnd),
    isTrial: trialEnd < supervision.deadline,
  });
  const isTried = platform.mayBlock && (threadless || isSmall(task, choice)) && !supervision.signal?.aborted;
  if (isTried) await runTask(task, choice, inline).catch(skipIfNoRoom);
  else inline.prove(ceiling(task.problem), { rule: "ceiling" });
  if (!inline.proved) throw new Error("the checker refused the ceiling");
  const first = { best: inline.best, proved: inline.proved };
  supervision.onStanding?.(first);
  // A trial that was cut short may hold another of several optima than a whole run would.
  const isOver =
    (isTried && Date.now() < trialEnd && inline.isSettled) ||
    Date.now() >= supervision.deadline ||
    supervision.signal?.aborted;
  const isStuck = !isOver && !idleThread && roomForThreads() === 0;
  if (isStuck) warnOfNoRoom(STOPPED_EARLY, NO_ROOM_FOR_THREAD);
  const outcome =
    isOver || isStuck
      ? { ...first, outOfMemory: isStuck }
      : await runOnThread(task, choice, supervision, first);
  // However early a run is stopped, it does no worse than full disclosure.
  if (outcome.best.value < outcome.proved.bound) inline.offer(task.problem.knowledge);
  return { ...outcome, best: inline.best.value > outcome.best.value ? inline.best : outcome.best, choice };
}

function runOnThread(
  task: Task,
  choice: Choice,
  supervision: Supervision,
  first: Standing,
): Promise<Outcome> {
  const { deadline, signal, onStanding } = supervision;
  // The checker's thread is optional, and starts late, when the engine has taken its own room.
  const threads = platform.sharesMemory && roomForThreads() > 5 ? supervision.threads : 1;
  const stopFlag = platform.sharesMemory ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  const thread = idleThread ?? SCRIPT.start();
  idleThread = undefined;
  let standing = first;
  let outOfMemory = false;
  let endAt = deadline + GRACE_MILLISECONDS;

  return new Promise((resolve, reject) => {
    const finish = (reusable: boolean, error?: unknown): void => {
      clearInterval(ticker);
      signal?.removeEventListener("abort", onAbort);
      thread.listen(undefined);
      if (reusable && !idleThread) idleThread = thread;
      else void thread.end();
      if (error === undefined) resolve({ ...standing, outOfMemory });
      else reject(error);
    };
    const onAbort = (): void => {
      // Without shared memory a busy thread cannot be asked, so there is nothing to wait for.
      if (stopFlag) Atomics.store(stopFlag, 0, 1);
      endAt = Math.min(endAt, Date.now() + (stopFlag ? GRACE_MILLISECONDS : 0));
    };
    const onMessage = (message: Message): void => {
      if (message.kind === "done" && message.noRoom) warnOfNoRoom(STOPPED_EARLY, message.noRoom);
      if (message.kind === "done") {
        outOfMemory = message.outOfMemory;
        finish(true);
      } else if (message.kind === "refused") finish(true, new InputError(message.reason));
      // The thread's profile wins a tie, so that the answer does not depend on how far the first try came.
      else if (message.kind === "incumbent") {
        if (message.incumbent.value >= standing.best.value)
          standing = { ...standing, best: message.incumbent };
      } else if (message.proved.bound <= standing.proved.bound)
        standing = { ...standing, proved: message.proved };
    };
    const onOutOfMemory = (): void => {
      outOfMemory = true;
      finish(false);
    };
    const ticker = setInterval(() => {
      try {
        if (Date.now() >= endAt) finish(false);
        else onStanding?.(standing);
      } catch (error) {
        finish(false, error);
      }
    }, TICK_MILLISECONDS);
    signal?.addEventListener("abort", onAbort);
    if (signal?.aborted) onAbort();
    thread.listen({
      onMessage,
      onError: (error) => finish(false, error),
      onOutOfMemory,
    });
    thread.post({ task, choice, budget: { deadline, stopFlag, threads } });
  });
}
