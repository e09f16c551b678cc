import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ALGORITHM_NAMES, runAlgorithm } from "../../../src/studies/approx/algorithms.js";
import { hunt } from "../../../src/studies/hunt/index.js";
import { Rational, ratio } from "../../../src/core/rational.js";
import { dsp, scratch } from "../../support/cli.js";
import { jointOf, naiveOptimum } from "../../support/oracle.js";
import { truePrice } from "./prices.js";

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

test.each(["anarchy", "stability", "distribution"])(
  "the hunt for %s gives the true price",
  async (target) => {
    const result = await hunt(target, { items: 4, blocks: 2, steps: 400 });
    expect(result).toMatchObject({
      algorithm: target,
      holds: true,
      ratio: truePrice(target, result.instance),
    });
    expect(result.ratio).not.toBe("1");
  },
);

test("nested partitions stay nested, and a grid stays a grid", async () => {
  const asked = [];
  const silence = (data) => {
    asked.push(data);
    return data.mediators.map(({ name }) => ({ mediator: name, partition: [data.items] }));
  };
  const partitions = (data) => data.mediators.map(({ partition }) => partition);
  await hunt(silence, { family: "nested", mediators: 3, blocks: 2, steps: 40 });
  expect(asked.some((data) => new Set(partitions(data).map(({ length }) => length)).size === 3)).toBe(true);
  for (const data of asked.splice(0)) {
    partitions(data).forEach((own, index, all) =>
      expect(jointOf(data, all.slice(0, index + 1))).toHaveLength(own.length),
    );
  }
  await hunt(silence, { shape: [3, 3], steps: 40 });
  expect(new Set(asked.map(({ items }) => items.length))).toContain(6);
  for (const data of asked) {
    const cells = partitions(data).reduce((product, { length }) => product * length, 1);
    expect([data.items.length, jointOf(data, partitions(data)).length]).toEqual([cells, cells]);
  }
});

test("the hunt on local-experts tests the factor 4 too", async () => {
  expect(await hunt("local-experts", { steps: 20 })).toMatchObject({
    guarantee: "5",
    tightGuarantee: "4",
    tightHolds: true,
  });
});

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
  expect(await hunt("silent", { timeLimit: 0 })).toMatchObject({
    ratio: "1",
    steps: 0,
    complete: false,
    stoppedBy: "time",
  });
  const controller = new AbortController();
  const onProgress = ({ steps }) => steps === 20 && controller.abort();
  const result = await hunt("silent", { signal: controller.signal, onProgress });
  expect(result).toMatchObject({
    steps: 20,
    stoppedBy: "signal",
    ratio: trueRatio("silent", result.instance),
  });
});

test.each([
  ["greedy", {}, /must be one of silent/],
  ["pairing", { family: "general" }, /must be centralised/],
  ["pairing", { mediators: 2 }, /one mediator/],
  ["local-experts", { blocks: 2 }, /takes no blocks/],
  ["silent", { items: 1000 }, /limit is 40/],
  ["silent", { family: "general", shape: [2, 2] }, /only a grid/],
  ["silent", { shape: [2, 2], items: 4 }, /only one of/],
  ["silent", { shape: [7, 7] }, /limit is 40/],
  ["silent", { family: "grid", items: 3 }, /at least 4 items/],
  ["anarchy", { family: "experts", items: 30 }, /limit is 20/],
  [{ command: " " }, {}, /command is empty/],
  [() => null, { steps: 20 }, /declined every instance/],
  ["silent", { seed: -1 }, /seed must be/],
])("the hunt on %s refuses %j", async (algorithm, options, message) => {
  await expect(hunt(algorithm, options)).rejects.toThrow(message);
});
