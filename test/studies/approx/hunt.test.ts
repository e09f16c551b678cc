import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ALGORITHM_NAMES, runAlgorithm } from "../../../src/studies/approx/algorithms.js";
import { hunt } from "../../../src/studies/approx/index.js";
import { Rational, ratio } from "../../../src/core/rational.js";
import { dsp, scratch } from "../../support/cli.js";
import { naiveOptimum } from "../../support/oracle.js";

const trueRatio = (algorithm, data) =>
  ratio(
    Rational.parse(naiveOptimum(data)),
    Rational.parse(runAlgorithm(algorithm, data).revenue),
  )?.toString() ?? null;

test("dsp hunt silent comes within 5 % of the bound for four bidders, and saves the instance", () => {
  const out = scratch().path("worst.json");
  const run = dsp(["hunt", "silent", "--bidders", "4", "--out", out, "--json"]);
  const result = run.json();
  expect(run.status).toBe(0);
  expect(Rational.parse(result.ratio).toNumber()).toBeGreaterThanOrEqual(0.95 * 3);
  expect(JSON.parse(readFileSync(out, "utf8"))).toEqual(result.instance);
  expect(trueRatio("silent", result.instance)).toBe(result.ratio);
});

test.each(ALGORITHM_NAMES)(
  "the hunt on %s repeats itself, and its ratio is the true one",
  async (algorithm) => {
    const options = { seed: 7, steps: 60, items: 4 };
    const result = await hunt(algorithm, options);
    expect(result.complete).toBe(true);
    expect(trueRatio(algorithm, result.instance)).toBe(result.ratio);
    expect(await hunt(algorithm, { ...options, timeLimit: 1000 })).toEqual(result);
  },
);

test("an unbounded ratio ends the hunt, and its instance shrinks to the smallest there is", async () => {
  const { ratio, steps, instance } = await hunt("full", { family: "centralised", items: 4, bidders: 3 });
  expect(ratio).toBeNull();
  expect(steps).toBeLessThan(6000);
  expect(instance.values.toSorted()).toEqual([
    [0, 1],
    [1, 0],
  ]);
});

test("a hunt that is stopped says so, and still has a certified answer", async () => {
  expect(await hunt("silent", { timeLimit: 0 })).toMatchObject({ ratio: "1", steps: 0, complete: false });
  const controller = new AbortController();
  const onProgress = ({ steps }) => steps === 20 && controller.abort();
  const result = await hunt("silent", { signal: controller.signal, onProgress });
  expect(result).toMatchObject({ steps: 20, complete: false, ratio: trueRatio("silent", result.instance) });
});

test.each([
  ["greedy", {}, /must be one of silent/],
  ["pairing", { family: "general" }, /must be centralised/],
  ["pairing", { mediators: 2 }, /one mediator/],
  ["local-experts", { blocks: 2 }, /takes no blocks/],
  ["silent", { items: 1000 }, /limit is 40/],
  ["silent", { seed: -1 }, /seed must be/],
])("the hunt on %s refuses %j", async (algorithm, options, message) => {
  await expect(hunt(algorithm, options)).rejects.toThrow(message);
});
