import { type Command, Option } from "commander";
import { type BatchOptions, type BatchSummary, batch } from "../../batch/batch.js";
import { type BatchLine, formatLine } from "../../batch/result-line.js";
import { ENGINE_NAMES } from "../../solve/engine.js";
import { type ConditionOptions, addConditionOptions, readLooseConditions } from "../conditions.js";
import { interruptible } from "../interrupt.js";
import { gapOption, jsonOption, maxSignalsOption, maxSpeakersOption, timeLimitOption } from "../options.js";
import { EXIT, notice, printResult, showName } from "../output.js";
import { jobsOption, memoryLimitOption } from "../pool-options.js";
import { readLooseProfile, startOption } from "../profiles.js";
import { showProgressBar } from "../progress-bar.js";
import { statusLine } from "../status-line.js";

export function define(command: Command): void {
  command
    .description("solve many instances, on this machine or through Redis")
    .argument("<paths...>", "instance files, and folders to search for *.json")
    .option("--out <path>", "append a JSON line for each instance here, and carry on from what it holds")
    .addOption(jobsOption("the cores, or 128 with --redis"))
    .addOption(timeLimitOption("the limit for each instance"))
    .addOption(gapOption())
    .addOption(startOption())
    .addOption(new Option("--engine <name>", "the method").choices(ENGINE_NAMES).default("auto"))
    .addOption(maxSignalsOption())
    .addOption(maxSpeakersOption());
  addConditionOptions(command)
    .addOption(memoryLimitOption())
    .option("--redis <url>", "have the workers of this Redis server do the solving")
    .addOption(jsonOption())
    .action(run);
}

async function run(
  paths: string[],
  options: Omit<BatchOptions, keyof ConditionOptions> & ConditionOptions & { json?: boolean; start?: string },
): Promise<void> {
  const out = options.out === "-" ? undefined : options.out;
  const start = options.start === undefined ? undefined : await readLooseProfile(options.start);
  const onNotice = (message: string): void => {
    statusLine.clear();
    notice(showName(message));
  };
  const onLine = (line: BatchLine): void => {
    if ("error" in line) onNotice(`${line.file}: ${line.error}`);
    if (out !== undefined) return;
    statusLine.clear();
    process.stdout.write(formatLine(line));
  };
  const summary = await interruptible((signal) =>
    batch(paths, {
      ...options,
      ...readLooseConditions(options),
      out,
      start,
      signal,
      onLine,
      onNotice,
      onProgress: showProgress,
    }),
  ).finally(statusLine.clear);
  if (out === undefined) notice(describe(summary).join("\n"));
  else printResult(options, summary, () => describe(summary));
  process.exitCode = exitStatus(summary);
}

function showCounts(summary: BatchSummary): string {
  return (["certified", "bounded", "infeasible", "invalid", "failed"] as const)
    .filter((outcome) => outcome === "certified" || summary[outcome])
    .map((outcome) => `${summary[outcome]} ${outcome}`)
    .join(", ");
}

function showProgress(progress: BatchSummary): void {
  const { total, remaining, kept, seconds } = progress;
  const solved = total - remaining - kept;
  const left = solved > 0 ? `  about ${Math.ceil((remaining * seconds) / solved)} s left` : "";
  showProgressBar(total - remaining, total, showCounts(progress) + left);
}

function describe(summary: BatchSummary): string[] {
  const { total, remaining, kept, seconds } = summary;
  return [
    `${total} instance${total === 1 ? "" : "s"} in ${seconds.toFixed(1)} s: ${showCounts(summary)}.`,
    ...(kept > 0 ? [`Kept from an earlier run: ${kept}.`] : []),
    ...(remaining > 0 ? [`Stopped with ${remaining} left; with --out, the same command carries on.`] : []),
  ];
}

function exitStatus({
  remaining,
  invalid,
  failed,
  bounded,
  withinGap = 0,
  infeasible = 0,
}: BatchSummary): number {
  if (remaining === 0 && invalid > 0) return EXIT.badInput;
  if (remaining === 0 && infeasible > 0) return EXIT.checkFailed;
  return remaining + failed + bounded - withinGap > 0 ? EXIT.stopped : EXIT.done;
}
