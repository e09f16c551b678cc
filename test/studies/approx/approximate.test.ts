import { readFileSync } from "node:fs";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { ALGORITHMS } from "../../../src/studies/approx/algorithms.js";
import { compareWithSolution, refutesAClaim } from "../../../src/studies/approx/approximate.js";
import { approximate, silent } from "../../../src/studies/approx/index.js";
import { Instance } from "../../../src/core/instance.js";
import { Rational } from "../../../src/core/rational.js";
import { generate } from "../../../src/studies/generate/index.js";
import { anyInstance } from "../../support/arbitraries.js";
import { VISITORS, dsp, scratch } from "../../support/cli.js";
import { naiveOptimum } from "../../support/oracle.js";

const visitors = Instance.from(JSON.parse(readFileSync(VISITORS, "utf8")));

afterEach(() => vi.restoreAllMocks());

test("ratios are exact ratios to the true optimum", async () => {
  await fc.assert(
    fc.asyncProperty(anyInstance, async (data) => {
      const comparison = await approximate(data);
      const optimum = naiveOptimum(data);
      expect(comparison).toMatchObject({ optimum, lowerBound: optimum, upperBound: optimum });
      expect(refutesAClaim(comparison)).toBe(false);
      for (const { revenue, ratio, guarantee, holds } of comparison.algorithms) {
        expect(holds).toBe(guarantee === null ? null : true);
        if (revenue === "0") expect(ratio).toBe(optimum === "0" ? "1" : null);
        else expect(Rational.parse(ratio).times(Rational.parse(revenue)).toString()).toBe(optimum);
      }
    }),
    { numRuns: 50 },
  );
});

test("holds is false for an algorithm that promises too much", async () => {
  vi.spyOn(ALGORITHMS.silent, "guarantee").mockReturnValue(1);
  const comparison = await approximate(visitors);
  expect(comparison.algorithms[0]).toMatchObject({
    name: "silent",
    ratio: "2",
    guarantee: "1",
    holds: false,
  });
  expect(refutesAClaim(comparison)).toBe(true);
});

test.each([
  { revenue: "50", upperBound: "75", ratio: "3", holds: true },
  { revenue: "75", upperBound: "100", ratio: "4", holds: null },
  { revenue: "76", upperBound: "100", ratio: "4", holds: false },
])("between $revenue and $upperBound, holds is $holds for silence", ({ revenue, upperBound, ...verdict }) => {
  const quiet = silent(visitors);
  const comparison = compareWithSolution(visitors, { revenue, upperBound, reports: quiet.reports }, [quiet]);
  expect(comparison).toMatchObject({ optimum: null, upperBound, algorithms: [verdict] });
});

test.each([
  ["4", true],
  ["9/2", false],
])("at the ratio %s, the tight guarantee of local-experts holds: %s", (revenue, tightHolds) => {
  const { reports } = silent(visitors);
  const claimed = { name: "local-experts", revenue: "1", guarantee: "5", reports };
  const comparison = compareWithSolution(visitors, { revenue, upperBound: revenue, reports }, [claimed]);
  expect(comparison.algorithms).toMatchObject([{ holds: true, tightGuarantee: "4", tightHolds }]);
  expect(refutesAClaim(comparison)).toBe(!tightHolds);
});

test.each([-1, NaN, "3"])("the time limit %s is refused", async (timeLimit) => {
  await expect(approximate(visitors, { timeLimit })).rejects.toThrow(/timeLimit must be/);
});

test("dsp approx prints the table", () => {
  const { status, stdout } = dsp(["approx", VISITORS]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^silent +25 +2 +3 +holds$/m);
  expect(stdout).toMatch(/^full +0 +unbounded +none/m);
  expect(stdout).toMatch(/^local-search +50 +1 /m);
});

test("dsp approx shows the terms of Lemma 3.7 for local experts", () => {
  const file = scratch().write("experts.json", generate("experts", { items: 6 }));
  expect(dsp(["approx", file]).stdout).toMatch(/Lemma 3\.7.* holds\nCorollary 3\.12.* holds/);
});

test("beyond exact reach, dsp approx gives ratios to a proved bound and exits with 3", () => {
  const file = scratch().write("grid.json", generate("grid", { shape: [20, 20] }));
  const run = dsp(["approx", file, "--time-limit", "0", "--json"]);
  const { optimum, upperBound, algorithms } = run.json();
  expect([run.status, optimum]).toEqual([3, null]);
  for (const { revenue, ratio } of algorithms) {
    expect(Rational.parse(upperBound).dividedBy(Rational.parse(revenue)).toString()).toBe(ratio);
  }
  expect(dsp(["approx", file, "--time-limit", "0"]).stdout).toMatch(/^silent .* at most /m);
});
