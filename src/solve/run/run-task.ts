// One run from start to end: a first bound, a first profile, and then the exact engine.
import { countProfiles } from "../../core/enumeration.js";
import { ceiling } from "../../proof/mixed-rule.js";
import { type Choice, loadEngine } from "../choice.js";
import type { Task } from "../engine.js";
import type { CheckedLedger } from "./ledger.js";
import { localSearch, usualWork } from "../local/local-search.js";
import { boundByProgram, boundBySubgradient } from "../mixed-bound.js";

/** With fewer profiles than this, the fast engines are done before a heuristic would have helped. */
const FEW_PROFILES = 1e7;
/** With more, a search is unlikely to finish, and the first bound and profile are what will be returned. */
const TOO_MANY_PROFILES = 1e18;
const HOPELESS_ROUNDS = 4;

export async function runTask(task: Task, { name, hopeless }: Choice, ledger: CheckedLedger): Promise<void> {
  const { problem, limits } = task;
  const isSettled = (): boolean => ledger.isSettled;
  /** A stop that spares the rest of the time. A very short run is not divided: it should not hang on the clock. */
  const afterShare = (share: number): (() => boolean) => {
    const spared = ledger.secondsLeft() < 1 ? 0 : (1 - share) * ledger.secondsLeft();
    return () => ledger.shouldStop() || ledger.secondsLeft() < spared;
  };
  ledger.prove(ceiling(problem), { rule: "ceiling" });
  if (problem.bidderCount < 2 || problem.weights.length < 2) return;

  const profiles = countProfiles(problem, limits);
  if (hopeless || name === "ilp" || profiles > FEW_PROFILES) {
    const isDoubtful = hopeless || (name === "search" && profiles > TOO_MANY_PROFILES);
    // Pricing finds its own profiles and bounds early, unless it is large.
    const effort = isDoubtful ? 1 : name === "price" && problem.weights.length <= 200 ? 0.02 : 0.15;
    boundBySubgradient(problem, ledger, 2e6 * effort, afterShare(0.3));

    ledger.offer(
      localSearch(problem, { limits, work: effort * usualWork(problem), shouldStop: afterShare(0.5) }),
    );
  }
  if (!hopeless) {
    // The reference engines always give a proof of their own.
    if (name === "ilp" || name === "brute" || !isSettled()) await (await loadEngine(name)).run(task, ledger);
    return;
  }
  boundBySubgradient(problem, ledger, 5e7, afterShare(0.3));
  for (let round = 1; round <= HOPELESS_ROUNDS && !isSettled() && !ledger.shouldStop(); round++) {
    const work = usualWork(problem) * 3 ** round;
    ledger.offer(
      localSearch(problem, { limits, work, seed: round + 1, shouldStop: () => ledger.shouldStop() }),
    );
    if (round === 2) await boundByProgram(problem, ledger);
  }
}
