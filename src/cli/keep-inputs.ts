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

/** Reads no pipe, which can be read only once. */
async function filesAmong(paths: readonly string[]): Promise<string[]> {
  const kinds = await Promise.all(paths.map((path) => stat(path).catch(() => undefined)));
  const folders = paths.filter((_, index) => kinds[index]?.isDirectory());
  const { findInputs } = await import("../batch/inputs.js");
  // The command itself reports a folder without instances.
  const found = await findInputs(folders, undefined).catch(() => undefined);
  return [...paths, ...Array.from(found?.values() ?? [], ({ file }) => file)];
}

async function inputsOf(command: Command): Promise<(string | undefined)[]> {
  const option = (name: string): string | undefined => command.getOptionValue(name) as string | undefined;
  if (command.name() === "hunt") return [option("start")];
  if (command.name() === "approx") return [option("profile"), ...(await filesAmong(command.args))];
  return INPUT_ARGUMENTS.includes(command.registeredArguments[0]?.name())
    ? [...command.args, option("test")]
    : [];
}

/** Refuses to run a command that would write over the file that it reads. */
export async function keepInputs(command: Command): Promise<void> {
  for (const option of OUTPUT_OPTIONS) {
    const path = command.getOptionValue(option) as string | undefined;
    if (path === undefined) continue;
    for (const input of await inputsOf(command)) {
      if (input !== undefined && (await isSameFile(input, path)))
        throw new InputError(`--${option} names the input itself, which would be lost`);
    }
  }
}
