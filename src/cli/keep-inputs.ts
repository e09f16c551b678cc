import { stat } from "node:fs/promises";
import type { Command } from "commander";
import { InputError } from "../core/errors.js";

const INPUT_ARGUMENTS = ["file", "table", "graph", "path"];
const OUTPUT_OPTIONS = ["out", "certificate", "signals", "csv"];

async function isSameFile(...paths: [string, string]): Promise<boolean> {
  const [first, second] = await Promise.all(
    paths.map((path) => (path === "-" ? undefined : stat(path, { bigint: true }).catch(() => undefined))),
  );
  return first !== undefined && first.isFile() && first.dev === second?.dev && first.ino === second.ino;
}

function inputsOf(command: Command): (string | undefined)[] {
  const option = (name: string): string | undefined => command.getOptionValue(name) as string | undefined;
  if (command.name() === "hunt") return [option("start")];
  return INPUT_ARGUMENTS.includes(command.registeredArguments[0]?.name())
    ? [...command.args, option("test")]
    : [];
}

/** Refuses to run a command that would write over the file that it reads. */
export async function keepInputs(command: Command): Promise<void> {
  for (const option of OUTPUT_OPTIONS) {
    const path = command.getOptionValue(option) as string | undefined;
    for (const input of inputsOf(command)) {
      if (path !== undefined && input !== undefined && (await isSameFile(input, path)))
        throw new InputError(`--${option} names the input itself, which would be lost`);
    }
  }
}
