// One solve of a series, which starts from what is known and does not insist on a slow proof.
import { Deadline, type StopOptions } from "../../core/deadline.js";
import { readReports, toReports } from "../../core/profile.js";
import { Rational } from "../../core/rational.js";
import type { Unsolved } from "../../solve/first-profile.js";
import { type SolveOptions, solve } from "../../solve/solve.js";
import type { Candidate, Found } from "./candidate.js";
import { DEFAULT_GAP, isWithin } from "./margins.js";
import type { Scope } from "./scope.js";

export interface SearchOptions extends StopOptions {
  /** In place of the limit of the scope. */
  readonly maxSignals?: number;
  readonly gap: Rational | undefined;
  readonly start?: Candidate;
  readonly onProgress?: SolveOptions["onProgress"];
}

/** Without a gap from the user, this long goes to a complete proof before the default gap is tried. */
const EXACT_SECONDS = 2;

export function isSettled({ revenue, upperBound }: Found, gap = DEFAULT_GAP): boolean {
  return isWithin(gap, revenue, upperBound);
}

export async function search(scope: Scope, options: SearchOptions): Promise<Found | Unsolved> {
  const { maxSignals = scope.limits.maxSignals, gap, start, signal, onProgress } = options;
  const [{ instance }, limits] = [scope, { ...scope.limits, maxSignals }];
  const deadline = new Deadline(options);
  const attempt = async (more: SolveOptions, from?: Candidate): Promise<Found | Unsolved> => {
    const reports = from && toReports(instance, from.profile);
    const solution = await solve(instance, {
      ...limits,
      ...scope.conditions,
      start: reports,
      signal,
      onProgress,
      ...more,
    });
    if (!("reports" in solution)) return solution;
    const found = scope.candidate(readReports(instance, solution.reports));
    return { ...found, upperBound: Rational.parse(solution.upperBound) };
  };
  // There is one profile, which the checker can evaluate however little time is left.
  if (limits.maxSignals === 1) return attempt({ engine: "brute", signal: undefined });
  if (gap) return attempt({ ...deadline.remaining(), gap: gap.toString() }, start);

  const { timeLimit = Infinity } = deadline.remaining(1 / 3);
  const first = await attempt({ timeLimit: Math.min(timeLimit, EXACT_SECONDS) }, start);
  const isUndecided = "status" in first && first.status === "undecided";
  if (deadline.hasPassed() || ("status" in first ? !isUndecided : isSettled(first))) return first;
  const known = "status" in first ? undefined : first;
  const second = await attempt({ ...deadline.remaining(), gap: DEFAULT_GAP.toString() }, known);
  if ("status" in second || !known) return known ?? second;
  return known.upperBound.compare(second.upperBound) < 0
    ? { ...second, upperBound: known.upperBound }
    : second;
}
