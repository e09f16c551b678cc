// A good profile without a proof: simulated annealing over the signals of single blocks.
import { canonical } from "../../core/partition.js";
import type { Problem } from "../../core/problem.js";
import { type Profile, type SignalLimits, silentProfile, withinLimits } from "../../core/profile.js";
import { profileValue, secondPrice, sumBids } from "../../core/revenue.js";
import { Random } from "../../core/random.js";
import { Rounding } from "../../bounds/rounding.js";
import { JointTracker } from "./joint-tracker.js";
import { Mover } from "./mover.js";

export interface LocalSearchOptions {
  readonly limits?: SignalLimits;
  /** How long to search, in steps of about 3 ns. The same work always gives the same profile. */
  readonly work?: number;
  readonly seed?: number;
  readonly shouldStop?: () => boolean;
}

/** A run makes about this many moves for each block before it starts again from where it is, hot. */
const MOVES_PER_BLOCK = 150;
const WARM_RUN_DIVISOR = 30;
const WORK_PER_CLOCK_READING = 1e6;

/** Enough for a few runs on a small problem, and for a few moves of each block on a large one. */
export function usualWork({ weights, bidderCount }: Problem): number {
  return Math.min(3000 * weights.length * (bidderCount + 10), 2e7 + 50 * weights.length * bidderCount);
}

/** The best profile met, on atoms and within the limits. It starts from the better of silence and full disclosure. */
export function localSearch(problem: Problem, options: LocalSearchOptions = {}): Profile {
  const { limits = {}, work = usualWork(problem), seed = 1, shouldStop = () => false } = options;
  const { weights, knowledge, bidderCount } = problem;
  const able = [...knowledge.keys()].filter((mediator) => knowledge[mediator].includes(1));
  if (bidderCount < 2 || able.length === 0 || limits.maxSignals === 1 || limits.maxSpeakers === 0) {
    return silentProfile(weights.length, knowledge.length);
  }
  const random = new Random(seed);
  const tracker = new JointTracker(new Rounding(problem), random);
  const mover = new Mover(tracker, random, able, limits);
  if (
    withinLimits(knowledge, limits) &&
    profileValue(weights, knowledge) > secondPrice(sumBids(weights, [...weights.keys()]))
  ) {
    mover.discloseAll();
  }
  const fullRun = MOVES_PER_BLOCK * 4 * able.length * weights.length * (bidderCount + 10);
  const runWork = Math.min(work, fullRun);
  // With too little work to recover from it, heat would only spoil the start.
  const firstHeat = Math.min(1, (WARM_RUN_DIVISOR * runWork) / fullRun);
  const totalWork = runWork * Math.round(work / runWork);
  const snapshot = (): Int32Array[] => tracker.signalOfBlock.map((signals) => signals.slice());
  let [bestValue, best] = [tracker.value, snapshot() as Int32Array[] | undefined];
  let [usualLoss, nextReading] = [0, 0];

  tracker.work = 0;
  while (tracker.work < totalWork) {
    if (tracker.work >= nextReading) {
      if (shouldStop()) break;
      nextReading = tracker.work + WORK_PER_CLOCK_READING;
    }
    const before = tracker.value;
    const isAllowed = mover.propose();
    const loss = before - tracker.value;
    // The heat follows the median loss of a move, so it needs no knowledge of the weights' scale.
    if (loss > 0) usualLoss = usualLoss === 0 ? loss : usualLoss * (loss > usualLoss ? 1.02 : 0.98);
    const heat = firstHeat * usualLoss * (1 - (tracker.work % runWork) / runWork);
    if (!isAllowed || loss > heat * (random.next() / 2 ** 32) ** 2) mover.undo();
    else if (tracker.value > bestValue) [bestValue, best] = [tracker.value, undefined];
    // The best profile is copied only when the search is about to leave it.
    else if (loss > 0 && !best) best = mover.before(snapshot());
  }
  const signals = best ?? snapshot();
  return knowledge.map((blocks, mediator) => canonical(blocks.map((block) => signals[mediator][block])));
}
