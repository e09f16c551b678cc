import type { Command } from "commander";
import { readInstance } from "../../formats/instance-file.js";
import { DEFAULT_TIME_LIMIT } from "../../studies/approx/approximate.js";
import { type Bounds, type MixedSignal, bounds } from "../../studies/bounds/bounds.js";
import { interruptible } from "../interrupt.js";
import { INSTANCE_ARGUMENT, jsonOption, timeLimitOption } from "../options.js";
import { EXIT, printResult, showNumber, showSet, showTable } from "../output.js";
import { showStop } from "../stops.js";

const MOST_SIGNALS_SHOWN = 20;
const MOST_ITEMS_SHOWN = 12;

export function define(command: Command): void {
  command
    .description("set the optimum beside silence, one all-knowing mediator, split items and the welfare")
    .argument(...INSTANCE_ARGUMENT)
    .addOption(timeLimitOption().default(DEFAULT_TIME_LIMIT))
    .addOption(jsonOption())
    .action(async (file: string, options: { timeLimit: number; json?: boolean }) => {
      const instance = await readInstance(file);
      const result = await interruptible((signal) =>
        bounds(instance, { timeLimit: options.timeLimit, signal }),
      );
      printResult(options, result, () => [...showStop(result), ...describe(result)]);
      if ([result.optimum, result.centralised, result.mixed].includes(null)) process.exitCode = EXIT.stopped;
    });
}

function describe(result: Bounds): string[] {
  const figure = (key: keyof Bounds["ranges"]): string => {
    const { lowerBound, upperBound } = result.ranges[key];
    if (result[key] !== null) return showNumber(lowerBound);
    return `not proved; between ${showNumber(lowerBound)} and ${showNumber(upperBound)}`;
  };
  const table = showTable([
    ["Silence", showNumber(result.silent)],
    ["Optimum", figure("optimum")],
    ["Centralised optimum", figure("centralised")],
    ["Mixed signalling", figure("mixed")],
    ["Welfare", showNumber(result.welfare)],
  ]);
  if (result.mixed === null && !result.stoppedBy)
    return [...table, "", "The instance has too many pairs of bidders to compute mixed signalling."];
  return result.scheme ? [...table, "", ...describeScheme(result.scheme)] : table;
}

function describeScheme(scheme: readonly MixedSignal[]): string[] {
  if (scheme.length > MOST_SIGNALS_SHOWN || scheme.some(({ items }) => items.length > MOST_ITEMS_SHOWN))
    return ["The mixed scheme is too long to show; --json lists it."];
  return [
    "The signals of the mixed scheme:",
    ...scheme.map(({ items, revenue }) => {
      const pieces = items.map(({ item, share }) => (share === "1" ? item : `${share} of ${item}`));
      return `  ${showSet(pieces)} earns ${showNumber(revenue)}`;
    }),
  ];
}
