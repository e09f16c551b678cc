import { parse } from "node:path";
import type { Command } from "commander";
import { Rational } from "../../core/rational.js";
import { readInstance } from "../../formats/instance-file.js";
import { DEFAULT_TIME_LIMIT, type ReportPageOptions, reportPage } from "../../report/page.js";
import type { Progress } from "../../solve/solve.js";
import { shareOption } from "../game.js";
import { interruptible } from "../interrupt.js";
import { INSTANCE_ARGUMENT, jsonOption, timeLimitOption } from "../options.js";
import { EXIT, printResult, showEstimate, showName, showNumber, writeOutput } from "../output.js";
import { statusLine } from "../status-line.js";

interface Options extends ReportPageOptions {
  readonly out?: string;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .description("explain the best signals in one self-contained HTML page")
    .argument(...INSTANCE_ARGUMENT)
    .option("--out <path>", "where to write the page (default: standard output)")
    .option("--title <text>", "the page's heading (default: the instance's name, or the file's)")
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

async function run(file: string, options: Options): Promise<void> {
  const instance = await readInstance(file);
  const title = options.title ?? instance.name ?? (file === "-" ? undefined : parse(file).name);
  const { html, ...outcome } = await interruptible((signal) =>
    reportPage(instance, { ...options, title, signal, onProgress }),
  ).finally(statusLine.clear);
  const { out = "-" } = options;
  if (out === "-") {
    printResult(options, { ...outcome, html }, () => [html.trimEnd()]);
  } else {
    await writeOutput(out, html);
    const ceiling =
      outcome.status === "bounded" ? `; the optimum is at most ${showNumber(outcome.upperBound)}` : "";
    printResult(options, { ...outcome, out }, () => [
      `Wrote ${showName(out)}. Revenue ${showNumber(outcome.revenue)}, ${outcome.status}${ceiling}.`,
    ]);
  }
  if (outcome.status === "bounded") process.exitCode = EXIT.stopped;
}
