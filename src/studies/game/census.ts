// Counts the equilibria as the search finds them, and passes on only those that the answer needs.
import { samePartition } from "../../core/partition.js";
import type { Problem } from "../../core/problem.js";
import { type Profile, silentProfile } from "../../core/profile.js";
import { profileValue } from "../../core/revenue.js";
import { takeTurns } from "./play.js";
import { type Finding, searchEquilibria } from "./search.js";
import { placementCounter } from "./weightless.js";

export interface CensusTask {
  readonly problem: Problem;
  /** For each mediator, its blocks that hold no atom. */
  readonly weightless: readonly number[];
  /** How many equilibria are wanted in full. */
  readonly list: number;
}

export interface FoundEquilibrium {
  /** On atoms. */
  readonly profile: Profile;
  /** In units of weight. */
  readonly value: bigint;
}

export interface Tally {
  /** Of equilibria on items. */
  readonly count: bigint;
  /** The share of the search that is done. */
  readonly searched: number;
  /** Present when the latest one belongs in the list, or is the best or the worst so far. */
  readonly found?: FoundEquilibrium;
}

const TALLY_MILLISECONDS = 100;

/** The dynamics find one equilibrium quickly, so a search that is stopped early has something to show. */
function* quickOneFirst(problem: Problem): Generator<Finding> {
  let quick = silentProfile(problem.weights.length, problem.knowledge.length);
  for (const { move } of takeTurns({ problem, profile: quick }))
    if (move) quick = quick.with(move.mediator, move.report);
  yield quick;
  for (const finding of searchEquilibria(problem)) {
    if (typeof finding === "number" || finding.some((report, index) => !samePartition(report, quick[index])))
      yield finding;
  }
}

export function* takeCensus({ problem, weightless, list }: CensusTask): Generator<Tally> {
  const countPlacements = placementCounter(weightless);
  let [count, searched, nextTally] = [0n, 0, 0];
  let [lowest, highest]: (bigint | undefined)[] = [];
  for (const finding of quickOneFirst(problem)) {
    let found: FoundEquilibrium | undefined;
    if (typeof finding === "number") {
      searched = finding;
    } else {
      const value = profileValue(problem.weights, finding);
      if (count < list) found = { profile: finding, value };
      if (lowest === undefined || value < lowest) [lowest, found] = [value, { profile: finding, value }];
      if (highest === undefined || value > highest) [highest, found] = [value, { profile: finding, value }];
      count += countPlacements(finding);
    }
    if (!found && Date.now() < nextTally) continue;
    nextTally = Date.now() + TALLY_MILLISECONDS;
    yield { count, searched, found };
  }
  yield { count, searched: 1 };
}
