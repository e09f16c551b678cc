import { Argument, type Command, Option } from "commander";
import { ALGORITHM_NAMES, type AlgorithmName } from "../../studies/approx/algorithms.js";
import { type HuntResult, hunt } from "../../studies/approx/hunt/hunt.js";
import { HUNT_SIZES, type HuntOptions } from "../../studies/approx/hunt/options.js";
import { HUNT_FAMILIES } from "../../studies/approx/hunt/specimen.js";
import { formatJson } from "../../formats/json.js";
import { interruptible } from "../interrupt.js";
import { jsonOption, timeLimitOption, wholeNumber } from "../options.js";
import { EXIT, printResult, showNumber, showTable, writeOutput } from "../output.js";
import { statusLine } from "../status-line.js";
import { showRatio, showVerdict } from "../verdicts.js";

interface Options extends HuntOptions {
  readonly out?: string;
  readonly json?: boolean;
}

function sizeOption(flags: string, description: string, key: keyof typeof HUNT_SIZES): Option {
  return new Option(flags, `${description} (default: ${HUNT_SIZES[key].fallback})`).argParser(wholeNumber(1));
}

export function define(command: Command): void {
  command
    .description("search for the instances on which an algorithm does worst")
    .addArgument(new Argument("<algorithm>", "the algorithm to test").choices(ALGORITHM_NAMES))
    .option("--seed <n>", "the seed of the random numbers", wholeNumber(0), 1)
    .addOption(sizeOption("--steps <n>", "how many instances to try", "steps"))
    .addOption(timeLimitOption("stop after this long, with the worst instance so far"))
    .addOption(
      new Option(
        "--family <name>",
        "the kind of mediators (default: the widest that the algorithm takes)",
      ).choices(HUNT_FAMILIES),
    )
    .addOption(sizeOption("-n, --items <n>", "how many items", "items"))
    .addOption(sizeOption("-k, --bidders <n>", "how many bidders", "bidders"))
    .addOption(sizeOption("-m, --mediators <n>", "how many mediators", "mediators"))
    .addOption(sizeOption("--blocks <n>", "the most blocks of a general mediator", "blocks"))
    .addOption(sizeOption("--max-value <n>", "the largest value", "maxValue"))
    .option("--out <path>", 'save the worst instance ("-" prints it alone)')
    .addOption(jsonOption())
    .action(run);
}

async function run(algorithm: AlgorithmName, options: Options): Promise<void> {
  const result = await interruptible((signal) =>
    hunt(algorithm, {
      ...options,
      signal,
      onProgress: ({ steps, ratio }) => {
        if (steps % 100 === 0) statusLine.show(`${steps} instances, worst ratio ${showRatio(ratio)}`);
      },
    }),
  ).finally(statusLine.clear);
  // The answer is printed first, so that a path that cannot be written does not cost it.
  if (options.out !== "-") printResult(options, result, () => describe(result));
  if (result.holds === false) process.exitCode = EXIT.checkFailed;
  if (options.out !== undefined) await writeOutput(options.out, formatJson(result.instance));
}

function describe({
  ratio,
  optimum,
  revenue,
  guarantee,
  holds,
  steps,
  complete,
  instance,
}: HuntResult): string[] {
  return [
    ...showTable([
      ["Worst ratio", showRatio(ratio)],
      ["Optimum", `${showNumber(optimum)}, certified`],
      ["Revenue", showNumber(revenue)],
      ["Guarantee", guarantee === null ? "none" : `${guarantee}: ${showVerdict(holds)}`],
      ["Instances tried", `${steps}${complete ? "" : ", then stopped early"}`],
    ]),
    "",
    formatJson(instance).trimEnd(),
  ];
}
