import { SAT_NAMES, type SatName } from "../sat/names.js";
import { CONDITION_KEYS, type Conditions, type NoConditions, conditionsEntry } from "../core/conditions.js";
import { guardOf } from "../core/constraints.js";
import { asOneOf, asSeconds, asWholeNumber } from "../core/document.js";
import { InputError, quote } from "../core/errors.js";
import type { ProfileInput } from "../core/evaluate.js";
import { Instance, type InstanceInput, nameParts } from "../core/instance.js";
import { refine } from "../core/partition.js";
import { platform } from "../core/platform/index.js";
import { type Report, type SignalLimits, readLimits, toReports } from "../core/profile.js";
import type { Exact } from "../core/rational.js";
import { restrict } from "../core/restricted.js";
import { didYouMean } from "../core/spelling.js";
import { fromUnits } from "../core/weights.js";
import { LIMIT_KEYS, type OptionKeys, STOP_KEYS, warnOfUnused } from "../core/option-keys.js";
import { type RankedProfile, listingOf } from "./best/listing.js";
import { rank, readBest } from "./best/rank.js";
import { type Unsolved, findStart } from "./first-profile.js";
import { ENGINE_NAMES, type EngineName, SOLVER_NAMES, type SolverName } from "./engine.js";
import { type StopCause, gapOf, isWithinGap, readGap } from "./gap.js";
import { mergeNeedless } from "./merge.js";
import { type Host, supervise } from "./run/supervisor.js";
import type { Standing } from "./run/threaded-run.js";
import { type Estimate, type Stats, estimateOf, statsOf } from "./stats.js";
import { CERTIFICATE_FORMAT, type Certificate } from "../proof/certificate.js";

export interface SolveOptions extends SignalLimits {
  /** Default "auto", which chooses from the instance's structure. */
  readonly engine?: EngineName;
  /** The back-end of the "ilp" engine. Default "glpk". */
  readonly solver?: SolverName;
  /** The back-end of the SAT layer. Default "cadical". */
  readonly sat?: SatName;
  /** In seconds. When it passes, the best profile so far is returned with a proved bound. Default: none. */
  readonly timeLimit?: number;
  /** Stop once the bound is proved within this share of the revenue: 0.01, "0.01" or "1%". Default: 0. */
  readonly gap?: number | string;
  /** A profile within the limits that meets the conditions. The answer earns at least as much. */
  readonly start?: ProfileInput;
  /** Also list so many best different joint partitions, up to 1,000, and decide whether the optimum is unique. */
  readonly best?: number;
  /** How many threads search and check. A run that ends by itself gives the same answer on any number. Default: one for each core. */
  readonly threads?: number;
  /** Aborting acts like the time limit: the promise resolves with what is proved so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Adds `stats` to the solution. */
  readonly stats?: boolean;
}

const OPTION_KEYS: OptionKeys<SolveOptions & Conditions> = {
  ...CONDITION_KEYS,
  ...LIMIT_KEYS,
  ...STOP_KEYS,
  engine: true,
  solver: true,
  sat: true,
  gap: true,
  start: true,
  best: true,
  threads: true,
  onProgress: true,
  stats: true,
};

export interface Progress {
  readonly revenue: Exact;
  readonly upperBound: Exact;
  readonly seconds: number;
  /** Where one can be made. */
  readonly estimate?: Estimate;
}

export interface Solution {
  /** "certified" only when the checker has accepted a proof that `revenue` equals `upperBound`, and under `best` that no joint partition which is left out earns more than the last. */
  readonly status: "certified" | "bounded";
  readonly revenue: Exact;
  readonly upperBound: Exact;
  /** (upperBound − revenue) / upperBound, and "0" for 0/0. */
  readonly gap: Exact;
  readonly stoppedBy: StopCause;
  readonly reports: readonly Report[];
  readonly jointPartition: readonly (readonly string[])[];
  /** Under `best`: best first, beginning with the solution's own. A certified list is shorter than asked only if there are no more. */
  readonly best?: readonly RankedProfile[];
  /** Under `best`: whether only one joint partition earns the optimum, and null if that is not decided. */
  readonly unique?: boolean | null;
  /** The engine whose proof this is, or else the one that led the run. */
  readonly engine: Exclude<EngineName, "auto">;
  /** Measured wall-clock time. */
  readonly seconds: number;
  /** When it was stopped by "work": the estimate on which the run was given up, unless no proof was in sight at all. */
  readonly estimate?: Estimate;
  readonly stats?: Stats;
  readonly certificate: Certificate;
}

/** A misspelt limit would give the optimum of another problem. Other keys may be meant for other functions. */
function refuseMisspelt(options: SolveOptions): void {
  const known = Object.keys(OPTION_KEYS);
  for (const key of Object.keys(options)) {
    const hint = known.includes(key) ? "" : didYouMean(key, known);
    if (hint) throw new InputError(`there is no option ${quote(key)}${hint}`);
  }
}

/**
 * Finds the reports that earn most, with a proof that the checker has accepted. Rejects with an InputError
 * if the instance or the options are at fault, or the engine that was asked for cannot take the instance.
 * Only under conditions can there be no reports to give.
 */
export function solve(input: InstanceInput, options?: SolveOptions & NoConditions): Promise<Solution>;
export function solve(
  input: InstanceInput,
  options?: SolveOptions & Conditions,
): Promise<Solution | Unsolved>;
export function solve(
  input: InstanceInput,
  options: SolveOptions & Conditions = {},
): Promise<Solution | Unsolved> {
  return solveOn(undefined, input, options);
}

export async function solveOn(
  host: Host | undefined,
  input: InstanceInput,
  options: SolveOptions & Conditions,
): Promise<Solution | Unsolved> {
  const start = Date.now();
  const seconds = (): number => (Date.now() - start) / 1000;
  const instance = Instance.from(input);
  refuseMisspelt(options);
  warnOfUnused("solve", options, OPTION_KEYS);
  const limits = readLimits(options);
  const { engine = "auto", solver = "glpk", sat = "cadical", timeLimit = Infinity } = options;
  const { signal, onProgress, threads = platform.cores() } = options;
  const gap = readGap(options.gap ?? 0);
  const count = readBest(options.best, { hasGap: !gap.isZero(), hasHost: host !== undefined });
  const stated = conditionsEntry(options);
  const restrictions = { ...limits, ...stated.conditions };
  const restricted = restrict(instance, restrictions);
  const first = await findStart(instance, restrictions, restricted, {
    start: options.start,
    sat,
    timeLimit,
    signal,
  });
  if ("status" in first) return first;
  const task = {
    problem: restricted.problem,
    limits: restricted.constraints,
    solver: asOneOf(solver, SOLVER_NAMES, "solver"),
    sat: asOneOf(sat, SAT_NAMES, "sat"),
    gap: gap.toString(),
    start: first.start,
  };
  const exact = (units: bigint): Exact => fromUnits(instance, units).toString();
  const progressOf = ({ best, proved, tally }: Standing): Progress => {
    const estimate = best.value < proved.bound && estimateOf(tally, seconds());
    return {
      revenue: exact(best.value),
      upperBound: exact(proved.bound),
      seconds: seconds(),
      ...(estimate && { estimate }),
    };
  };
  const supervision = {
    engine: asOneOf(engine, ENGINE_NAMES, "engine"),
    deadline: start + 1000 * asSeconds(timeLimit, "timeLimit"),
    threads: asWholeNumber(threads, "threads", 1),
    host,
    signal,
  };
  const standing = await supervise(task, {
    ...supervision,
    onStanding: onProgress && ((current) => onProgress(progressOf(current))),
  });

  const merged = mergeNeedless(task.problem.weights, standing.best, guardOf(task.problem, task.limits));
  const { bound } = standing.proved;
  const onStanding = onProgress && ((): void => onProgress(progressOf({ ...standing, best: merged })));
  const ranked =
    count === undefined
      ? undefined
      : await rank(task, count, { best: merged, bound }, { ...supervision, onStanding });
  const best = ranked?.entries[0] ?? merged;
  const listing = ranked && listingOf(instance, restricted, ranked, bound);
  const isCertified = listing ? listing.isCertified : best.value === bound;
  const last = progressOf({ ...standing, best });
  const { revenue, upperBound, estimate } = last;
  const profile = restricted.onItems(best.profile);
  const reports = toReports(instance, profile);
  const stoppedBy = (): StopCause => {
    if (isCertified) return "proof";
    if (!listing && isWithinGap({ revenue, upperBound }, task.gap)) return "gap";
    if (ranked?.isOutOfReach) return "work";
    if (signal?.aborted) return "signal";
    if (standing.outOfMemory || ranked?.outOfMemory) return "memory";
    return timeLimit === Infinity ? "work" : "time";
  };
  onProgress?.(last);
  return {
    status: isCertified ? "certified" : "bounded",
    revenue,
    upperBound,
    gap: gapOf({ revenue, upperBound }).toString(),
    stoppedBy: stoppedBy(),
    reports,
    jointPartition: nameParts(instance, refine(instance.items.length, profile)),
    ...(listing && { best: listing.best, unique: listing.unique }),
    engine: standing.proved.engine,
    seconds: seconds(),
    ...(estimate && stoppedBy() === "work" && { estimate }),
    ...(options.stats && { stats: statsOf(standing.tally, seconds(), exact) }),
    certificate: {
      format: CERTIFICATE_FORMAT,
      revenue,
      upperBound,
      reports,
      limits,
      ...stated,
      proof: standing.proved.proof,
      ...(listing && { best: listing.claim }),
    },
  };
}
