import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { AlgorithmError, InputError, approximate, hunt } from "../../../src/index.js";
import { anyInstance } from "../../support/arbitraries.js";
import { DSP, VISITORS, dsp, outsideProgram, projectPath, scratch } from "../../support/cli.js";
import { naiveRevenue } from "../../support/oracle.js";

const visitors = JSON.parse(readFileSync(VISITORS, "utf8"));
const ps = outsideProgram("ps");
const python = outsideProgram("python3");
const tellAll = ({ mediators }) => mediators.map(({ name, partition }) => ({ mediator: name, partition }));
const customOf = ({ algorithms }) => algorithms.find(({ name }) => name === "custom");

describe("a function", () => {
  test("is rated by what its reports earn, whatever it claims or changes", async () => {
    await fc.assert(
      fc.asyncProperty(anyInstance, async (data) => {
        let reports;
        const algorithm = async (instance) => {
          reports = structuredClone(tellAll(instance));
          instance.items.fill("changed");
          return { reports, revenue: "1000" };
        };
        expect(customOf(await approximate(data, { algorithm })).revenue).toBe(naiveRevenue(data, reports));
      }),
      { numRuns: 30 },
    );
  });

  test("may decline, and a hunt goes on with what it takes", async () => {
    const comparison = await approximate(visitors, { algorithm: () => ({ reports: null }) });
    expect([comparison.custom, customOf(comparison)]).toEqual(["declined", undefined]);
    const result = await hunt((data) => (data.items.length < 5 ? null : tellAll(data)), { steps: 100 });
    expect(result.declined).toBeGreaterThan(0);
    expect(result.instance.items).toHaveLength(5);
  });

  test("that never answers the same way twice leaves the reports behind its worst ratio", async () => {
    let calls = 0;
    const fickle = (data) =>
      tellAll(data).map((report) => (++calls % 3 ? { ...report, partition: [data.items] } : report));
    const { instance, reports, revenue } = await hunt(fickle, { steps: 60 });
    expect([reports.length, revenue]).toEqual([instance.mediators.length, naiveRevenue(instance, reports)]);
  });

  const singly = ({ items, mediators }) =>
    mediators.map(({ name }) => ({ mediator: name, partition: items.map((item) => [item]) }));

  test.each([
    [() => JSON.parse("{"), {}, /it threw SyntaxError/],
    [() => undefined, {}, /the answer is missing/],
    [() => new Promise(() => undefined), { answerLimit: 0.01 }, /no answer within/],
    [singly, {}, /"gender": it cannot tell/],
    [tellAll, { maxSpeakers: 1 }, /break the limits/],
  ])("that fails gives an error with the instance: %#", async (algorithm, options, message) => {
    const error = await approximate(visitors, { algorithm, ...options }).catch((error) => error);
    expect([error instanceof AlgorithmError, error instanceof InputError]).toEqual([true, true]);
    expect(error).toMatchObject({
      message: expect.stringMatching(message),
      instance: { items: visitors.items },
    });
  });
});

describe.skipIf(!ps)("a command", () => {
  const isRunning = (pid) =>
    /^[^Z]/.test(spawnSync(ps, ["-o", "stat=", "-p", pid], { encoding: "utf8" }).stdout.trim());
  const LEAVE_CHILD = "sleep 600 & echo $! > pid.tmp; mv pid.tmp pid;";

  test.each([
    ["read line; exit 7", /ended with status 7 before it answered/],
    ["read line; echo hello; cat", /wrote "hello", which is not a line of JSON/],
    [`read line; echo '{"reports": []}'; cat`, /0 reports for 2 mediators/],
    [`read line; echo '{"reports": null}'`, /must answer every line/],
    [`read line; printf '{"reports": null}\\nbye\\n'; cat`, /wrote "bye" after its last answer/],
    ["cat /dev/zero", /no end of line/],
    ["wait", /no answer within the answer limit of 2 s/],
  ])("that fails leaves a message, the instance and no process: %s", async (script, message) => {
    const { folder, path } = scratch();
    const options = ["--command", `${LEAVE_CHILD} ${script}`, "--answer-limit", "2", "--out", "bad.json"];
    const run = dsp(["hunt", ...options], { cwd: folder });
    expect(run).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
    expect(run.stderr).toMatch(/\nThe instance is saved as bad.json\n$/);
    expect(JSON.parse(readFileSync(path("bad.json"), "utf8")).items).toHaveLength(6);
    await expect.poll(() => isRunning(readFileSync(path("pid"), "utf8").trim())).toBe(false);
  });

  test("may end with a farewell, but not with a second answer", async () => {
    const endingWith = (line) => ({
      algorithm: { command: `read line; echo '{"reports": null}'; cat; echo '${line}'` },
    });
    expect((await approximate(visitors, endingWith("bye"))).custom).toBe("declined");
    await expect(approximate(visitors, endingWith('{"reports": null}'))).rejects.toThrow(/more answers than/);
  });

  test.each(["SIGINT", "SIGKILL"])("ends when dsp gets %s", async (signal) => {
    const { folder, path } = scratch();
    const options = ["--command", `${LEAVE_CHILD} wait`, "--answer-limit", "600"];
    const child = spawn(process.execPath, [DSP, "approx", VISITORS, ...options], { cwd: folder });
    await expect.poll(() => existsSync(path("pid")), { timeout: 20_000 }).toBe(true);
    child.kill(signal);
    expect(await once(child, "exit")).toEqual(signal === "SIGINT" ? [3, null] : [null, signal]);
    await expect.poll(() => isRunning(readFileSync(path("pid"), "utf8").trim())).toBe(false);
  });

  test("reads one line of ASCII, with everything spelt out and the limits", async () => {
    const { path } = scratch();
    const data = { items: ["é\u2028", "b"], values: [[0.5, 1]], mediators: [{ name: "m", expert: ["b"] }] };
    const command = `head -n 1 > "${path("asked")}"; printf '{"reports": null}'`;
    await approximate(data, { algorithm: { command }, maxSignals: 2 });
    const line = readFileSync(path("asked"), "utf8");
    expect(line).toMatch(/^[ -~]+\n$/);
    expect(JSON.parse(line)).toMatchObject({
      bidders: ["bidder 1"],
      prior: [1, 1],
      values: [["1/2", 1]],
      mediators: [{ partition: [["b"], ["é\u2028"]] }],
      maxSignals: 2,
    });
  });
});

describe.skipIf(!python)("the Python example", () => {
  const command = `"${python}" "${projectPath("examples/loudest.py")}"`;

  test("is hunted as the same algorithm in JavaScript is", async () => {
    const loudest = ({ items, mediators }) => {
      const speaker = mediators.reduce((a, b) => (b.partition.length > a.partition.length ? b : a));
      return mediators.map((m) => ({ mediator: m.name, partition: m === speaker ? m.partition : [items] }));
    };
    const run = dsp(["hunt", "--command", command, "--steps", "100", "--json"]);
    expect([run.status, run.json()]).toEqual([0, await hunt(loudest, { steps: 100 })]);
  });

  test("gets its worst and mean ratio over a folder", () => {
    const { path, write } = scratch();
    mkdirSync(path("set"));
    write("set/a.json", visitors);
    write("set/b.json", { ...visitors, mediators: [] });
    const tells = [
      { name: "three", partition: [["m-us"], ["m-other"], ["f-us", "f-other"]] },
      visitors.mediators[0],
    ];
    const worst = write("set/c.json", { ...visitors, mediators: tells });
    const run = dsp(["approx", path("set"), "--command", command, "--json"]);
    expect([run.status, run.json()]).toMatchObject([0, { count: 3, certified: 3, declined: 1, refuted: [] }]);
    expect(customOf(run.json())).toEqual({
      name: "custom",
      rated: 2,
      optimal: 1,
      seconds: expect.any(Number),
      worstRatio: "2",
      meanRatio: "3/2",
      worstInstance: worst,
    });
    expect(dsp(["approx", path("set")]).stdout).toMatch(/^full +3 +unbounded +unbounded .*a\.json$/m);
  });
});

test("a saved profile is rated, unless it breaks a limit", () => {
  const profile = scratch().write("answer.json", dsp(["solve", VISITORS, "--json"]).stdout);
  expect(dsp(["approx", VISITORS, "--profile", profile]).stdout).toMatch(/^custom +50 +1 /m);
  expect(dsp(["approx", VISITORS, "--profile", profile, "--max-speakers", "0"]).stderr).toMatch(
    /breaks the limits/,
  );
});
