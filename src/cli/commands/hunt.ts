import { stat } from "node:fs/promises";
import { Argument, type Command, Option } from "commander";
import { InputError } from "../../core/errors.js";
import { readInstance } from "../../formats/instance-file.js";
import { type HuntResult, hunt } from "../../studies/hunt/hunt.js";
import { HUNT_SIZES, type HuntOptions, SCREENED_MAX_VALUE } from "../../studies/hunt/options.js";
import { HUNT_FAMILIES } from "../../studies/hunt/specimen.js";
import { HUNT_TARGETS, type HuntTarget } from "../../studies/hunt/targets.js";
import { answerLimitOption, saveFailure, warnOfInconsistency } from "../custom.js";
import { formatJson } from "../../formats/json.js";
import { interruptible } from "../interrupt.js";
import {
  jsonOption,
  maxSignalsOption,
  maxSpeakersOption,
  sides,
  timeLimitOption,
  wholeNumber,
} from "../options.js";
import { EXIT, notice, printResult, showLimits, showNumber, showTable, writeOutput } from "../output.js";
import { statusLine } from "../status-line.js";
import { STOP_REASONS } from "../stops.js";
import { showRatio, showVerdict } from "../verdicts.js";

interface Options extends Omit<HuntOptions, "start"> {
  readonly start?: string;
  readonly command?: string;
  readonly out?: string;
  readonly json?: boolean;
}

const REVENUE_LABELS: Partial<Record<string, string>> = {
  anarchy: "Worst equilibrium",
  stability: "Best equilibrium",
  distribution: "Distributed optimum",
};

function sizeOption(flags: string, description: string, key: keyof typeof HUNT_SIZES): Option {
  return new Option(flags, `${description} (default: ${HUNT_SIZES[key].fallback})`).argParser(wholeNumber(1));
}

export function define(command: Command): void {
  command
    .description("search for the instances on which an algorithm, the game or distribution does worst")
    .addArgument(new Argument("[target]", "an algorithm, or a price").choices(HUNT_TARGETS))
    .option("--command <cmd>", "your own algorithm: it answers each line of JSON with one")
    .addOption(answerLimitOption())
    .option("--seed <n>", "the seed of the random numbers", wholeNumber(0), 1)
    .addOption(
      sizeOption("--steps <n>", "how many instances to try, or hundreds to screen for a price", "steps"),
    )
    .addOption(timeLimitOption("stop after this long, with the worst instance so far"))
    .addOption(
      new Option(
        "--family <name>",
        "the kind of mediators; a nested one refines the one before (default: the widest that the target takes)",
      ).choices(HUNT_FAMILIES),
    )
    .addOption(sizeOption("-n, --items <n>", "how many items", "items"))
    .addOption(sizeOption("-k, --bidders <n>", "how many bidders", "bidders"))
    .addOption(sizeOption("-m, --mediators <n>", "how many mediators", "mediators"))
    .addOption(
      sizeOption(
        "--blocks <n>",
        "the most blocks of a general mediator, or into which a nested one splits a block",
        "blocks",
      ),
    )
    .option("--shape <AxB>", "the sides of a grid", sides)
    .addOption(
      new Option(
        "--max-value <n>",
        `the largest value, up to ${HUNT_SIZES.maxValue.most}; small ones make more ties ` +
          `(default: ${HUNT_SIZES.maxValue.fallback}, or ${SCREENED_MAX_VALUE} for a price of a small game)`,
      ).argParser(wholeNumber(1)),
    )
    .option("--start <file>", "search from this instance, at its sizes or larger ones")
    .option("--guarantee <ratio>", "a claimed limit on the ratio: stop with status 1 once it is refuted")
    .addOption(maxSignalsOption())
    .addOption(maxSpeakersOption())
    .option("--out <path>", 'save each new worst instance ("-" prints it alone)')
    .addOption(jsonOption())
    .action(run);
}

async function run(name: HuntTarget | undefined, { command, ...options }: Options): Promise<void> {
  const target = command === undefined ? name : { command };
  if (!target || (name && command !== undefined))
    throw new InputError(`give either --command or a target: ${HUNT_TARGETS.join(", ")}`);
  const start = options.start === undefined ? undefined : await readInstance(options.start);
  const onWorst = await saverOfWorst(options.out);
  const result = await interruptible((signal) =>
    hunt(target, {
      ...options,
      start,
      signal,
      onWorst,
      onProgress: ({ steps, ratio }) => {
        if (steps % 100 === 0) statusLine.show(`${steps} steps, worst ratio ${showRatio(ratio)}`);
      },
    }),
  )
    .finally(statusLine.clear)
    .catch((error: unknown) => saveFailure(error, options.out));
  // The answer is printed first, so that a path that cannot be written does not cost it.
  if (options.out !== "-")
    printResult(options, result, () => describe(result, options.guarantee !== undefined));
  warnOfInconsistency(result);
  if (result.holds === false || result.tightHolds === false) process.exitCode = EXIT.checkFailed;
  if (options.out !== undefined) await writeOutput(options.out, formatJson(result.instance));
}

/** Only a file can be replaced as the hunt goes. A pipe or a device gets the last instance alone. */
async function saverOfWorst(path: string | undefined): Promise<HuntOptions["onWorst"]> {
  if (path === undefined || path === "-" || /^\/(dev|proc)\/(std|fd|self)/.test(path)) return undefined;
  if ((await stat(path).catch(() => undefined))?.isFile() === false) return undefined;
  let hasFailed = false;
  return ({ instance }) =>
    writeOutput(path, formatJson(instance)).catch(({ message }: Error) => {
      if (!hasFailed) notice(`dsp: warning: ${message}`);
      hasFailed = true;
    });
}

function describe(result: HuntResult<string>, isClaim: boolean): string[] {
  const { algorithm, ratio, optimum, revenue, guarantee, holds, tightGuarantee, tightHolds = null } = result;
  const { steps, declined, stoppedBy, limits, lottery, inconsistent, instance } = result;
  const verdict = isClaim && holds ? "not refuted" : showVerdict(holds);
  return [
    ...showTable([
      ["Worst ratio", showRatio(ratio) + (inconsistent ? ", on a single draw" : "")],
      [algorithm === "distribution" ? "Centralised optimum" : "Optimum", `${showNumber(optimum)}, certified`],
      [REVENUE_LABELS[algorithm] ?? (lottery ? "Expected revenue" : "Revenue"), showNumber(revenue)],
      ["Guarantee", guarantee === null ? "none" : `${guarantee}: ${verdict}`],
      ...(tightGuarantee ? [["Tight guarantee", `${tightGuarantee}: ${showVerdict(tightHolds)}`]] : []),
      ...(limits ? [["Limits", showLimits(limits)]] : []),
      ["Steps", `${steps}${stoppedBy ? `, then stopped early: ${STOP_REASONS[stoppedBy]}` : ""}`],
      ...(declined ? [["Declined", `${declined}`]] : []),
    ]),
    "",
    formatJson(instance).trimEnd(),
  ];
}
