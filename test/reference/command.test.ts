import { spawnSync } from "node:child_process";
import { copyFileSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { dsp, projectPath, scratch } from "../support/cli.js";
import { TAKES_LONG } from "../support/costly.js";
import { STORED } from "./sources.js";

const stored = (name) => STORED.find((each) => each.name === name);
const { instance, certificate } = stored("experts.json");

/** Runs the command, and the single file in a folder that holds nothing else but its input. */
function runBoth(files) {
  const { folder, path, write } = scratch();
  const paths = [write("i.json", files.instance), write("c.json", files.certificate)];
  copyFileSync(projectPath("dist/dsp-reference.mjs"), path("check.mjs"));
  const alone = spawnSync(process.execPath, ["check.mjs", ...paths], { cwd: folder, encoding: "utf8" });
  const command = dsp(["verify", "--reference", "--json", ...paths]);
  expect(alone.status).toBe(command.status);
  if (command.status !== 2) expect(JSON.parse(alone.stdout)).toEqual(command.json());
  return { alone, command, paths };
}

test("a valid certificate gets the first checker's answer, also in a process of its own", () => {
  const { command, paths } = runBoth({ instance, certificate });
  expect(command.status).toBe(0);
  expect(command.json()).toEqual(dsp(["verify", "--json", ...paths]).json());
  expect(dsp(["verify", "--reference", "--json", "--memory-limit", "200", ...paths]).stdout).toBe(
    command.stdout,
  );
});

test("a false claim is rejected", () => {
  const { command } = runBoth({ instance, certificate: { ...certificate, revenue: "0" } });
  expect(command.status).toBe(1);
  expect(command.json()).toEqual({ valid: false, reason: `the reports earn ${certificate.revenue}, not 0` });
});

test("a malformed file is named, with the place", () => {
  const { alone, command } = runBoth({ instance, certificate: { ...certificate, revenue: 1 } });
  expect(command.status).toBe(2);
  for (const { stderr } of [alone, command])
    expect(stderr).toMatch(/c\.json: certificate\.revenue must be a string\n$/);
});

test("the rule ilp gets no verdict, and a pointer to VIPR", () => {
  const { alone, command, paths } = runBoth(stored("ilp-grid.json"));
  expect([command.status, command.json()]).toEqual([3, { stoppedBy: "rule" }]);
  expect(alone.stderr).toContain("--format vipr");
  expect(dsp(["verify", "--reference", ...paths]).stdout).toContain("--format vipr");
});

test("the time limit holds", () => {
  const { write } = scratch();
  const paths = [write("i.json", TAKES_LONG.instance), write("c.json", TAKES_LONG.certificate)];
  const { status, json } = dsp(["verify", "--reference", "--json", "--time-limit", "0.3", ...paths]);
  expect([status, json()]).toEqual([3, { stoppedBy: "time" }]);
});

test("the single file imports only node:fs", () => {
  const text = readFileSync(projectPath("dist/dsp-reference.mjs"), "utf8");
  expect(text.match(/\b(import|require|WebAssembly)\b.*/g)).toEqual([
    'import { readFileSync } from "node:fs";',
  ]);
});
