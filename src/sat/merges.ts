// Which merges can the mediators produce? Answered with reports, or with a minimal conflict.
import type { Labels } from "../core/partition.js";
import { type Profile, type SignalLimits, withinLimits } from "../core/profile.js";
import type { Condition, Pair } from "./conditions.js";
import { MergeEncoding } from "./merge-encoding.js";
import { shrinkCore } from "./minimal-core.js";
import { type SatOptions, withSolver } from "./with-solver.js";

export type { Condition };

export interface MergeOptions extends SatOptions {
  readonly limits: SignalLimits;
}

/** A conflict lists positions among the conditions, ascending. Only a stop leaves it short of minimal. */
export type MergeAnswer = { profile: Profile } | { conflict: number[]; minimal: boolean };

/**
 * Reports on the elements 0..size-1 that meet the conditions within the limits, or the positions of a
 * minimal set of conditions that no reports meet. Undefined if stopped.
 */
export async function decideMerges(
  knowledge: readonly Labels[],
  size: number,
  conditions: readonly Condition[],
  options: MergeOptions,
): Promise<{ profile: Profile } | { conflict: number[] } | undefined> {
  const answer = await searchMerges(knowledge, size, conditions, options);
  if (!answer || "profile" in answer) return answer;
  return answer.minimal ? { conflict: answer.conflict } : undefined;
}

/**
 * As `decideMerges`, but a stop while a conflict is being shrunk does not lose it. A conflict under the
 * limits that the caller has proved already saves the search for one.
 */
export function searchMerges(
  knowledge: readonly Labels[],
  size: number,
  conditions: readonly Condition[],
  options: MergeOptions,
  knownConflict?: readonly number[],
): Promise<MergeAnswer | undefined> {
  const encoding = new MergeEncoding(knowledge, conditions);
  const { formula, selectors } = encoding;
  return withSolver(formula, options, async (solver) => {
    // The limits wait: a conflict that does not need them is found without search, and is easier to follow.
    let answer = await solver.solve(selectors);
    if (answer && "model" in answer) {
      if (encoding.addLimits(options.limits)) {
        const core = knownConflict?.map((index) => selectors[index]);
        answer = core ? { core } : await solver.solve(selectors);
      }
    } else if (answer && Object.keys(options.limits).length > 0) {
      answer = await shrinkCore(formula, solver, selectors, answer.core);
      encoding.addLimits(options.limits);
    }
    if (!answer) return undefined;
    if ("core" in answer) {
      const { core, minimal } = await shrinkCore(formula, solver, selectors, answer.core);
      return { conflict: core.map((selector) => selector - 1).sort((a, b) => a - b), minimal };
    }
    const { model } = answer;
    const reports = encoding.reports.map((report) => report.read(model));
    const profile = silenceNeedless(reports, size, conditions);
    if (
      !withinLimits(profile, options.limits) ||
      !conditions.every((condition) => meets(profile, condition))
    ) {
      throw new Error(`the model that ${options.sat} found does not answer the question`);
    }
    return { profile };
  });
}

function separates(report: Labels, [first, second]: Pair): boolean {
  return report[first] !== report[second];
}

function meets(profile: Profile, { kind, pair }: Condition): boolean {
  return profile.some((report) => separates(report, pair)) === (kind === "apart");
}

/** Silences, from the last to the first, each mediator without whom every pair asked apart stays apart. */
function silenceNeedless(profile: Profile, size: number, conditions: readonly Condition[]): Profile {
  const pairs = conditions.filter(({ kind }) => kind === "apart").map(({ pair }) => pair);
  const separators = pairs.map((pair) => profile.filter((report) => separates(report, pair)).length);
  const silence = new Int32Array(size);
  const keepOrSilence = (report: Labels): Labels => {
    if (pairs.some((pair, index) => separators[index] === 1 && separates(report, pair))) return report;
    pairs.forEach((pair, index) => (separators[index] -= Number(separates(report, pair))));
    return silence;
  };
  return profile.toReversed().map(keepOrSilence).reverse();
}
