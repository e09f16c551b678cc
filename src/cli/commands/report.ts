import { parse } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../core/errors.js";
import { Rational } from "../../core/rational.js";
import { readInstance } from "../../formats/instance-file.js";
import {
  DEFAULT_TIME_LIMIT,
  type ReportPage,
  type ReportPageOptions,
  type UnsolvedPage,
  reportPage,
} from "../../report/page.js";
import { isWithinGap, readGap } from "../../solve/gap.js";
import type { Progress } from "../../solve/solve.js";
import {
  type ConditionOptions,
  addConditionOptions,
  exitStatusOf,
  printUnsolved,
  readConditionOptions,
} from "../conditions.js";
import { shareOption } from "../game.js";
import { interruptible } from "../interrupt.js";
import {
  INSTANCE_ARGUMENT,
  gapOption,
  jsonOption,
  maxSignalsOption,
  maxSpeakersOption,
  testOption,
  timeLimitOption,
} from "../options.js";
import { EXIT, printResult, showEstimate, showName, showNumber, writeOutput } from "../output.js";
import { showNotices, signalsOption, writeSignals } from "../profiles.js";
import { statusLine } from "../status-line.js";

interface Options extends Omit<ReportPageOptions, "test">, ConditionOptions {
  readonly test?: string;
  readonly signals?: string;
  readonly out?: string;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .description("explain the best signals in one self-contained HTML page")
    .argument(...INSTANCE_ARGUMENT)
    .option("--out <path>", "where to write the page (default: standard output)")
    .option("--title <text>", "the page's heading (default: the instance's name, or the file's)")
    .addOption(testOption())
    .addOption(signalsOption("the advice"))
    .addOption(maxSignalsOption())
    .addOption(maxSpeakersOption());
  addConditionOptions(command)
    .addOption(gapOption())
    .addOption(shareOption())
    .addOption(
      timeLimitOption(`show the best signals found after this long (default: ${DEFAULT_TIME_LIMIT})`),
    )
    .addOption(jsonOption())
    .action(run);
}

function onProgress({ revenue, upperBound }: Progress): void {
  const [best, bound] = [revenue, upperBound].map((exact) => showEstimate(Rational.parse(exact)));
  statusLine.show(`best ${best}  bound ${bound}`);
}

async function run(file: string, { signals, out = "-", ...options }: Options): Promise<void> {
  if (signals === out) throw new InputError("the page and --signals cannot go to the same place");
  const instance = await readInstance(file);
  const test = options.test === undefined ? undefined : await readInstance(options.test);
  const title = options.title ?? instance.name ?? (file === "-" ? undefined : parse(file).name);
  const page = await interruptible((signal) =>
    reportPage(instance, {
      ...options,
      ...readConditionOptions(instance, options),
      test,
      title,
      signal,
      onProgress,
    }),
  ).finally(statusLine.clear);
  if (!("certificate" in page)) return writeUnsolved(page, out, options);
  const { html, advice, notices = [], status, revenue, upperBound } = page;
  const outcome = { status, revenue, upperBound, test: page.test };
  showNotices(notices);
  if (out === "-") {
    printResult(options, { ...outcome, html }, () => [html.trimEnd()]);
  } else {
    await writeOutput(out, html);
    if (signals !== "-") printResult(options, { ...outcome, out }, () => describe(outcome, out));
  }
  if (!isWithinGap(outcome, readGap(options.gap ?? 0).toString())) process.exitCode = EXIT.stopped;
  await writeSignals(signals, instance, advice);
}

/** The page is written all the same, so that no older one stays in its place. */
async function writeUnsolved(
  { html, ...result }: UnsolvedPage,
  out: string,
  options: Options,
): Promise<void> {
  if (out === "-") {
    printResult(options, { ...result, html }, () => [html.trimEnd()]);
    process.exitCode = exitStatusOf(result);
    return;
  }
  await writeOutput(out, html);
  printUnsolved(result, options, { out });
}

function describe(
  { status, revenue, upperBound, test }: Pick<ReportPage, "status" | "revenue" | "upperBound" | "test">,
  out: string,
): string[] {
  const ceiling = status === "bounded" ? `; the optimum is at most ${showNumber(upperBound)}` : "";
  const written = `Wrote ${showName(out)}. Revenue ${showNumber(revenue)}, ${status}${ceiling}.`;
  if (!test) return [written];
  const [earned, silent, full] = [test.revenue, test.silent, test.full].map(showNumber);
  return [
    written,
    `On the test period it is ${earned}; silence earns ${silent}, and full disclosure ${full}.`,
  ];
}
