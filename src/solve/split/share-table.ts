// Under a least share, the usual bound is far too high, as it sells most atoms alone or in pairs. A table that knows
// the share is tight, but its cost grows fast with the share. So it may have to make do with a smaller one.
import { countProfiles } from "../../core/enumeration.js";
import { type Exact, Rational } from "../../core/rational.js";
import type { Task } from "../engine.js";
import { SPLIT_TUNING } from "./tuning.js";

export interface ShareTable {
  readonly share: Exact;
  readonly work: number;
}

/** Probabilities are estimated to 1 in this many. */
const STEPS = 1000;
/** Of trying a bundle on one entry, with the lanes of a vector that it leaves unused. */
const ENTRY_WORK = 1 / 20;

/** The table for a search of so much work. Undefined if it would cost too much, or if no set would be small in it. */
export function chooseShareTable({ problem, limits }: Task, searchWork: number): ShareTable | undefined {
  const { minShare } = limits;
  const { shareTableWork, shareTableFactor, leastWork, workPerProfile } = SPLIT_TUNING;
  if (!minShare || problem.weights.length > SPLIT_TUNING.largestTable) return undefined;
  const entries = 2 ** problem.weights.length;
  const pricing = entries * (2 + problem.bidderCount / 2);
  // No table saves more than it takes to visit every profile.
  const budget = Math.min(
    Math.max(shareTableWork, shareTableFactor * searchWork),
    leastWork + workPerProfile * countProfiles(problem, limits),
  );
  if (pricing > budget) return undefined;
  const total = minShare.masses.reduce((sum, mass) => sum + mass);
  const stepsOf = (mass: bigint): number => Number((mass * BigInt(STEPS)) / total);
  // By mass, the part of a table's entries that the sets of that mass are tried on, added up.
  const reach = new Float64Array(STEPS + 1).fill(1, 0, 1);
  for (const mass of minShare.masses.map(stepsOf))
    for (let sum = STEPS; sum >= mass; sum--) reach[sum] += reach[sum - mass] / 2;
  // A set that is too small to be cut in two always beats its parts, and a larger one seldom does.
  const workOf = (least: number): number =>
    pricing + ENTRY_WORK * entries * reach.subarray(least, 2 * least).reduce((sum, part) => sum + part, 0);
  let least = stepsOf(minShare.least) + 1;
  while (least > 0 && workOf(least) > budget) least = Math.floor(least * SPLIT_TUNING.shareRetreat);
  const isSmall = (mass: bigint): boolean => mass > 0n && mass < minShare.least && stepsOf(mass) < least;
  return minShare.masses.some(isSmall)
    ? { share: Rational.of(least, STEPS).toString(), work: workOf(least) }
    : undefined;
}
