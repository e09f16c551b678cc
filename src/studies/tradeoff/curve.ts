// The best revenue with 1, 2, 3, … signals for each mediator.
import { Deadline, type StopOptions } from "../../core/deadline.js";
import { type Labels, canonical } from "../../core/partition.js";
import type { Rational } from "../../core/rational.js";
import { signalNumbers } from "../../core/traffic.js";
import type { Progress } from "../../solve/solve.js";
import { type Candidate, type Found, highest } from "./candidate.js";
import { DEFAULT_GAP, SIMPLER_MARGIN, STEP_MARGIN, isWithin } from "./margins.js";
import type { Scope } from "./scope.js";
import { isSettled, search } from "./search.js";

export interface Step extends Found {
  readonly maxSignals: number;
}

export interface Curve {
  /**
   * For 1 signal and up, without those for which no profile was found to meet the conditions. There is at least one.
   * Neither revenues nor bounds ever fall, and none is above that of `best`.
   */
  readonly steps: readonly Step[];
  /** With any number of signals that the limits allow. */
  readonly best: Found;
  /** Whether the steps went on until more signals gained next to nothing. */
  readonly levelled: boolean;
}

export interface CurveOptions extends StopOptions {
  readonly gap: Rational | undefined;
  readonly mostSteps?: number;
  readonly onProgress?: (maxSignals: number, progress: Progress) => void;
}

/** `best` is the outcome of a search in the whole scope, on which the steps may improve. */
export async function traceCurve(scope: Scope, best: Found, options: CurveOptions): Promise<Curve> {
  const { gap, mostSteps = Infinity, onProgress } = options;
  const deadline = new Deadline(options);
  const lastStep = Math.min(
    scope.candidate(scope.plainProfile("full")).signals,
    scope.limits.maxSignals ?? Infinity,
  );
  const found: Step[] = [];
  let isUndecided = false;
  for (let maxSignals = 1; ; maxSignals++) {
    const isAnswered = maxSignals === lastStep || (best.signals <= maxSignals && isSettled(best, gap));
    const wasHard = found.some(({ revenue, upperBound }) => !revenue.equals(upperBound));
    const needsStart = !isAnswered && maxSignals > 1;
    const starts = (needsStart ? [...found, coarsened(scope, best, maxSignals)] : []).filter(({ profile }) =>
      scope.admits(profile),
    );
    const step = isAnswered
      ? best
      : await search(scope, {
          // The first steps get most, since the advice is likely to be among them, but no step starves.
          ...deadline.remaining(1 / (maxSignals + 1)),
          maxSignals,
          gap: gap ?? (wasHard ? DEFAULT_GAP : undefined),
          start: starts.length > 0 ? bestWithin(starts, maxSignals) : undefined,
          onProgress: onProgress && ((progress) => onProgress(maxSignals, progress)),
        });
    if ("status" in step) isUndecided ||= step.status === "undecided";
    else found.push({ ...step, maxSignals });
    const curve = reconcile(found.length > 0 ? found : [{ ...best, maxSignals: best.signals }], best);
    const levelled = isAnswered || (found.length > 0 && hasLevelled(curve));
    if (levelled || maxSignals >= mostSteps || (await deadline.poll()))
      return { ...curve, levelled: levelled && !isUndecided };
  }
}

/**
 * Each mediator keeps its likeliest signals, and pools the others. A long attribute earns most by its first few.
 * The result may break a condition.
 */
function coarsened(scope: Scope, { profile }: Candidate, maxSignals: number): Candidate {
  const pool = (report: Labels, mediator: number): Labels => {
    if (scope.isPublic(mediator)) return report;
    const numbers = signalNumbers(scope.instance, report);
    return canonical(report.map((part) => Math.min(numbers[part], maxSignals)));
  };
  return scope.candidate(profile.map(pool));
}

function bestWithin(candidates: readonly Candidate[], maxSignals: number): Candidate {
  const allowed = candidates.filter(({ signals }) => signals <= maxSignals);
  return highest(allowed, ({ revenue }) => revenue);
}

/** A profile serves every step that allows its signals, and a bound every step that allows fewer. */
function reconcile(found: readonly Step[], best: Found): Omit<Curve, "levelled"> {
  const all = [...found, best];
  let { upperBound } = best;
  const steps = new Array<Step>(found.length);
  for (let index = found.length - 1; index >= 0; index--) {
    const { maxSignals, upperBound: own } = found[index];
    if (own.compare(upperBound) < 0) upperBound = own;
    steps[index] = { ...bestWithin(all, maxSignals), upperBound, maxSignals };
  }
  return { steps, best: { ...bestWithin([best, ...found], Infinity), upperBound: best.upperBound } };
}

/** One flat step is not enough while the best is far off, since it may take two more signals to gain anything. */
function hasLevelled({ steps, best }: Omit<Curve, "levelled">): boolean {
  const [last, before] = steps.slice(-2).reverse() as [Step, Step?];
  if (isWithin(STEP_MARGIN, last.revenue, best.upperBound)) return true;
  const isFlat = before !== undefined && isWithin(STEP_MARGIN, before.revenue, last.revenue);
  return isFlat && isWithin(SIMPLER_MARGIN, last.revenue, best.revenue);
}
