import { type Command, Option } from "commander";
import { conditionsEntry } from "../../core/conditions.js";
import type { Instance, Mediator } from "../../core/instance.js";
import { countParts } from "../../core/partition.js";
import type { Report } from "../../core/profile.js";
import { Rational } from "../../core/rational.js";
import { SAT_NAMES } from "../../sat/names.js";
import { ENGINE_NAMES, SOLVER_NAMES } from "../../solve/engine.js";
import { attributeValues } from "../../formats/attributes.js";
import { readInstance } from "../../formats/instance-file.js";
import { gapOf } from "../../solve/gap.js";
import type { Solution } from "../../solve/solve.js";
import { type SolveOptions, solve } from "../../long-run/solve.js";
import { Scope } from "../../studies/tradeoff/scope.js";
import { describeBest, showListStop, showUnique } from "../best-text.js";
import {
  type ConditionOptions,
  addConditionOptions,
  printUnsolved,
  readConditionOptions,
} from "../conditions.js";
import { interruptible } from "../interrupt.js";
import {
  INSTANCE_ARGUMENT,
  gapOption,
  jsonOption,
  maxSignalsOption,
  maxSpeakersOption,
  timeLimitOption,
  wholeNumber,
} from "../options.js";
import {
  EXIT,
  notice,
  printResult,
  showConditions,
  showLimits,
  showName,
  showNumber,
  showPercent,
  showSet,
  showTable,
  writeOutput,
} from "../output.js";
import { readProfileFile, signalsOption, startOption, writeSignals } from "../profiles.js";
import { describeEstimate, describeStats, progressDisplay } from "../solve-progress.js";
import { statusLine } from "../status-line.js";
import { STOP_REASONS } from "../stops.js";

interface Options extends Omit<SolveOptions, "start">, ConditionOptions {
  readonly start?: string;
  readonly certificate?: string;
  readonly signals?: string;
  readonly progress?: boolean;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .description("find the reports that earn most, and prove it")
    .argument(...INSTANCE_ARGUMENT)
    .addOption(new Option("--engine <name>", "the method").choices(ENGINE_NAMES).default("auto"))
    .addOption(
      new Option("--solver <name>", "the back-end of the ilp engine").choices(SOLVER_NAMES).default("glpk"),
    )
    .addOption(
      new Option("--sat <name>", "the back-end of the SAT layer").choices(SAT_NAMES).default("cadical"),
    )
    .addOption(timeLimitOption())
    .addOption(gapOption())
    .addOption(startOption())
    .option("--certificate <path>", 'save the proof for dsp verify, or with "-" print it alone')
    .addOption(signalsOption("the reports"))
    .addOption(maxSignalsOption())
    .addOption(maxSpeakersOption());
  addConditionOptions(command)
    .option(
      "--best <n>",
      "list the n best joint partitions, and say whether the optimum is unique",
      wholeNumber(1),
    )
    .option("--threads <n>", "how many threads search and check (default: one for each core)", wholeNumber(1))
    .option("--checkpoint <folder>", "keep the run's work in this folder, and carry on from what it holds")
    .option("--redis <url>", "have the workers of this Redis server search and check the pieces")
    .option("--stats", "say what each method cost and gained")
    .option("--progress", "log the progress on standard error, also where that is no terminal")
    .addOption(jsonOption())
    .action(run);
}

async function run(
  file: string,
  { signals, progress, ...options }: Options,
  command: Command,
): Promise<void> {
  const instance = await readInstance(file);
  const start = options.start === undefined ? undefined : await readProfileFile(instance, options.start);
  const onProgress = progressDisplay(progress);
  const onNotice = (message: string): void => {
    statusLine.clear();
    notice(showName(message));
  };
  const solution = await interruptible((signal) =>
    solve(instance, {
      ...options,
      ...readConditionOptions(instance, options),
      start,
      signal,
      onProgress,
      onNotice,
    }),
  ).finally(statusLine.clear);
  if (solution.status === "infeasible" || solution.status === "undecided")
    return printUnsolved(solution, options);
  const { certificate, ...result } = solution;
  const usesSolver = result.engine === "ilp" || (result.engine === "price" && options.solver === "highs");
  for (const [option, isUsed] of Object.entries({ solver: usesSolver, sat: result.engine === "ilp" })) {
    if (!isUsed && command.getOptionValueSource(option) === "cli")
      notice(`dsp: the engine "${result.engine}" ran, and --${option} is for --engine ilp`);
  }
  // The answer is printed first, so that a path that cannot be written does not cost it.
  if (options.certificate !== "-" && signals !== "-")
    printResult(
      options,
      { ...result, limits: certificate.limits, ...conditionsEntry(certificate.conditions ?? {}) },
      () => describe(instance, solution),
    );
  if (solution.status === "bounded" && solution.stoppedBy !== "gap") process.exitCode = EXIT.stopped;
  if (options.certificate !== undefined)
    await writeOutput(options.certificate, `${JSON.stringify(certificate)}\n`);
  await writeSignals(signals, instance, solution.reports);
}

function describe(instance: Instance, solution: Solution): string[] {
  const revenue = Rational.parse(solution.revenue);
  const { limits, conditions } = solution.certificate;
  const baselines = new Scope(instance, { ...limits, ...conditions }).baselines();
  const gainOver = (name: "silent" | "full"): string => {
    const baseline = baselines[name];
    if (!baselines.allowed.includes(name))
      return `${showNumber(baseline)}, but it breaks the ${conditions ? "conditions" : "limits"}`;
    const gain = revenue.minus(baseline);
    const share = baseline.isZero() ? "" : `, ${showPercent(gain.dividedBy(baseline))}`;
    return `${showNumber(baseline)}; the reports gain ${showNumber(gain)}${share}`;
  };
  const isOptimal = solution.revenue === solution.upperBound;
  const status =
    solution.status === "bounded" && isOptimal
      ? "bounded: the optimum is proved, but the list of the best is not"
      : solution.status === "certified"
        ? `certified: the checker accepted a proof that nothing ${conditions ? "that meets the conditions " : ""}earns more`
        : `bounded: the optimum is proved to be at most ${showNumber(solution.upperBound)}, a gap of ${showPercent(gapOf(solution))}`;
  return [
    ...showTable([
      ["Revenue", showNumber(revenue)],
      ["Status", status],
      ...(solution.status === "bounded"
        ? [["Stopped", isOptimal ? showListStop(solution.stoppedBy) : STOP_REASONS[solution.stoppedBy]]]
        : []),
      ...(solution.best ? [["Unique", showUnique(solution.unique)]] : []),
      ...(solution.estimate ? [["Estimate", describeEstimate(solution.estimate)]] : []),
      ...(Object.keys(limits).length > 0 ? [["Limits", showLimits(limits)]] : []),
      ...(conditions ? [["Conditions", showConditions(conditions)]] : []),
      ["Silence", gainOver("silent")],
      ["Full disclosure", gainOver("full")],
      ["Engine", `${solution.engine}, ${solution.seconds.toFixed(2)} s`],
    ]),
    "",
    ...(solution.stats ? [...describeStats(solution.stats), ""] : []),
    ...solution.reports.flatMap((report, index) =>
      describeReport(instance, report, instance.mediators[index]),
    ),
    ...describeBest(solution),
  ];
}

function describeReport(instance: Instance, { partition }: Report, { name, blocks }: Mediator): string[] {
  if (partition.length === 1) return [`${showName(name)} stays silent`];
  const known = countParts(blocks);
  const how = partition.length === known ? "reports all it knows, in" : `merges its ${known} blocks into`;
  const values = attributeValues(instance, blocks);
  const valueOf = values && new Map(instance.items.map((item, index) => [item, values[blocks[index]]]));
  return [
    `${showName(name)} ${how} ${partition.length} signals:`,
    ...partition.map((part) => `  ${showSet([...new Set(part.map((item) => valueOf?.get(item) ?? item))])}`),
  ];
}
