import { stat } from "node:fs/promises";
import { type Command, Option } from "commander";
import { type AlgorithmSummary, type Scoreboard, approximateAll } from "../../batch/scoreboard.js";
import { InputError } from "../../core/errors.js";
import { resolveProfile } from "../../core/evaluate.js";
import { type SignalLimits, toReports, withinLimits } from "../../core/profile.js";
import type { Exact } from "../../core/rational.js";
import { readInstance } from "../../formats/instance-file.js";
import {
  type Comparison,
  type CustomOptions,
  DEFAULT_TIME_LIMIT,
  type RatedApproximation,
  approximate,
  refutesAClaim,
} from "../../studies/approx/approximate.js";
import type { ExpertAnalysis } from "../../studies/approx/expert-analysis.js";
import { answerLimitOption, commandOption, saveFailure } from "../custom.js";
import { interruptible } from "../interrupt.js";
import { jsonOption, maxSignalsOption, maxSpeakersOption, timeLimitOption } from "../options.js";
import { EXIT, printResult, showLimits, showName, showNumber, showTable } from "../output.js";
import { readProfileOption } from "../profiles.js";
import { showProgressBar } from "../progress-bar.js";
import { statusLine } from "../status-line.js";
import { showRatio, showVerdict } from "../verdicts.js";

interface Options extends SignalLimits, CustomOptions {
  readonly command?: string;
  readonly profile?: string;
  readonly timeLimit: number;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .description("compare the approximation algorithms, and your own, with the certified optimum")
    .argument("<path...>", 'an instance ("-" for standard input); or several, a folder or a set of fixtures')
    .addOption(commandOption())
    .addOption(answerLimitOption())
    .addOption(new Option("--profile <path>", "rate these saved reports too").conflicts("command"))
    .addOption(maxSignalsOption())
    .addOption(maxSpeakersOption())
    .addOption(timeLimitOption("after this long, compare with a proved bound").default(DEFAULT_TIME_LIMIT))
    .addOption(jsonOption())
    .action(async (paths: string[], { command, ...options }: Options) => {
      const settings = { ...options, algorithm: command === undefined ? undefined : { command } };
      const isSet = paths.length > 1 || (await stat(paths[0]).catch(() => undefined))?.isDirectory();
      return (isSet ? rateSet(paths, settings) : rateOne(paths[0], settings)).catch(saveFailure);
    });
}

async function rateOne(file: string, options: Options): Promise<void> {
  const instance = await readInstance(file);
  let { algorithm } = options;
  if (options.profile !== undefined) {
    const profile = resolveProfile(instance, await readProfileOption(instance, options.profile));
    if (!withinLimits(profile, options))
      throw new InputError(`the profile breaks the limits: ${showLimits(options)}`);
    algorithm = () => toReports(instance, profile);
  }
  const comparison = await interruptible((signal) =>
    approximate(instance, {
      ...options,
      algorithm,
      signal,
      onProgress: ({ seconds }) => statusLine.show(`looking for the optimum, ${seconds.toFixed(1)} s`),
    }),
  ).finally(statusLine.clear);
  printResult(options, comparison, () => describe(comparison));
  if (refutesAClaim(comparison)) process.exitCode = EXIT.checkFailed;
  else if (comparison.optimum === null || comparison.custom === "stopped") process.exitCode = EXIT.stopped;
}

async function rateSet(paths: readonly string[], options: Options): Promise<void> {
  if (options.profile !== undefined) throw new InputError("--profile fits only one instance");
  const scoreboard = await interruptible((signal) =>
    approximateAll(paths, { ...options, signal, onProgress: showProgressBar }),
  ).finally(statusLine.clear);
  printResult(options, scoreboard, () => describeScoreboard(scoreboard));
  if (scoreboard.refuted.length > 0) process.exitCode = EXIT.checkFailed;
  else if (scoreboard.certified < scoreboard.count) process.exitCode = EXIT.stopped;
}

function showProvedRatio(ratio: Exact | null, isExact: boolean): string {
  return isExact || ratio === null ? showRatio(ratio) : `at most ${showRatio(ratio)}`;
}

function describe(comparison: Comparison<string>): string[] {
  const { optimum, lowerBound, upperBound, algorithms, custom = "answered", expertAnalysis } = comparison;
  const row = (rated: RatedApproximation<string>): string[] => {
    const { name, revenue, ratio, guarantee, holds, tightGuarantee, tightHolds = null } = rated;
    const tight = tightGuarantee ? `; the tight ${tightGuarantee}: ${showVerdict(tightHolds)}` : "";
    return [
      name,
      showNumber(revenue),
      showProvedRatio(ratio, optimum !== null),
      guarantee ?? "none",
      guarantee === null ? "-" : showVerdict(holds) + tight,
    ];
  };
  return [
    optimum === null
      ? `Optimum: not found in time; proved to lie between ${showNumber(lowerBound)} and ${showNumber(upperBound)}`
      : `Optimum: ${showNumber(optimum)}, certified`,
    "",
    ...showTable([
      ["algorithm", "revenue", "ratio", "guarantee", "verdict"],
      ...algorithms.map(row),
      ...(custom === "answered" ? [] : [["custom", custom]]),
    ]),
    ...(expertAnalysis ? ["", ...describeAnalysis(expertAnalysis)] : []),
  ];
}

function describeScoreboard({
  count,
  certified,
  declined,
  refuted,
  algorithms,
  instances,
}: Scoreboard): string[] {
  const row = ({ name, rated, worstRatio, meanRatio, worstInstance }: AlgorithmSummary): string[] => [
    name,
    `${rated}`,
    ...[worstRatio, meanRatio].map((ratio) => showProvedRatio(ratio, certified === instances.length)),
    showName(worstInstance),
  ];
  return [
    `Certified optima: ${certified} of ${count}${instances.length < count ? ", when the run was stopped" : ""}`,
    ...(declined > 0 ? [`Declined by the custom algorithm: ${declined}`] : []),
    ...refuted.map((file) => `A guarantee or lemma is BROKEN on ${showName(file)}`),
    "",
    ...showTable([
      ["algorithm", "rated", "worst ratio", "mean ratio", "worst instance"],
      ...algorithms.map(row),
    ]),
  ];
}

function describeAnalysis(analysis: ExpertAnalysis): string[] {
  return showTable([
    ["On this optimum"],
    ["  f(I0), the part in no single field", showNumber(analysis.leftover)],
    ["  Σ s, the second prices in the fields", showNumber(analysis.secondPrices)],
    ["  Σ φ(A_t)", showNumber(analysis.phi)],
    ["  the sum of the three terms", showNumber(analysis.bound)],
    ["  the cover partition earns", showNumber(analysis.coverRevenue)],
    ["Lemma 3.7: optimum ≤ sum", showVerdict(analysis.lemmaHolds)],
    ["Corollary 3.12: cover ≥ Σ φ(A_t) / 3", showVerdict(analysis.corollaryHolds)],
  ]);
}
