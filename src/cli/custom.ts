// What the commands that run a user's algorithm share.
import { existsSync } from "node:fs";
import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Option } from "commander";
import { InputError } from "../core/errors.js";
import { writeAtomically } from "../formats/files.js";
import {
  AlgorithmError,
  type Consistency,
  DEFAULT_ANSWER_LIMIT,
} from "../studies/approx/custom/contestant.js";
import { seconds } from "./options.js";
import { notice } from "./output.js";

export function answerLimitOption(): Option {
  return new Option("--answer-limit <seconds>", "how long --command may take for one answer")
    .argParser(seconds)
    .default(DEFAULT_ANSWER_LIMIT);
}

export function warnOfInconsistency({ inconsistent = [] }: Consistency): void {
  for (const name of inconsistent) {
    notice(
      `dsp: warning: the algorithm "${name}" answered the same instance in two ways, so its ratios are those of single draws. ` +
        'To be rated by its expected revenue, it must answer {"lottery": [{"probability": "1/2", "reports": […]}, …]}.',
    );
  }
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
