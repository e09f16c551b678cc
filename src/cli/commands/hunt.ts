import { Argument, type Command, Option } from "commander";
import { InputError } from "../../core/errors.js";
import { type HuntResult, hunt } from "../../studies/hunt/hunt.js";
import { HUNT_SIZES, type HuntOptions } from "../../studies/hunt/options.js";
import { HUNT_FAMILIES } from "../../studies/hunt/specimen.js";
import { HUNT_TARGETS, type HuntTarget } from "../../studies/hunt/targets.js";
import { answerLimitOption, commandOption, saveFailure } from "../custom.js";
import { formatJson } from "../../formats/json.js";
import { interruptible } from "../interrupt.js";
import { jsonOption, sides, timeLimitOption, wholeNumber } from "../options.js";
import { EXIT, printResult, showNumber, showTable, writeOutput } from "../output.js";
import { statusLine } from "../status-line.js";
import { showRatio, showVerdict } from "../verdicts.js";

interface Options extends HuntOptions {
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
    .addOption(commandOption())
    .addOption(answerLimitOption())
    .option("--seed <n>", "the seed of the random numbers", wholeNumber(0), 1)
    .addOption(sizeOption("--steps <n>", "how many instances to try", "steps"))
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
      sizeOption(
        "--max-value <n>",
        "the largest value, up to 1000000; small ones make more ties",
        "maxValue",
      ),
    )
    .option("--out <path>", 'save the worst instance ("-" prints it alone)')
    .addOption(jsonOption())
    .action(run);
}

async function run(name: HuntTarget | undefined, { command, ...options }: Options): Promise<void> {
  const target = command === undefined ? name : { command };
  if (!target || (name && command !== undefined))
    throw new InputError(`give either --command or a target: ${HUNT_TARGETS.join(", ")}`);
  const result = await interruptible((signal) =>
    hunt(target, {
      ...options,
      signal,
      onProgress: ({ steps, ratio }) => {
        if (steps % 100 === 0) statusLine.show(`${steps} instances, worst ratio ${showRatio(ratio)}`);
      },
    }),
  )
    .finally(statusLine.clear)
    .catch((error: unknown) => saveFailure(error, options.out));
  // The answer is printed first, so that a path that cannot be written does not cost it.
  if (options.out !== "-") printResult(options, result, () => describe(result));
  if (result.holds === false || result.tightHolds === false) process.exitCode = EXIT.checkFailed;
  if (options.out !== undefined) await writeOutput(options.out, formatJson(result.instance));
}

function describe(result: HuntResult<string>): string[] {
  const { algorithm, ratio, optimum, revenue, guarantee, holds, tightGuarantee, tightHolds = null } = result;
  const { steps, declined, complete, instance } = result;
  return [
    ...showTable([
      ["Worst ratio", showRatio(ratio)],
      [algorithm === "distribution" ? "Centralised optimum" : "Optimum", `${showNumber(optimum)}, certified`],
      [REVENUE_LABELS[algorithm] ?? "Revenue", showNumber(revenue)],
      ["Guarantee", guarantee === null ? "none" : `${guarantee}: ${showVerdict(holds)}`],
      ...(tightGuarantee ? [["Tight guarantee", `${tightGuarantee}: ${showVerdict(tightHolds)}`]] : []),
      ["Instances tried", `${steps}${complete ? "" : ", then stopped early"}`],
      ...(declined ? [["Declined", `${declined}`]] : []),
    ]),
    "",
    formatJson(instance).trimEnd(),
  ];
}
