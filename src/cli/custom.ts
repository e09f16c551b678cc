// What the commands that run a user's algorithm share.
import { existsSync } from "node:fs";
import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Option } from "commander";
import { InputError } from "../core/errors.js";
import { writeAtomically } from "../formats/files.js";
import { AlgorithmError, DEFAULT_ANSWER_LIMIT } from "../studies/approx/custom/contestant.js";
import { seconds } from "./options.js";

export function commandOption(): Option {
  return new Option("--command <cmd>", "your own algorithm: it answers each line of JSON with one");
}

export function answerLimitOption(): Option {
  return new Option("--answer-limit <seconds>", "how long --command may take for one answer")
    .argParser(seconds)
    .default(DEFAULT_ANSWER_LIMIT);
}

/**
 * Throws the error again, after saving the instance on which an algorithm failed: on one line, so that
 * the file can be fed to the program. It goes to `out` unless that would replace a file.
 */
export async function saveFailure(error: unknown, out?: string): Promise<never> {
  if (!(error instanceof AlgorithmError)) throw error;
  const save = async (): Promise<string> => {
    const isFree = out !== undefined && out !== "-" && !existsSync(out);
    const path = isFree ? out : join(await mkdtemp(join(tmpdir(), "dsp-")), "failed.json");
    await writeAtomically(path, `${JSON.stringify(error.instance)}\n`);
    return `The instance is saved as ${path}`;
  };
  const saved = await save().catch(({ message }: Error) => `The instance could not be saved: ${message}`);
  throw new InputError(`${error.message}\n${saved}`);
}
