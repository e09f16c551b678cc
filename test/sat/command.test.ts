import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { readConditionOptions } from "../../src/cli/conditions.js";
import { Instance } from "../../src/core/instance.js";
import { SAT_NAMES } from "../../src/sat/names.js";
import { DSP, VISITORS, dsp, scratch } from "../support/cli.js";
import { asFlags, hardColouring, instanceKnowing } from "./questions.js";

describe("a pair on the command line", () => {
  const instance = Instance.from(
    instanceKnowing(["a", "b", "c", "a,b", "b,c", " a", "", "1", "01", "x,y", '"q"'], []),
  );
  const read = (typed) => readConditionOptions(instance, { apart: [typed] }).apart[0];

  test.each([
    ["a,b", ["a", "b"]],
    ["x,y,c", ["x,y", "c"]],
    ["x,y,x,y", ["x,y", "x,y"]],
    ["1,01", ["1", "01"]],
    ["b, a", ["b", " a"]],
    ["a, b", ["a", "b"]],
    ["a,", ["a", ""]],
    ['"q",a', ['"q"', "a"]],
    ['"a,b",c', ["a,b", "c"]],
    ['["a","b,c"]', ["a", "b,c"]],
  ])("%s is %j", (typed, pair) => expect(read(typed)).toEqual(pair));

  test.each([
    ["a,b,c", `write '["a","b,c"]' or '["a,b","c"]'`],
    ["a,z", '--apart "a,z": unknown item "z"'],
    ["x,y,z", 'unknown item "z"'],
    ['["a","z"]', 'unknown item "z"'],
    ["a", "exactly two"],
    ["c,b,a", "exactly two"],
  ])("%s is refused", (typed, message) => expect(() => read(typed)).toThrow(message));
});

describe.each(SAT_NAMES)("dsp feasible --sat %s", (sat) => {
  const question = {
    apart: [
      ["m-us", "m-other"],
      ["m-us", "f-us"],
    ],
  };
  const ask = (...flags) => dsp(["feasible", VISITORS, "--sat", sat, ...asFlags(question), ...flags]);

  test("prints reports that evaluate accepts", () => {
    const { status, stdout } = ask("--json");
    const profile = scratch().write("reports.json", stdout);
    expect(status).toBe(0);
    expect(dsp(["evaluate", VISITORS, "--profile", profile, "--json"]).json().jointPartition).toHaveLength(4);
  });

  test("exits with 1 on a conflict", () => {
    const run = ask("--max-speakers", "1", "--json");
    expect(run.status).toBe(1);
    expect(run.json()).toMatchObject({
      feasible: false,
      conflict: question.apart.map((items) => ({ kind: "apart", items })),
    });
  });

  test.skipIf(process.platform === "win32")("exits with 3 on Ctrl-C in the middle of a search", async () => {
    const { data, ...hard } = hardColouring();
    const flags = ["--sat", sat, "--json", "--max-signals", String(hard.maxSignals), ...asFlags(hard)];
    const child = spawn(process.execPath, [DSP, "feasible", "-", ...flags]);
    onTestFinished(() => void child.kill("SIGKILL"));
    child.stdin.end(JSON.stringify(data));
    const [printed, exit] = [text(child.stdout), once(child, "exit")];
    // The notice about a hard question shows that the search is under way.
    await once(child.stderr, "data");
    child.kill("SIGINT");
    expect(await exit).toEqual([3, null]);
    expect(JSON.parse(await printed)).toEqual({ feasible: null });
  });
});

test("names cannot drive the terminal", () => {
  const items = ["a\u001b[2J\u009b", "b\n"];
  const file = scratch().write("names.json", instanceKnowing(items, [[0, 0]]));
  const { status, stdout } = dsp(["feasible", file, "--apart", items.join()]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^[ -~\n]*$/);
  expect(stdout).toContain(String.raw`"m1" cannot tell "a\u001b[2J\u009b" from "b\n".`);
});
