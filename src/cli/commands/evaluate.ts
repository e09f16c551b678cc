import type { Command } from "commander";
import { InputError } from "../../core/errors.js";
import { type Evaluation, evaluate } from "../../core/evaluate.js";
import type { Instance } from "../../core/instance.js";
import { readInstance } from "../../formats/instance-file.js";
import { PROFILE_CHOICES, readGameProfile } from "../game.js";
import { interruptible } from "../interrupt.js";
import { INSTANCE_ARGUMENT, jsonOption, timeLimitOption } from "../options.js";
import { EXIT, printResult, showName, showNumber, showSet, showTable } from "../output.js";
import { showStop } from "../stops.js";

interface Options {
  readonly profile: string;
  readonly timeLimit?: number;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .description("compute the exact revenue, the welfare and the bidders' surplus under a profile")
    .argument(...INSTANCE_ARGUMENT)
    .option("--profile <profile>", PROFILE_CHOICES, "full")
    .addOption(timeLimitOption("with --profile optimal: after this long, take the best profile so far"))
    .addOption(jsonOption())
    .action(run);
}

async function run(file: string, options: Options): Promise<void> {
  if (options.timeLimit !== undefined && options.profile !== "optimal")
    throw new InputError("--time-limit needs --profile optimal");
  const instance = await readInstance(file);
  const profile = await readGameProfile(instance, options.profile);
  if (profile === "optimal") return evaluateOptimum(instance, options);
  const result = evaluate(instance, profile);
  printResult(options, result, () => describe(result));
}

async function evaluateOptimum(instance: Instance, options: Options): Promise<void> {
  const { solve } = await import("../../solve/solve.js");
  const { status, upperBound, stoppedBy, reports } = await interruptible((signal) =>
    solve(instance, { timeLimit: options.timeLimit, signal }),
  );
  const result = { ...evaluate(instance, reports), status, upperBound, stoppedBy, reports };
  const doubt = `This is the best profile found, and the optimum is at most ${showNumber(upperBound)}.`;
  printResult(options, result, () => [
    ...(status === "certified" ? [] : showStop(result, doubt)),
    ...describe(result),
  ]);
  if (status !== "certified") process.exitCode = EXIT.stopped;
}

function describe({ revenue, welfare, surplus, parts }: Evaluation): string[] {
  return [
    `Revenue: ${showNumber(revenue)}`,
    `Welfare: ${showNumber(welfare)}`,
    "",
    ...showTable([
      ["earns", "winner", "part"],
      ...parts.map((part) => [showNumber(part.revenue), showName(part.winner ?? "-"), showSet(part.items)]),
    ]),
    "",
    ...showTable([
      ["bidder", "surplus"],
      ...surplus.map((entry) => [showName(entry.bidder), showNumber(entry.surplus)]),
    ]),
  ];
}
