import { type Command, Option } from "commander";
import type { GivenCondition } from "../../core/conditions.js";
import { type SignalLimits, readLimits } from "../../core/profile.js";
import { SAT_NAMES, type SatName } from "../../sat/names.js";
import { readInstance } from "../../formats/instance-file.js";
import { type Feasibility, feasible } from "../../sat/feasible.js";
import {
  type ConditionOptions,
  UNDECIDED,
  addConditionOptions,
  describeConflict,
  readConditionOptions,
  showWithin,
} from "../conditions.js";
import { interruptible } from "../interrupt.js";
import {
  INSTANCE_ARGUMENT,
  jsonOption,
  maxSignalsOption,
  maxSpeakersOption,
  timeLimitOption,
} from "../options.js";
import { EXIT, notice, printResult, showName, showSet } from "../output.js";

/** Some short questions would take years, so the command does not wait for ever unless told to. */
const DEFAULT_TIME_LIMIT = 60;
const MILLISECONDS_BEFORE_NOTICE = 2_000;

interface Options extends ConditionOptions, SignalLimits {
  readonly sat: SatName;
  readonly timeLimit: number;
  readonly json?: boolean;
}

export function define(command: Command): void {
  addConditionOptions(command)
    .description("find reports that meet the conditions, or say why there are none")
    .argument(...INSTANCE_ARGUMENT)
    .addOption(maxSignalsOption())
    .addOption(maxSpeakersOption())
    .addOption(new Option("--sat <name>", "the SAT solver").choices(SAT_NAMES).default("cadical"))
    .addOption(timeLimitOption().default(DEFAULT_TIME_LIMIT))
    .addOption(jsonOption())
    .action(run);
}

async function run(file: string, options: Options): Promise<void> {
  const instance = await readInstance(file);
  const { sat, timeLimit } = options;
  const limits = readLimits(options);
  const question = { ...readConditionOptions(instance, options), ...limits };
  const reminder = setTimeout(
    () => notice(`This is a hard question. Searching for up to ${timeLimit} s (--time-limit); Ctrl-C stops.`),
    MILLISECONDS_BEFORE_NOTICE,
  );
  const result = await interruptible((signal) =>
    feasible(instance, { ...question, sat, timeLimit, signal }),
  ).finally(() => clearTimeout(reminder));
  printResult(options, result, () => describe(result, limits));
  if (result.feasible !== true)
    process.exitCode = result.feasible === false && result.minimal ? EXIT.checkFailed : EXIT.stopped;
}

function describe(result: Feasibility<GivenCondition>, limits: SignalLimits): string[] {
  if (result.feasible === null) return [UNDECIDED];
  if (result.feasible) {
    return [
      `Feasible: these reports meet every condition${showWithin(limits)}.`,
      "",
      ...result.reports.flatMap(({ mediator, partition }) =>
        partition.length === 1
          ? [`${showName(mediator)} stays silent`]
          : [
              `${showName(mediator)} sends ${partition.length} signals:`,
              ...partition.map((part) => `  ${showSet(part)}`),
            ],
      ),
    ];
  }
  return describeConflict(result, limits);
}
