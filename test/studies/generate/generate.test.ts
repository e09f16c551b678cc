import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../src/core/errors.js";
import { Rational } from "../../../src/core/rational.js";
import { FAMILY_NAMES, generate } from "../../../src/studies/generate/index.js";
import { VISITORS, dsp, scratch } from "../../support/cli.js";
import { jointOf, naiveOptimum } from "../../support/oracle.js";

const data = (family, options) => generate(family, options).toJSON();
const blockSizes = ({ mediators }) =>
  mediators.map(({ partition }) => partition.map((block) => block.length));

// Users cite seeds, so a change here breaks their results.
const PINNED = {
  centralised: "b168be4a2a700485",
  experts: "e6cafd2c19ce7099",
  grid: "0f09691d16aeec43",
  general: "6a4ac0c481f36a38",
  binary: "9830bad2c9aeb1d0",
  identity: "6fb21157642d8985",
  stability: "4c90bcfb0bb97359",
  reduction: "4f326f366b1e36cf",
  cycle: "39d7e64dd521430b",
  report: "e9b5b25556013afd",
  "grid-cycle": "5a380afbf859de26",
};

test.each(FAMILY_NAMES)("%s gives its pinned instance", (family) => {
  const digest = createHash("sha256").update(JSON.stringify(generate(family, { seed: 7 })));
  expect(digest.digest("hex").slice(0, 16)).toBe(PINNED[family]);
});

test("another seed gives other values, and families of one size and seed share them", () => {
  expect(data("general", { seed: 1 }).values).not.toEqual(data("general", { seed: 2 }).values);
  expect(data("general", { seed: 2 }).values).toEqual(data("experts", { seed: 2 }).values);
  expect(new Set(data("centralised", { items: 200 }).prior)).toEqual(new Set([1, 2, 3, 4, 5, 6, 7, 8, 9]));
});

describe("the families have their structure", () => {
  test("centralised and experts", () => {
    expect(blockSizes(data("centralised", { items: 3 }))).toEqual([[1, 1, 1]]);
    const sizes = blockSizes(data("experts", { items: 10, mediators: 2, field: 3 }));
    expect(sizes.map((blocks) => blocks.sort())).toEqual(Array(2).fill([1, 1, 1, 7]));
  });

  test("general and binary mediators have exactly their number of blocks", () => {
    const counts = (instance) => blockSizes(instance).map((blocks) => blocks.length);
    expect(counts(data("general", { items: 7, mediators: 9, blocks: 6 }))).toEqual(Array(9).fill(6));
    expect(counts(data("binary", { items: 2, mediators: 9 }))).toEqual(Array(9).fill(2));
  });

  test("a grid has one item for each combination", () => {
    const grid = data("grid", { shape: [2, 3, 4] });
    expect(blockSizes(grid)).toEqual([Array(2).fill(12), Array(3).fill(8), Array(4).fill(6)]);
    expect(
      jointOf(
        grid,
        grid.mediators.map(({ partition }) => partition),
      ),
    ).toHaveLength(24);
    expect(data("grid", { blocks: 2, mediators: 3 })).toEqual(data("grid", { shape: [2, 2, 2] }));
  });

  test("a report has skewed traffic, a table four fifths full, and log-normal values", () => {
    const { items, prior, values, mediators } = data("report", { shape: [20_000], bidders: 2 });
    const mean = (numbers) => numbers.reduce((sum, number) => sum + number) / numbers.length;
    const logs = values[0].filter(Boolean).map(Math.log);
    const ranked = prior.toSorted((a, b) => b - a);
    expect(mediators[0].partition).toHaveLength(items.length);
    expect(prior.every((weight) => Number.isInteger(weight) && weight >= 10)).toBe(true);
    // Under 1/r, each tenfold range of ranks holds the same traffic.
    expect(mean(ranked.slice(100, 1000)) / mean(ranked.slice(1000, 10_000))).toBeCloseTo(10, -0.5);
    expect(logs.length / items.length).toBeCloseTo(0.75, 1);
    const variance = mean(logs.map((log) => log ** 2)) - mean(logs) ** 2;
    expect(variance).toBeCloseTo(0.3 ** 2 + 0.35 ** 2 + 0.3 ** 2, 1);
  });

  test("a report's mediators each know one attribute", () => {
    const { items, mediators } = data("report", { shape: [51, 7, 3] });
    expect(items.length).toBeLessThan(51 * 7 * 3);
    const valuesIn = (block, axis) => new Set(block.map((item) => item.split(" / ")[axis])).size;
    expect(mediators.map(({ partition }, axis) => partition.map((block) => valuesIn(block, axis)))).toEqual(
      [51, 7, 3].map((side) => Array(side).fill(1)),
    );
  });

  test.each([1, 2, 3, 4, 5, 8])("identity with %i items earns 100/n for each pair", (n) => {
    expect(naiveOptimum(data("identity", { n }))).toBe(Rational.of(100 * (n >> 1), n).toString());
  });

  test("identity with four items has the values of the visitors example", () => {
    expect(data("identity").values).toEqual(JSON.parse(readFileSync(VISITORS, "utf8")).values);
  });

  test.each([1, 2])("stability with n = %i has the optimum (n+1)/(3n+1)", (n) => {
    expect(naiveOptimum(data("stability", { n }))).toBe(Rational.of(n + 1, 3 * n + 1).toString());
  });

  test("epsilon is exact, and 1/n² by default", () => {
    expect(data("stability", { n: 3 }).values[0]).toEqual([1, 1, 1, "1/9", "1/9", "1/9", 1, 1, 1, 1]);
    expect(data("stability", { n: 1, epsilon: 0.1 }).values[0]).toEqual([1, "1/10", 1, 1]);
  });

  test("density 0 gives no edge, and density 1 every edge", () => {
    const flagged = (density) =>
      data("reduction", { nodes: 5, copies: 1, density }).mediators.map(
        ({ partition }, node) => partition.find((block) => block.includes(`item ${node + 1}.1`)).length,
      );
    expect(flagged(0)).toEqual(Array(5).fill(2));
    expect(flagged(1)).toEqual(Array(5).fill(6));
  });
});

test.each([
  ["cubes", {}, /unknown family "cubes"; choose from centralised/],
  ["grid", { field: 2 }, /takes blocks, mediators, shape, bidders, but not "field"/],
  ["grid", { shape: [2, 2], blocks: 3 }, /either its shape/],
  ["grid", { shape: [2, 0] }, /a side must be/],
  ["grid", { shape: [9999, 9999] }, /limit/],
  ["grid", { mediators: 1e12 }, /limit/],
  ["general", { n: 3, items: 3 }, /only one/],
  ["general", { items: 3, blocks: 4 }, /at least 4 items/],
  ["general", { items: 2.5 }, /whole number/],
  ["general", { seed: "x" }, /seed/],
  ["experts", { items: 3, field: 4 }, /at least 4 items/],
  ["identity", { items: 9999 }, /limit/],
  ["cycle", { epsilon: 1 }, /between 0 and 1/],
  ["stability", { epsilon: 1 }, /between 0 and 1/],
  ["stability", { epsilon: "tiny" }, /epsilon: "tiny" is not a number/],
  ["reduction", { density: "3/2" }, /between 0 and 1/],
  ["reduction", { nodes: 1e9 }, /limit/],
])("%s refuses %j", (family, options, message) => {
  expect(() => generate(family, options)).toThrow(InputError);
  expect(() => generate(family, options)).toThrow(message);
});

describe("dsp generate", () => {
  test.each([
    [
      "Local-Experts -n 6 -k 2 --experts 2 --seed 5",
      "experts",
      { items: 6, bidders: 2, mediators: 2, seed: 5 },
    ],
    ["grid --dims 2x3 --json", "grid", { shape: [2, 3] }],
    ["stability --size 3 --epsilon 1/7", "stability", { n: 3, epsilon: "1/7" }],
  ])("%s", (line, family, options) => {
    expect(dsp(["generate", ...line.split(" ")]).json()).toEqual(data(family, options));
  });

  test("writes a file that other commands read", () => {
    const file = scratch().path("identity.json");
    expect(dsp(["generate", "identity", "--out", file]).stdout).toBe("");
    expect(dsp(["evaluate", file, "--profile", "silent", "--json"]).json().revenue).toBe("25");
  });

  test("refuses one size under two spellings", () => {
    expect(dsp(["generate", "grid", "--shape", "2x2", "--dims", "3x3"])).toMatchObject({
      status: 2,
      stdout: "",
    });
  });
});
