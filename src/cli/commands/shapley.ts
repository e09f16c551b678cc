import type { Command } from "commander";
import { InputError } from "../../core/errors.js";
import { Rational } from "../../core/rational.js";
import { readInstance } from "../../formats/instance-file.js";
import {
  DEFAULT_SAMPLES,
  type EstimateOptions,
  type ShapleyEstimate,
  estimateShapley,
} from "../../studies/game/estimate.js";
import { type ShapleyPayments, shapley } from "../../studies/game/shapley.js";
import {
  PROFILE_CHOICES,
  readGameProfile,
  roundPayments,
  shareOption,
  showPayments,
  showSignals,
} from "../game.js";
import { interruptible } from "../interrupt.js";
import { INSTANCE_ARGUMENT, jsonOption, timeLimitOption, wholeNumber } from "../options.js";
import { EXIT, printResult, showEstimate, showName, showNumber, showRounded, showTable } from "../output.js";
import { showStop } from "../stops.js";

interface Options extends EstimateOptions {
  readonly profile: string;
  readonly estimate?: boolean;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .description("compute what the Shapley mechanism pays each mediator")
    .argument(...INSTANCE_ARGUMENT)
    .option("--profile <profile>", PROFILE_CHOICES, "full")
    .addOption(shareOption())
    .option("--estimate", "sample random orders in place of the exact sum, for any number of speakers")
    .option("--samples <n>", `how many orders to sample (default: ${DEFAULT_SAMPLES})`, wholeNumber(2))
    .option("--seed <n>", "the seed of the samples (default: 1)", wholeNumber(0))
    .addOption(timeLimitOption())
    .addOption(jsonOption())
    .action(run);
}

async function run(file: string, options: Options): Promise<void> {
  if (!options.estimate && (options.samples ?? options.seed) !== undefined)
    throw new InputError("--samples and --seed need --estimate");
  const instance = await readInstance(file);
  const profile = await readGameProfile(instance, options.profile);
  const result = await interruptible<ShapleyPayments | ShapleyEstimate>((signal) =>
    (options.estimate ? estimateShapley : shapley)(instance, profile, { ...options, signal }),
  );
  printResult(options, result, () => describe(result, options.profile));
  if (!result.complete) process.exitCode = EXIT.stopped;
}

function describe(result: ShapleyPayments | ShapleyEstimate, profile: string): string[] {
  const potential = "potential" in result ? result.potential : null;
  const share = result.share === "1" ? "all" : result.share;
  const paid = Rational.parse(result.totalPaid);
  const total = showRounded(
    paid,
    result.payments.length > 0 ? roundPayments(result.payments).total : undefined,
  );
  const change = paid.numerator < 0n ? "loss against" : "gain over";
  const doubt = profile === "optimal" ? "The reports are the best found, and may not be optimal." : "";
  return [
    ...showStop(result, doubt),
    ...showTable([
      ["Profile", showName(profile)],
      ["Revenue", showNumber(result.revenue)],
      ["Silence", showNumber(result.silentRevenue)],
      ["Paid to mediators", `${total}, ${share} of the ${change} silence`],
      ["Auctioneer keeps", showNumber(result.auctioneer)],
      ...(potential === null ? [] : [["Potential", showNumber(potential)]]),
    ]),
    ...(result.payments.length === 0
      ? []
      : [
          "",
          ...("estimated" in result ? showEstimates(result) : showPayments(result.payments, result.reports)),
        ]),
  ];
}

function showEstimates({ payments, reports, samples, seed, confidence }: ShapleyEstimate): string[] {
  const { parts } = roundPayments(payments);
  return [
    `These payments are estimates, from ${samples} random orders with seed ${seed}.`,
    ...showTable([
      ["mediator", "report", "estimate", `${100 * confidence} % confidence interval`],
      ...payments.map(({ mediator, estimate, low, high }, index) => {
        const middle = showEstimate(Rational.parse(estimate), parts[index]);
        const [from, to] = [low, high].map((exact) => showEstimate(Rational.parse(exact)));
        return [showName(mediator), showSignals(reports[index]), middle, `${from} to ${to}`];
      }),
    ]),
  ];
}
