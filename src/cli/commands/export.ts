import { type Command, Option } from "commander";
import { SOLVER_NAMES } from "../../solve/engine.js";
import { readInstance } from "../../formats/instance-file.js";
import { EXPORT_FORMATS, type ExportOptions, type Exported, exportInstance } from "../../export/export.js";
import { FORMULATION_NAMES } from "../../model/formulations.js";
import { type ConditionOptions, addConditionOptions, readConditionOptions } from "../conditions.js";
import { interruptible } from "../interrupt.js";
import { INSTANCE_ARGUMENT, maxSignalsOption, maxSpeakersOption, timeLimitOption } from "../options.js";
import { EXIT, notice, writeOutput } from "../output.js";

interface Options extends Omit<ExportOptions, keyof ConditionOptions>, ConditionOptions {
  readonly out?: string;
  json?: boolean;
}

export function define(command: Command): void {
  addConditionOptions(command)
    .description("write a model, a merge question, a proof or the game for an outside tool")
    .argument(...INSTANCE_ARGUMENT)
    .addOption(
      new Option("--format <name>", "the kind of file").choices(EXPORT_FORMATS).makeOptionMandatory(),
    )
    .option("--out <path>", "where to write it (default: standard output)")
    .addOption(
      new Option("--formulation <name>", "the integer program (default: the ilp engine's choice)").choices(
        FORMULATION_NAMES,
      ),
    )
    .addOption(maxSignalsOption())
    .addOption(maxSpeakersOption())
    .option("--exact", "lp, mps: write exact integers, however long")
    .addOption(new Option("--solver <name>", "vipr: the back-end (default: glpk)").choices(SOLVER_NAMES))
    .addOption(timeLimitOption("vipr: stop after this long, and prove a range"))
    // Scripts pass it to every command; the output is the format's own text either way.
    .addOption(new Option("--json").hideHelp())
    .action(run);
}

async function run(file: string, { out, ...options }: Options): Promise<void> {
  delete options.json;
  const instance = await readInstance(file);
  const write = (signal?: AbortSignal): Promise<Exported> =>
    exportInstance(instance, { ...options, ...readConditionOptions(instance, options), signal });
  // Only a search has anything to show for itself when it is interrupted.
  const { text, notices, complete } = await (options.format === "vipr" ? interruptible(write) : write());
  for (const message of notices) notice(`dsp: ${message}`);
  await writeOutput(out, text);
  if (!complete) process.exitCode = EXIT.stopped;
}
