// Runs the `console` blocks of these pages in order, as a reader would, and compares what they print.
// In a page's output, "…" stands for any text, and alone on a line for any lines. A block that follows
// "as `NAME`:" is saved as that file. A command must exit with 0, unless the next one is `echo $?`.
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { outsideProgram, projectPath, scratch, userEnvironment } from "../support/cli.js";

const PAGES = [
  "tutorial",
  "conditions",
  "paper",
  "approximations",
  "game",
  "generate",
  "reduction",
  "verify",
];
const BLOCK = /(?:as `([\w.-]+)`:\n\n)?^```(\w+)\n(.*?)^```/gms;

function patternOf(output) {
  const literal = output.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(`^${literal.replace(/^…\n/gm, "(?:.*\n)*").replaceAll("…", ".*")}$`);
}

test.skipIf(!outsideProgram("python3")).each(PAGES)("the commands of %s.md print what it shows", (name) => {
  const project = scratch();
  for (const folder of ["instances", "examples"])
    symlinkSync(projectPath(folder), project.path(folder), "junction");
  const options = { cwd: project.folder, env: userEnvironment(project), encoding: "utf8" };
  const page = readFileSync(projectPath(`docs/${name}.md`), "utf8");
  expect(page).toContain("```console");
  for (const [, file, language, text] of page.matchAll(BLOCK)) {
    if (file) project.write(file, text);
    if (language !== "console") continue;
    const steps = text.split(/^\$ (?!echo \$\?)/m).slice(1);
    for (const step of steps) {
      const [, command, output, status = "0"] = /^(.*?[^\\])\n(.*?)(?:\$ echo \$\?\n(\d)\n)?$/s.exec(step);
      const run = spawnSync("sh", ["-c", `exec 2>&1; ${command}`], options);
      expect.soft(run.stdout, command).toMatch(patternOf(output));
      expect.soft(run.status, command).toBe(Number(status));
    }
  }
});
