// What holds for the commands alike.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DSP, VISITORS, dsp, projectPath, scratch } from "../support/cli.js";

const TABLE = projectPath("instances/examples/campaigns.csv");
const COLUMNS = [
  "--bidder",
  "Advertiser",
  "--attributes",
  "Age",
  "--value",
  "CPM",
  "--weight",
  "Impressions",
];

test.skipIf(process.platform === "win32")("the built command can be run as a program", () =>
  expect(spawnSync(DSP, ["--version"]).status).toBe(0),
);

test.each([
  ["solve", readFileSync(VISITORS, "utf8"), ["--certificate"]],
  ["report", readFileSync(VISITORS, "utf8"), ["--out"]],
  ["export", readFileSync(VISITORS, "utf8"), ["--format", "lp", "--out"]],
  ["mis", "p edge 2 1\ne 1 2\n", ["--out"]],
  ["import", readFileSync(TABLE, "utf8"), [...COLUMNS, "--out"]],
])("%s does not write over its input", (command, content, options) => {
  const { folder, write } = scratch();
  const file = write("input", content);
  expect(dsp([command, file, ...options, "./input"], { cwd: folder })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/names the input itself/),
  });
  expect(readFileSync(file, "utf8")).toBe(content);
});

test("generate prints under --json what it saves", () => {
  const file = scratch().path("grid.json");
  expect(dsp(["generate", "grid", "--json", "--out", file]).stdout).toBe(readFileSync(file, "utf8"));
});

test("an option that is given twice keeps its last value, with a warning unless it is repeatable", () => {
  const twice = dsp(["generate", "grid", "--shape", "2x2", "--shape=2x3", "-k", "2", "--bidders", "3"]);
  expect([twice.status, twice.json().items.length, twice.json().bidders.length]).toEqual([0, 6, 3]);
  expect(twice.stderr).toMatch(/warning: --shape .* "2x3" replaces.*\n.*warning: --bidders .* "3" replaces/);
  expect(dsp(["evaluate", VISITORS, "--profile", "full", "--profile", "silent"])).toMatchObject({
    stdout: expect.stringMatching(/^Revenue: 25/),
    stderr: expect.stringMatching(/--profile is given more than once/),
  });
  const pair = ["--together", "m-us,f-us"];
  expect(dsp(["feasible", VISITORS, ...pair, ...pair])).toMatchObject({ status: 0, stderr: "" });
});

test("a closed standard error does not change the exit status", async () => {
  const child = spawn(process.execPath, [DSP, "import", TABLE, ...COLUMNS], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  child.stderr.destroy();
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("the wrong kind of file gets a pointer to the right one", () => {
  const { path, write } = scratch();
  const answer = write(
    "answer.json",
    dsp(["solve", VISITORS, "--json", "--certificate", path("proof.json")]).stdout,
  );
  expect(dsp(["verify", VISITORS, answer]).stderr).toMatch(/under --certificate/);
  expect(dsp(["verify", path("proof.json"), VISITORS]).stderr).toMatch(/this is a certificate/);
  expect(dsp(["solve", TABLE]).stderr).toMatch(/dsp import turns a table/);
  expect(dsp(["evaluate", VISITORS, "--profile", "silnt"]).stderr).toMatch(/takes silent, full, optimal, or/);
});

test
  .skipIf(process.platform === "win32")
  .each([["export", "--format", "lp"], ["solve", "--json"], ["batch"]])(
  "%s fails if the file that takes its output is cut short",
  (command, ...options) => {
    const { folder, write } = scratch();
    const file = write("grid.json", dsp(["generate", "grid", "--shape", "5x5"]).stdout);
    const args = [
      "-c",
      'ulimit -f 1; exec "$@" > cut',
      "sh",
      process.execPath,
      DSP,
      command,
      file,
      ...options,
    ];
    expect(spawnSync("sh", args, { cwd: folder, encoding: "utf8" })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^dsp: cannot write to standard output: .*ulimit -f/m),
    });
  },
);
