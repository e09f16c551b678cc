import { type Command, Option } from "commander";
import { type SignalLimits, readLimits } from "../../core/profile.js";
import { SAT_NAMES, type SatName } from "../../sat/names.js";
import { readInstance } from "../../formats/instance-file.js";
import { type Feasibility, feasible } from "../../sat/feasible.js";
import { type ConditionOptions, apartOption, readConditionOptions, togetherOption } from "../conditions.js";
import { interruptible } from "../interrupt.js";
import {
  INSTANCE_ARGUMENT,
  jsonOption,
  maxSignalsOption,
  maxSpeakersOption,
  timeLimitOption,
} from "../options.js";
import { EXIT, notice, printResult, showLimits, showName, showSet, showTable } from "../output.js";

/** Some short questions would take years, so the command does not wait for ever unless told to. */
const DEFAULT_TIME_LIMIT = 60;
const MILLISECONDS_BEFORE_NOTICE = 2_000;

interface Options extends ConditionOptions, SignalLimits {
  readonly sat: SatName;
  readonly timeLimit: number;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .description("find reports that keep items together or apart, or say why there are none")
    .argument(...INSTANCE_ARGUMENT)
    .addOption(togetherOption())
    .addOption(apartOption())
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

function describe(result: Feasibility, limits: SignalLimits): string[] {
  if (result.feasible === null) return ["Undecided: stopped before reports or a conflict were found."];
  const within = Object.keys(limits).length > 0 ? ` (${showLimits(limits)})` : "";
  if (result.feasible) {
    return [
      `Feasible: these reports meet every condition${within}.`,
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
  const { conflict, minimal, explanation } = result;
  const single = conflict.length === 1;
  return [
    `Infeasible: no reports meet ${single ? "this condition" : `these ${conflict.length} conditions at once`}${within}.`,
    "",
    ...showTable(conflict.map(({ kind, items }) => [`  ${kind}`, showSet(items)])),
    "",
    ...explanation.map(showName),
    ...(minimal ? [] : ["The search was stopped, so fewer of them may conflict too."]),
    ...(minimal && !single ? ["Without any one of these conditions, the others listed can be met."] : []),
  ];
}
