import type { Command } from "commander";
import {
  type Comparison,
  DEFAULT_TIME_LIMIT,
  type RatedApproximation,
  approximate,
  refutesAClaim,
} from "../../studies/approx/approximate.js";
import type { ExpertAnalysis } from "../../studies/approx/expert-analysis.js";
import { readInstance } from "../../formats/instance-file.js";
import { interruptible } from "../interrupt.js";
import { INSTANCE_ARGUMENT, jsonOption, timeLimitOption } from "../options.js";
import { EXIT, printResult, showNumber, showTable } from "../output.js";
import { statusLine } from "../status-line.js";
import { showRatio, showVerdict } from "../verdicts.js";

export function define(command: Command): void {
  command
    .description("compare the approximation algorithms with the certified optimum")
    .argument(...INSTANCE_ARGUMENT)
    .addOption(timeLimitOption("after this long, compare with a proved bound").default(DEFAULT_TIME_LIMIT))
    .addOption(jsonOption())
    .action(async (file: string, options: { timeLimit: number; json?: boolean }) => {
      const instance = await readInstance(file);
      const comparison = await interruptible((signal) =>
        approximate(instance, {
          timeLimit: options.timeLimit,
          signal,
          onProgress: ({ seconds }) => statusLine.show(`looking for the optimum, ${seconds.toFixed(1)} s`),
        }),
      ).finally(statusLine.clear);
      printResult(options, comparison, () => describe(comparison));
      if (refutesAClaim(comparison)) process.exitCode = EXIT.checkFailed;
      else if (comparison.optimum === null) process.exitCode = EXIT.stopped;
    });
}

function describe({ optimum, lowerBound, upperBound, algorithms, expertAnalysis }: Comparison): string[] {
  const row = ({ name, revenue, ratio, guarantee, holds }: RatedApproximation): string[] => [
    name,
    showNumber(revenue),
    optimum === null && ratio !== null ? `at most ${showRatio(ratio)}` : showRatio(ratio),
    guarantee ?? "none",
    guarantee === null ? "-" : showVerdict(holds),
  ];
  return [
    optimum === null
      ? `Optimum: not found in time; proved to lie between ${showNumber(lowerBound)} and ${showNumber(upperBound)}`
      : `Optimum: ${showNumber(optimum)}, certified`,
    "",
    ...showTable([["algorithm", "revenue", "ratio", "guarantee", "verdict"], ...algorithms.map(row)]),
    ...(expertAnalysis ? ["", ...describeAnalysis(expertAnalysis)] : []),
  ];
}

function describeAnalysis(analysis: ExpertAnalysis): string[] {
  return showTable([
    ["On this optimum"],
    ["  f(I0), the part in no single field", showNumber(analysis.leftover)],
    ["  Σ s, the second prices in the fields", showNumber(analysis.secondPrices)],
    ["  Σ φ(A_t)", showNumber(analysis.phi)],
    ["  the sum of the three terms", showNumber(analysis.bound)],
    ["  the cover partition earns", showNumber(analysis.coverRevenue)],
    ["Lemma 3.7: optimum ≤ sum", showVerdict(analysis.lemmaHolds)],
    ["Corollary 3.12: cover ≥ Σ φ(A_t) / 3", showVerdict(analysis.corollaryHolds)],
  ]);
}
