import { readFileSync } from "node:fs";
import { type InputFile, checkByReference } from "./check.js";
import { Malformed, wellFormed } from "./faults.js";
import { ILP_ADVICE } from "./rules.js";

function load(path: string): InputFile {
  try {
    return { content: readFileSync(path), label: path };
  } catch (error) {
    throw new Malformed(`${path}: cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
}

/** The checker as a program of its own. It prints what `dsp verify --json` does, and gives the exit status. */
function main(paths: string[]): number {
  try {
    wellFormed(paths.length === 2, "usage: node dsp-reference.mjs INSTANCE CERTIFICATE");
    const outcome = checkByReference(load(paths[0]), load(paths[1]));
    console.log(JSON.stringify(outcome, null, 2));
    if (outcome.valid !== undefined) return outcome.valid ? 0 : 1;
    if (outcome.stoppedBy === "rule") console.error(`No verdict: ${ILP_ADVICE}.`);
    return 3;
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    console.error(error.message);
    return 2;
  }
}

process.exitCode = main(process.argv.slice(2));
