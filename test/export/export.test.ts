import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Rational } from "../../src/core/rational.js";
import { FAMILY_NAMES, generate } from "../../src/studies/generate/index.js";
import { decimal } from "../../src/export/scaling.js";
import { exportInstance } from "../../src/export/index.js";
import { anyInstance, signalLimits } from "../support/arbitraries.js";
import { VISITORS, dsp, outsideProgram, projectPath, scratch } from "../support/cli.js";
import { restrictedInstances, restrictedOptimum } from "../support/conditions.js";
import { exactOptimum, fitting, taskOf } from "../solve/ilp/support.js";

const glpsol = outsideProgram("glpsol");
const cbc = outsideProgram("cbc");

function runGlpsol(args, { path }) {
  const { stdout } = spawnSync(glpsol, [...args, "--write", path("solution")], { encoding: "utf8" });
  expect(stdout).toMatch(/OPTIMAL (LP )?SOLUTION/);
  return Number(/^s .* (\S+)$/m.exec(readFileSync(path("solution"), "utf8"))[1]);
}

/** Each gives the maximum of a file's model. */
const READERS = {
  "glpsol, lp": ["lp", (file, folder) => runGlpsol(["--lp", file], folder)],
  "glpsol, mps": ["mps", (file, folder) => -runGlpsol(["--freemps", file], folder)],
  "glpsol, mathprog": [
    "mathprog",
    (file, folder, formulation) =>
      runGlpsol(["-m", projectPath(`models/${formulation}.mod`), "-d", file], folder),
  ],
  "cbc, mps": [
    "mps",
    (file, { path }) => {
      const { stdout } = spawnSync(cbc, [file, "solve", "solution", path("solution")], { encoding: "utf8" });
      expect(stdout).toContain("read with 0 errors");
      return -/^Optimal - objective value (\S+)/.exec(readFileSync(path("solution"), "utf8"))[1];
    },
  ],
};

const SIZES = {
  report: { shape: [3, 2], bidders: 3 },
  centralised: { items: 7, bidders: 4 },
  experts: { items: 8, bidders: 4, mediators: 2, field: 4 },
  grid: { shape: [3, 3], bidders: 4 },
  general: { items: 8, bidders: 4, mediators: 3, blocks: 3 },
  binary: { items: 8, bidders: 4, mediators: 4 },
  identity: { n: 4 },
  stability: { n: 2 },
  reduction: { nodes: 2, copies: 2 },
};

const hostileNames = ["scale = 7", "a\nEnd\nENDATA\nend;", "*\\ # /* é\u2028", "x".repeat(2000), ""];
const hostile = {
  name: hostileNames[0],
  items: hostileNames,
  bidders: hostileNames.slice(0, 3),
  values: [
    [9, 0, 0, 4, 1],
    [0, 7, 1, 0, 5],
    [2, 0, 8, 3, 0],
  ],
  mediators: [{ name: hostileNames[1], expert: hostileNames }],
};

describe.skipIf(!glpsol || !cbc).each(Object.keys(READERS))("%s reaches the optimum", (reader) => {
  const [format, read] = READERS[reader];
  async function agrees(data, limits, folder, exact = exactOptimum(data, limits)) {
    const optimum = Rational.parse(exact).toNumber();
    const formulations = fitting(taskOf(data, limits), 20_000);
    expect(formulations).not.toEqual([]);
    for (const formulation of formulations) {
      const { text, notices } = await exportInstance(data, { format, formulation, ...limits });
      if (reader.startsWith("cbc") && notices.some((notice) => notice.includes("cbc"))) continue;
      const [scale, ...others] = [...text.matchAll(/scale = (\d+)/g)].map((match) => Number(match[1]));
      expect(others).toEqual([]);
      const found = read(folder.write(`model.${format}`, text), folder, formulation) / scale;
      expect(Math.abs(found - optimum), formulation).toBeLessThanOrEqual(1e-6 * optimum);
    }
  }

  test.each(FAMILY_NAMES)("of the %s family", async (family) => {
    const folder = scratch();
    for (const limits of [{}, { maxSignals: 2, maxSpeakers: 1 }])
      await agrees(generate(family, SIZES[family]), limits, folder);
  });

  test("whatever the names, and with nothing to sell", async () => {
    await agrees(hostile, {}, scratch());
    await agrees({ items: ["a"], values: [[0]], mediators: [] }, {}, scratch());
  });

  test("under conditions", () => {
    const folder = scratch();
    const property = fc.asyncProperty(restrictedInstances(), async ([data, options]) => {
      const optimum = restrictedOptimum(data, options);
      fc.pre(optimum !== undefined);
      await agrees(data, options, folder, optimum);
    });
    return fc.assert(property, { numRuns: Number(process.env.DSP_TEST_RUNS ?? 20) });
  });

  test("with ties, zeros, long numbers and limits", () => {
    const folder = scratch();
    return fc.assert(
      fc.asyncProperty(anyInstance, signalLimits, (data, limits) => agrees(data, limits, folder)),
      { numRuns: Number(process.env.DSP_TEST_RUNS ?? 12) },
    );
  });
});

test.skipIf(!glpsol)("conditions that cannot be met give a model without a solution", () => {
  const folder = scratch();
  const property = fc.asyncProperty(restrictedInstances({ required: ["apart"] }), async ([data, options]) => {
    fc.pre(restrictedOptimum(data, options) === undefined);
    for (const formulation of ["bundle", "compact"]) {
      const readers = {
        lp: ["--lp"],
        mps: ["--freemps"],
        mathprog: ["-m", projectPath(`models/${formulation}.mod`), "-d"],
      };
      for (const [format, flags] of Object.entries(readers)) {
        const { text } = await exportInstance(data, { format, formulation, ...options });
        const { stdout } = spawnSync(glpsol, [...flags, folder.write("model", text)], { encoding: "utf8" });
        expect(stdout).toMatch(/HAS NO (PRIMAL |INTEGER )?FEASIBLE SOLUTION/);
      }
    }
  });
  return fc.assert(property, { numRuns: Number(process.env.DSP_TEST_RUNS ?? 15) });
});

test("many blocks on few items get the compact formulation", async () => {
  const instance = generate("general", { items: 30, bidders: 20, mediators: 3, blocks: 12 });
  expect((await exportInstance(instance, { format: "lp" })).formulation).toBe("compact");
});

test.skipIf(!glpsol)("an mps file with short numbers is also in the fixed format", async () => {
  const folder = scratch();
  const file = folder.write("model.mps", (await exportInstance(hostile, { format: "mps" })).text);
  expect(runGlpsol(["--mps", file], folder)).toBe(runGlpsol(["--freemps", file], folder));
});

describe("long numbers", () => {
  const withValue = (value) => ({ ...hostile, values: hostile.values.with(0, [value, 0, 0, 4, 1]) });

  test("are rounded with a notice, or kept on request", async () => {
    const data = withValue(`1/${3n ** 100n}`);
    const rounded = await exportInstance(data, { format: "lp" });
    expect(rounded.notices).toEqual([expect.stringContaining("rounded")]);
    expect(rounded.text).not.toMatch(/\d{18}/);
    const exact = await exportInstance(data, { format: "lp", exact: true });
    expect(exact.text).toContain(`scale = ${5n * 3n ** 100n}\n`);
  });

  test("are refused past the range of a double", () =>
    expect(
      exportInstance(
        { ...hostile, values: hostile.values.map((row) => row.map((value) => `${value}e400`)) },
        { format: "mps" },
      ),
    ).rejects.toThrow("no floating-point solver"));

  test("keep 17 digits", () => {
    const quotients = [
      [2n, 3n],
      [-1250n, 100n],
      [10n ** 20n - 1n, 1n],
      [0n, 7n],
      [1n, 10n ** 400n],
    ];
    expect(quotients.map(([top, bottom]) => decimal(top, bottom))).toEqual([
      "6.6666666666666667e-1",
      "-1.25e1",
      "1e20",
      "0",
      "1e-400",
    ]);
  });
});

describe("dsp export", () => {
  test.each([
    ["lp", /^\\ scale = 1\n[^]*\nEnd\n$/],
    ["mps", /minimises the negated revenue[^]*\nENDATA\n$/],
    ["mathprog", /models\/\w+\.mod[^]*\nend;\n$/],
    ["cnf", /^p cnf \d+ \d+$/m],
    ["vipr", /^RTP range 50 50$/m],
    ["nfg", /^NFG 1 R/],
  ])("writes %s", (format, pattern) => {
    const out = scratch().path("file");
    const conditions = format === "cnf" ? ["--apart", "m-us,f-us", "--max-signals", "2"] : [];
    const run = dsp(["export", VISITORS, "--format", format, "--out", out, ...conditions]);
    expect(run).toMatchObject({ status: 0, stdout: "", stderr: "" });
    expect(readFileSync(out, "utf8")).toMatch(pattern);
  });

  test.each([
    [["--format", "nfg", "--max-signals", "2"], "--max-signals applies only to"],
    [["--format", "nfg", "--together", "m-us,f-us"], "--together applies only to"],
    [["--format", "vipr", "--apart", "m-us,m-us"], "no reports meet the conditions"],
    [["--format", "lp", "--formulation", "pair"], "needs local experts"],
    [[], "--format"],
  ])("refuses %j", (args, message) => {
    const out = scratch().path("file");
    const run = dsp(["export", VISITORS, "--out", out, ...args]);
    expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(existsSync(out)).toBe(false);
  });

  test("exits with status 3 when a proof is cut short", () => {
    const run = dsp(["export", VISITORS, "--format", "vipr", "--time-limit", "0"]);
    expect(run).toMatchObject({ status: 3, stdout: expect.stringMatching(/^RTP range (25|50) (?!50$)/m) });
  });
});

test("the library refuses bad options and models that are too large", async () => {
  await expect(exportInstance(hostile, { format: "xml" })).rejects.toThrow("format must be one of");
  await expect(exportInstance(hostile, { format: "lp", maxsignals: 2 })).rejects.toThrow("unknown key");
  await expect(exportInstance(hostile, { format: "vipr", timeLimit: NaN })).rejects.toThrow("timeLimit");
  await expect(exportInstance(generate("grid", { n: 40 }), { format: "lp" })).rejects.toThrow(
    "no model can be written",
  );
});
