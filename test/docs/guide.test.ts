import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { DSP, projectPath, scratch } from "../support/cli.js";

test("the guide's commands print what it shows, and leave a page and a table", () => {
  const guide = readFileSync(projectPath("docs/advice.md"), "utf8");
  const [commands, printed] = Array.from(guide.matchAll(/^```\w+\n(.*?)^```/gms), ([, block]) => block);
  const { folder, path } = scratch();
  symlinkSync(projectPath("instances"), path("instances"), "junction");
  const script = `dsp() { "${process.execPath}" "${DSP}" "$@"; }\n${commands}`;
  const run = spawnSync("sh", ["-ec", script], { cwd: folder, encoding: "utf8" });
  expect(run).toMatchObject({ status: 0, stdout: expect.stringContaining(printed) });
  expect(readFileSync(path("advice.html"), "utf8")).toContain("The gain holds.");
  expect(readFileSync(path("advice.csv"), "utf8")).toContain("site,sport,2");
});
