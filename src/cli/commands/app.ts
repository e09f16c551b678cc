import { readFile } from "node:fs/promises";
import type { Command } from "commander";
import { packageFile } from "../../core/package-file.js";
import { jsonOption } from "../options.js";
import { printResult, showName, writeOutput } from "../output.js";

export function define(command: Command): void {
  command
    .description("write one HTML page that imports, solves and verifies in a browser, offline")
    .option("--out <path>", "where to write the page (default: standard output)")
    .addOption(jsonOption())
    .action(run);
}

async function run({ out = "-", json }: { out?: string; json?: boolean }): Promise<void> {
  const html = await readFile(packageFile("dist/app.html"), "utf8");
  if (out === "-") return printResult({ json }, { html }, () => [html.trimEnd()]);
  await writeOutput(out, html);
  printResult({ json }, { out }, () => [`Wrote ${showName(out)}. Open it in a browser.`]);
}
