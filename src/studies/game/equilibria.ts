import type { StopOptions } from "../../core/deadline.js";
import { asWholeNumber } from "../../core/document.js";
import { countProfiles } from "../../core/enumeration.js";
import type { Instance, InstanceInput } from "../../core/instance.js";
import { type Report, toReports } from "../../core/profile.js";
import { type Exact, Rational, ratio } from "../../core/rational.js";
import { fromUnits } from "../../core/weights.js";
import { STOP_KEYS, warnOfUnused } from "../../core/option-keys.js";
import { solve } from "../../solve/solve.js";
import { runJob } from "./background.js";
import type { FoundEquilibrium, Tally } from "./census.js";
import { type Ending, Setting } from "./setting.js";
import { allPlacements, countWeightless } from "./weightless.js";

export const DEFAULT_LIST = 1000;
/** The default list is shorter where it would hold more item names than this. */
const LISTED_NAMES = 2_000_000;

export interface EquilibriaOptions extends StopOptions {
  /** How many equilibria to list with their reports. All are counted. Default 1,000, or fewer if they are long. */
  readonly list?: number;
  /** Gets the count so far, and roughly the share of the search that is done. */
  readonly onProgress?: (progress: { count: Exact; searched: number }) => void;
}

export interface Equilibrium {
  readonly revenue: Exact;
  readonly reports: readonly Report[];
}

/** Whatever is not proved is null. */
export interface Equilibria extends Ending {
  /** True when all equilibria were found and the optimum was certified. */
  readonly complete: boolean;
  readonly allFound: boolean;
  /** How many equilibria were found. Null past 2^53, where only `exactCount` can hold it. */
  readonly count: number | null;
  readonly exactCount: Exact;
  readonly bestRevenue: Exact | null;
  readonly worstRevenue: Exact | null;
  readonly optimum: Exact | null;
  /** On the optimum, accepted by the checker. */
  readonly upperBound: Exact;
  readonly priceOfAnarchy: Exact | null;
  readonly priceOfStability: Exact | null;
  /** The best and the worst of those found. */
  readonly best: Equilibrium | null;
  readonly worst: Equilibrium | null;
  /** The first `list` that were found. */
  readonly equilibria: readonly Equilibrium[];
}

function* onItems(instance: Instance, found: readonly FoundEquilibrium[]): Generator<Equilibrium, null> {
  for (const { profile, value } of found) {
    const revenue = fromUnits(instance, value).toString();
    for (const placed of allPlacements(instance, profile))
      yield { revenue, reports: toReports(instance, placed) };
  }
  return null;
}

function price(optimum: Exact | null, revenue: Exact | null): Exact | null {
  if (optimum === null || revenue === null) return null;
  return ratio(Rational.parse(optimum), Rational.parse(revenue))?.toString() ?? null;
}

/** All pure equilibria of the Shapley game, weak ones included, and the prices of anarchy and stability. */
export async function equilibria(input: InstanceInput, options: EquilibriaOptions = {}): Promise<Equilibria> {
  warnOfUnused("equilibria", options, { ...STOP_KEYS, list: true, onProgress: true });
  // If one of the two searches fails, the other must not keep the process alive.
  const failure = new AbortController();
  const signal = AbortSignal.any(options.signal ? [options.signal, failure.signal] : [failure.signal]);
  const setting = new Setting(input, { timeLimit: options.timeLimit, signal });
  setting.requireFewBlocks();
  const { instance, problem, deadline } = setting;
  const fitting = Math.ceil(LISTED_NAMES / (instance.items.length * instance.mediators.length));
  const list = asWholeNumber(options.list ?? Math.min(DEFAULT_LIST, fitting), "list");

  const found: FoundEquilibrium[] = [];
  let count = 0n;
  const onResult = (tally: Tally): void => {
    count = tally.count;
    if (tally.found) found.push(tally.found);
    options.onProgress?.({ count: count.toString(), searched: tally.searched });
  };
  const weightless = countWeightless(instance);
  const evaluations = weightless.reduce((sum, blocks) => sum + blocks ** 2, countProfiles(problem, {}));
  const [solution, allFound] = await Promise.all([
    solve(instance, deadline.remaining()),
    runJob("takeCensus", { problem, weightless, list }, { evaluations, deadline, onResult }),
  ]).catch((error: unknown) => {
    failure.abort();
    throw error;
  });

  const listed: Equilibrium[] = [];
  for (const equilibrium of onItems(instance, found)) {
    if (listed.length === list) break;
    listed.push(equilibrium);
  }
  const [best, worst] = [1n, -1n].map((direction) => {
    const ranked = found.toSorted((first, second) => Number(direction * (second.value - first.value)));
    return onItems(instance, ranked).next().value;
  });

  // Nothing earns more than the bound, and no equilibrium less than silence, so these need no full search.
  const reachesBound = best?.revenue === solution.upperBound;
  const reachesSilence = worst?.revenue === setting.silentRevenue.toString();
  const optimum = solution.status === "certified" || reachesBound ? solution.upperBound : null;
  const bestRevenue = best && (allFound || reachesBound) ? best.revenue : null;
  const worstRevenue = worst && (allFound || reachesSilence) ? worst.revenue : null;
  return {
    ...setting.ending(allFound, optimum === null ? solution : {}),
    allFound,
    count: count <= Number.MAX_SAFE_INTEGER ? Number(count) : null,
    exactCount: count.toString(),
    bestRevenue,
    worstRevenue,
    optimum,
    upperBound: solution.upperBound,
    priceOfAnarchy: price(optimum, worstRevenue),
    priceOfStability: price(optimum, bestRevenue),
    best,
    worst,
    equilibria: listed,
  };
}
