import type { Command } from "commander";
import { fileLabel } from "../../formats/files.js";
import type { DocumentLimits } from "../../formats/json-census.js";
import { INSTANCE_LIMITS, readDocumentBytes } from "../../formats/instance-file.js";
import type { Verdict } from "../../proof/certificate.js";
import { ILP_ADVICE } from "../../reference/rules.js";
import type { JobFile, NoVerdict } from "../../verify/job.js";
import { LEAST_MEMORY_LIMIT, type VerifyWithinOptions, runWithin } from "../../verify/within.js";
import { showUnique } from "../best-text.js";
import { INSTANCE_ARGUMENT, jsonOption, timeLimitOption, wholeNumber } from "../options.js";
import { EXIT, printResult, showConditions, showLimits, showName, showNumber } from "../output.js";

const STOPS = {
  time: "the check reached its --time-limit",
  memory: "the check ran out of memory; --memory-limit allows more",
  signal: "the check was interrupted",
  rule: ILP_ADVICE,
};

export function define(command: Command): void {
  command
    .description("check a certificate, with no solver")
    .argument(...INSTANCE_ARGUMENT)
    .argument("<certificate>", "a file written by solve --certificate")
    .option("--plain", "use no WebAssembly for large tables: slower, with less to trust")
    .option("--reference", "use the second checker, which shares no code with the engines: slower")
    .addOption(timeLimitOption("stop after this long, with no verdict"))
    .option(
      "--memory-limit <megabytes>",
      "stop at this much memory, with no verdict (default: 2048, and more for a large instance or many threads)",
      wholeNumber(LEAST_MEMORY_LIMIT),
    )
    .option(
      "--threads <n>",
      "check this many pieces of the proof at once (default: all cores)",
      wholeNumber(1),
    )
    .addOption(jsonOption())
    .action(run);
}

async function run(
  file: string,
  proof: string,
  options: VerifyWithinOptions & { json?: boolean; reference?: boolean },
): Promise<void> {
  const instance = await load(file, INSTANCE_LIMITS);
  const { plain, reference } = options;
  const result = await runWithin({ instance, certificate: await load(proof), plain, reference }, options);
  printResult(options, result, () => describe(result));
  if (!result.valid) process.exitCode = result.valid === false ? EXIT.checkFailed : EXIT.stopped;
}

async function load(path: string, limits?: DocumentLimits): Promise<JobFile> {
  return { content: await readDocumentBytes(path, limits), label: fileLabel(path) };
}

function describe(result: Verdict | NoVerdict): string[] {
  if (result.valid === undefined) return [`No verdict: ${STOPS[result.stoppedBy]}.`];
  if (!result.valid) return [`Rejected: ${showName(result.reason)}`];
  const ceiling = result.revenue === result.upperBound ? "" : ` than ${showNumber(result.upperBound)}`;
  return [
    `Valid: the reports earn ${showNumber(result.revenue)}, and no profile ${result.conditions ? "that meets the conditions " : ""}earns more${ceiling}.`,
    `Limits: ${showLimits(result.limits)}`,
    ...(result.conditions ? [`Conditions: ${showConditions(result.conditions)}`] : []),
    ...(result.best
      ? [
          `${result.status === "certified" ? "Proved to be the best" : "Listed, but not proved to be the best"}: ${result.best.revenues.join(", ")}`,
          `Unique: ${showUnique(result.best.unique)}`,
        ]
      : []),
  ];
}
