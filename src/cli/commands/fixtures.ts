import { type Command, Option } from "commander";
import { InputError } from "../../core/errors.js";
import { checkFixtures } from "../../batch/fixtures/check.js";
import { type FixtureOptions, makeFixtures } from "../../batch/fixtures/make.js";
import { interruptible } from "../interrupt.js";
import { jsonOption, timeLimitOption, wholeNumber } from "../options.js";
import { EXIT, printResult, showName } from "../output.js";
import { jobsOption, memoryLimitOption } from "../pool-options.js";
import { showProgressBar } from "../progress-bar.js";
import { statusLine } from "../status-line.js";

interface Options extends FixtureOptions {
  readonly out?: string;
  readonly check?: boolean;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .description("write a folder of instances with proved answers, or check one")
    .argument("[folder]", "the same as --out")
    .option("--out <folder>", "where the set goes")
    .option("--seed <n>", "the same seed gives the same bytes (default: 1)", wholeNumber(0))
    .option("--count <n>", "how many instances (default: 24)", wholeNumber(1))
    .option("--max-items <n>", "the most items in an instance (default: 12; 8 with --hard)", wholeNumber(1))
    .option(
      "--families <a,b>",
      "the families of dsp generate to draw from (default: all but report and cycle)",
      (list) => list.split(","),
    )
    .option("-k, --bidders <n>", "how many bidders every instance has", wholeNumber(1))
    .option("-m, --mediators <n>", "how many mediators every instance has", wholeNumber(1))
    .option("--hard", "hunt for instances on which the baselines do badly")
    .option("--unique", "make only instances in which one joint partition alone earns the optimum")
    .option("--from <path...>", "take these instance files or folders instead")
    .addOption(jobsOption())
    .addOption(timeLimitOption("give up if an instance takes longer"))
    .addOption(memoryLimitOption())
    .addOption(
      new Option("--check", "verify the folder, with no solver").conflicts([
        "seed",
        "count",
        "maxItems",
        "families",
        "bidders",
        "mediators",
        "hard",
        "unique",
        "from",
        "timeLimit",
      ]),
    )
    .addOption(jsonOption())
    .action((argument: string | undefined, options: Options) => {
      const folder = argument ?? options.out;
      if (!folder || (argument && options.out))
        throw new InputError("name one folder: --out DIR, or --check DIR");
      return (options.check ? check : make)(folder, options);
    });
}

async function make(folder: string, options: Options): Promise<void> {
  const result = await interruptible((signal) =>
    makeFixtures(folder, { ...options, signal, onProgress: showProgressBar }),
  ).finally(statusLine.clear);
  printResult(options, result, () => [
    result.complete
      ? `Certified fixtures written to ${showName(folder)}: ${result.count}.`
      : `No set was written: ${result.reason}.`,
  ]);
  if (!result.complete) process.exitCode = EXIT.stopped;
}

async function check(folder: string, options: Options): Promise<void> {
  const result = await interruptible((signal) =>
    checkFixtures(folder, { signal, onProgress: showProgressBar }),
  ).finally(statusLine.clear);
  const { count, checked, problems } = result;
  printResult(options, result, () => [
    ...problems.map(({ fixture, reason }) => showName(`${fixture}: ${reason}`)),
    `Valid fixtures: ${checked - problems.length} of ${count}${checked < count ? ", when the check was stopped" : ""}.`,
  ]);
  if (!result.valid) process.exitCode = problems.length > 0 ? EXIT.checkFailed : EXIT.stopped;
}
