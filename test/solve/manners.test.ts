import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { InputError, Rational, evaluate, generate, solve, verify } from "../../src/index.js";
import { DSP, VISITORS, dsp, projectPath, scratch } from "../support/cli.js";

const below = (first, second) => Rational.parse(first).compare(Rational.parse(second)) < 0;

function expectProvedBound(instance, solution) {
  expect(solution.status).toBe("bounded");
  expect(below(solution.revenue, solution.upperBound)).toBe(true);
  expect(evaluate(instance, solution.reports).revenue).toBe(solution.revenue);
  expect(verify(instance, JSON.parse(JSON.stringify(solution.certificate)))).toMatchObject({
    valid: true,
    status: "bounded",
    upperBound: solution.upperBound,
  });
}

// No machine proves these instances in a day, so no test here needs a run to be slow.
describe("a run that is cut short", () => {
  test.each([
    ["grid", { shape: [30, 30] }, {}],
    ["grid", { shape: [19, 19] }, { engine: "search", threads: 1 }],
    ["grid", { shape: [19, 19] }, { engine: "search", threads: 2 }],
    ["general", { items: 400, mediators: 60, blocks: 4 }, {}],
  ])("returns a profile and a proved bound: %s %j %j", async (family, sizes, options) => {
    const instance = generate(family, sizes);
    expectProvedBound(instance, await solve(instance, { ...options, timeLimit: 0.5 }));
  });

  test("has a proved bound even with no time at all", async () => {
    const instance = generate("grid", { shape: [8, 8] });
    expectProvedBound(instance, await solve(instance, { timeLimit: 0 }));
    expectProvedBound(instance, await solve(instance, { signal: AbortSignal.abort() }));
  });

  test("reports its progress, and stops on an abort", async () => {
    const instance = generate("grid", { shape: [30, 30] });
    const controller = new AbortController();
    const seen = [];
    const onProgress = (progress) => {
      seen.push(progress);
      if (below(seen[0].revenue, progress.revenue)) controller.abort();
    };
    const solution = await solve(instance, { signal: controller.signal, timeLimit: 1e6, onProgress });
    expectProvedBound(instance, solution);
    expect(seen.at(-1)).toMatchObject({ revenue: solution.revenue, upperBound: solution.upperBound });
    seen.slice(1).forEach((progress, before) => {
      expect(below(progress.revenue, seen[before].revenue)).toBe(false);
      expect(below(seen[before].upperBound, progress.upperBound)).toBe(false);
    });
  });

  test("Ctrl-C prints the best so far, saves its proof and exits with 3", async () => {
    const files = scratch();
    const file = files.write("grid.json", generate("grid", { shape: [30, 30] }));
    // Posing as a terminal brings out the progress line, which shows that the run has begun.
    const terminal = files.write("terminal.cjs", "process.stderr.isTTY = true;");
    const options = ["--json", "--time-limit", "1e6", "--certificate", files.path("proof.json")];
    const child = spawn(process.execPath, ["--require", terminal, DSP, "solve", file, ...options]);
    const [line] = await once(child.stderr, "data");
    expect(String(line)).toMatch(/best ≈ [\d.]+ +bound ≈ [\d.]+ +gap ≈ [\d.]+ % +[\d.]+ s/);
    child.kill("SIGINT");
    const [output, [status]] = await Promise.all([child.stdout.toArray(), once(child, "exit")]);
    expect(status).toBe(3);
    const { upperBound } = JSON.parse(output.join(""));
    expect(dsp(["verify", file, files.path("proof.json"), "--json"]).json()).toMatchObject({
      status: "bounded",
      upperBound,
    });
  });
});

test.each([
  ["identity", { items: 16 }],
  ["centralised", { items: 40 }],
])("the answer and the proof do not depend on the threads: %s %j", async (family, sizes) => {
  const instance = generate(family, sizes);
  const [one, two] = [await solve(instance, { threads: 1 }), await solve(instance, { threads: 2 })];
  expect(one.status).toBe("certified");
  expect(two.certificate).toEqual(one.certificate);
});

test.each([
  ["brute", /profiles, and it enumerates at most/],
  ["search", /only one may have over 20/],
  ["price", /needs local experts/],
])("the engine %s says why it cannot take an instance", (engine, reason) =>
  expect(solve(generate("grid", { shape: [30, 30] }), { engine })).rejects.toThrow(reason),
);

test.each([
  { engine: "fast" },
  { solver: "cplex" },
  { sat: 1 },
  { timeLimit: -1 },
  { timeLimit: NaN },
  { threads: 0 },
  { maxSignals: 0 },
  { maxSignal: 1 },
  { timelimit: 1 },
])("the option %j is refused", (options) =>
  expect(solve(generate("identity", { items: 4 }), options)).rejects.toThrow(InputError),
);

describe("dsp solve", () => {
  test("says who should speak and what it gains", () => {
    const { status, stdout } = dsp(["solve", VISITORS]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/Revenue +50\nStatus +certified/);
    expect(stdout).toMatch(/Silence +25; the reports gain 25.*\nFull disclosure +0; the reports gain 50\n/);
    expect(stdout).toContain(
      "gender reports all it knows, in 2 signals:\n  {m-us, m-other}\n  {f-us, f-other}\nregion stays silent",
    );
  });

  test("--stats says what each method cost and gained", () => {
    const file = scratch().write("grid.json", generate("grid", { shape: [9, 9] }));
    const { stats, revenue } = dsp(["solve", file, "--stats", "--json"]).json();
    const gained = stats.methods.reduce(
      (sum, { revenueGain }) => sum.plus(Rational.parse(revenueGain)),
      Rational.parse(dsp(["evaluate", file, "--profile", "silent", "--json"]).json().revenue),
    );
    expect(gained.toString()).toBe(revenue);
    expect(stats.pieces.count).toBeGreaterThan(0);
    expect(stats.pieces.longestSeconds).toBeLessThanOrEqual(stats.pieces.totalSeconds);
    expect(dsp(["solve", file, "--stats"]).stdout).toMatch(
      /\nMethod +Seconds.*\nsearch +[\d.]+ .*\nPieces: \d/s,
    );
  });

  test("--progress logs whole lines where there is no terminal", () => {
    expect(dsp(["solve", VISITORS]).stderr).toBe("");
    expect(dsp(["solve", VISITORS, "--progress"]).stderr).toMatch(
      /^best ≈ 50 +bound ≈ 50 +gap 0 % +[\d.]+ s\n$/m,
    );
  });

  test("reads standard input, and its certificate records the limits", () => {
    const proof = scratch().path("proof.json");
    const run = dsp(["solve", "-", "--json", "--max-speakers", "0", "--certificate", proof], {
      input: readFileSync(VISITORS),
    });
    expect(run.json()).toMatchObject({
      status: "certified",
      revenue: "25",
      upperBound: "25",
      engine: "search",
    });
    expect(dsp(["verify", VISITORS, proof]).stdout).toContain("Limits: at most 0 speakers");
  });

  test("names the signals of an imported table by their attribute values", () => {
    const columns = ["--bidder", "Advertiser", "--attributes", "Interest,Age,Device", "--value", "CPM"];
    const table = projectPath("instances/examples/campaigns.csv");
    const input = dsp(["import", table, ...columns, "--weight", "Impressions"]).stdout;
    expect(dsp(["solve", "-"], { input }).stdout).toContain(
      "Age merges its 3 blocks into 2 signals:\n  {18-34}\n  {35-54, 55+}\n",
    );
  });

  test("can pipe its certificate to verify", () => {
    const input = dsp(["solve", VISITORS, "--certificate", "-"]).stdout;
    expect(dsp(["verify", VISITORS, "-", "--json"], { input }).json()).toMatchObject({
      valid: true,
      revenue: "50",
    });
  });

  test("says so when a back-end that was asked for is not used", () => {
    expect(dsp(["solve", VISITORS, "--solver", "jslp"]).stderr).toMatch(/--solver is for --engine ilp/);
    expect(dsp(["solve", VISITORS, "--solver", "jslp", "--engine", "ilp"]).stderr).toBe("");
  });

  test("keeps the answer when the certificate cannot be written", () => {
    const run = dsp(["solve", VISITORS, "--json", "--certificate", scratch().path("missing/proof.json")]);
    expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(/cannot write .*proof.json/) });
    expect(run.json().revenue).toBe("50");
  });
});
