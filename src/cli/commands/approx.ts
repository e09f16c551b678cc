import { stat } from "node:fs/promises";
import { type Command, Option } from "commander";
import { approximateAll } from "../../batch/scoreboard.js";
import { InputError } from "../../core/errors.js";
import { resolveProfile } from "../../core/evaluate.js";
import { type SignalLimits, toReports, withinLimits } from "../../core/profile.js";
import { readInstance } from "../../formats/instance-file.js";
import {
  DEFAULT_TIME_LIMIT,
  type SeveralAlgorithms,
  holdContest,
  refutesAClaim,
} from "../../studies/approx/approximate.js";
import { CertificateFolder } from "../../studies/approx/certificate-folder.js";
import { type ScoreLine, formatScoreTable, scoreLine } from "../../studies/approx/score-line.js";
import { describeComparison, describeScoreboard } from "../approx-text.js";
import { answerLimitOption, saveFailure, warnOfInconsistency } from "../custom.js";
import { interruptible } from "../interrupt.js";
import { jsonOption, maxSignalsOption, maxSpeakersOption, timeLimitOption } from "../options.js";
import { EXIT, printResult, showLimits, writeOutput } from "../output.js";
import { readProfileOption } from "../profiles.js";
import { showProgressBar } from "../progress-bar.js";
import { statusLine } from "../status-line.js";

interface Options extends SignalLimits {
  readonly command?: readonly string[];
  readonly profile?: string;
  readonly timeLimit: number;
  readonly csv?: string;
  readonly certificates?: string;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .description("compare the approximation algorithms, and your own, with the certified optimum")
    .argument("<path...>", 'an instance ("-" for standard input); or several, a folder or a set of fixtures')
    .option(
      "--command <cmd>",
      "your own algorithm: it answers each line of JSON with one (repeatable)",
      (text, earlier: string[] = []) => [...earlier, text],
    )
    .addOption(answerLimitOption())
    .addOption(new Option("--profile <path>", "rate these saved reports too").conflicts("command"))
    .addOption(maxSignalsOption())
    .addOption(maxSpeakersOption())
    .addOption(timeLimitOption("after this long, compare with a proved bound").default(DEFAULT_TIME_LIMIT))
    .option(
      "--csv <path>",
      'save a row of sizes, revenues, ratios and times for each instance ("-" prints it)',
    )
    .option("--certificates <folder>", "save each instance's proof there, as NAME.certificate.json")
    .addOption(jsonOption())
    .action(run);
}

async function run(paths: string[], options: Options): Promise<void> {
  const settings = { ...options, algorithms: (options.command ?? []).map((command) => ({ command })) };
  const isSet = paths.length > 1 || (await stat(paths[0]).catch(() => undefined))?.isDirectory();
  const lines = await (isSet ? rateSet(paths, settings) : rateOne(paths[0], settings)).catch(saveFailure);
  // The answer is printed first, so that a path that cannot be written does not cost it.
  if (options.csv !== undefined) await writeOutput(options.csv, formatScoreTable(lines));
}

async function rateOne(file: string, options: Options & SeveralAlgorithms): Promise<readonly ScoreLine[]> {
  const instance = await readInstance(file);
  let { algorithms } = options;
  if (options.profile !== undefined) {
    const profile = resolveProfile(instance, await readProfileOption(instance, options.profile));
    if (!withinLimits(profile, options))
      throw new InputError(`the profile breaks the limits: ${showLimits(options)}`);
    algorithms = [() => toReports(instance, profile)];
  }
  const proofs =
    options.certificates === undefined ? undefined : await CertificateFolder.open(options.certificates);
  const contest = await interruptible((signal) =>
    holdContest(instance, {
      ...options,
      algorithms,
      signal,
      onProgress: ({ seconds }) => statusLine.show(`looking for the optimum, ${seconds.toFixed(1)} s`),
    }),
  ).finally(statusLine.clear);
  const { comparison } = contest;
  if (options.csv !== "-") printResult(options, comparison, () => describeComparison(comparison));
  warnOfInconsistency(comparison);
  if (refutesAClaim(comparison)) process.exitCode = EXIT.checkFailed;
  else if (comparison.stoppedBy) process.exitCode = EXIT.stopped;
  return [scoreLine(file, instance, contest, await proofs?.save(file, contest.certificate))];
}

async function rateSet(
  paths: readonly string[],
  options: Options & SeveralAlgorithms,
): Promise<readonly ScoreLine[]> {
  if (options.profile !== undefined) throw new InputError("--profile fits only one instance");
  const scoreboard = await interruptible((signal) =>
    approximateAll(paths, { ...options, signal, onProgress: showProgressBar }),
  ).finally(statusLine.clear);
  if (options.csv !== "-") printResult(options, scoreboard, () => describeScoreboard(scoreboard));
  warnOfInconsistency(scoreboard);
  if (scoreboard.refuted.length > 0) process.exitCode = EXIT.checkFailed;
  else if (scoreboard.stoppedBy) process.exitCode = EXIT.stopped;
  return scoreboard.instances;
}
