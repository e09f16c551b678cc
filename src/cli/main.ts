#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { packageFile } from "../core/package-file.js";
import { InputError } from "../core/errors.js";
import { stopOptionWarnings } from "../core/option-keys.js";
import { keepInputs } from "./keep-inputs.js";
import { EXIT, notice } from "./output.js";
import { warnOfRepeats } from "./repeated-options.js";
import { guardStandardOutput } from "./standard-output.js";

/** Only the command asked for is loaded, so `verify` loads no solver. */
const COMMANDS: Record<string, () => Promise<{ define(command: Command): void }>> = {
  solve: () => import("./commands/solve.js"),
  verify: () => import("./commands/verify.js"),
  evaluate: () => import("./commands/evaluate.js"),
  feasible: () => import("./commands/feasible.js"),
  export: () => import("./commands/export.js"),
  approx: () => import("./commands/approx.js"),
  bounds: () => import("./commands/bounds.js"),
  mis: () => import("./commands/mis.js"),
  hunt: () => import("./commands/hunt.js"),
  shapley: () => import("./commands/shapley.js"),
  equilibria: () => import("./commands/equilibria.js"),
  import: () => import("./commands/import.js"),
  tradeoff: () => import("./commands/tradeoff.js"),
  report: () => import("./commands/report.js"),
  app: () => import("./commands/app.js"),
  generate: () => import("./commands/generate.js"),
  fixtures: () => import("./commands/fixtures.js"),
  batch: () => import("./commands/batch.js"),
  worker: () => import("./commands/worker.js"),
};

async function run(): Promise<void> {
  const manifest = readFileSync(packageFile("package.json"), "utf8");
  const { version, description } = JSON.parse(manifest) as { version: string; description: string };
  const program = new Command("dsp").description(description).version(version).exitOverride();
  program.hook("preAction", (_, command) => keepInputs(command));
  stopOptionWarnings();
  const asked = process.argv[2];
  for (const name of Object.hasOwn(COMMANDS, asked) ? [asked] : Object.keys(COMMANDS)) {
    (await COMMANDS[name]()).define(program.command(name));
  }
  program.commands.forEach(warnOfRepeats);
  await program.parseAsync();
}

guardStandardOutput();
// If notices cannot be shown, the work and its exit status still count.
process.stderr.on("error", () => undefined);

run().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  } else if (error instanceof InputError) {
    notice(`dsp: ${error.message}`);
    process.exitCode = EXIT.badInput;
  } else {
    notice(`dsp: internal error, please report it: ${error instanceof Error ? error.stack : String(error)}`);
    process.exitCode = EXIT.internalError;
  }
});
