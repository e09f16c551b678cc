import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Rational, ratio } from "../../../src/core/rational.js";
import { Instance, evaluate, generate, hunt } from "../../../src/index.js";
import { Screen } from "../../../src/studies/hunt/screen.js";
import { toInstanceData } from "../../../src/studies/hunt/specimen.js";
import { readStart } from "../../../src/studies/hunt/start.js";
import { generalInstances } from "../../support/arbitraries.js";
import { DSP, VISITORS, dsp, scratch } from "../../support/cli.js";
import { naiveOptimum } from "../../support/oracle.js";
import { truePrice } from "./prices.js";

const estimate = (exact) => Rational.parse(exact).toNumber();
const silenceRatio = (data, limits) =>
  `${ratio(Rational.parse(naiveOptimum(data, limits)), Rational.parse(evaluate(data, "silent").revenue))}`;

test("the screen agrees with the definition of both prices", () => {
  const instances = generalInstances({ maxItems: 5, maxBlocks: 3 }).filter(
    ({ mediators }) => mediators.length,
  );
  fc.assert(
    fc.property(instances, fc.infiniteStream(fc.noBias(fc.nat(3))), ({ items, mediators }, numbers) => {
      const byItem = items.map(() => [0, 1, 2].map(() => numbers.next().value));
      const data = {
        items,
        mediators,
        values: [0, 1, 2].map((bidder) => byItem.map((bids) => bids[bidder])),
      };
      const screen = new Screen(Instance.from(data).mediators.map(({ blocks }) => blocks));
      const { optimum, bestEquilibrium, worstEquilibrium } = screen.estimate(
        Float64Array.from(byItem.flat()),
        3,
      );
      expect(optimum / bestEquilibrium || 1).toBeCloseTo(estimate(truePrice("stability", data)), 9);
      expect(optimum / worstEquilibrium || 1).toBeCloseTo(estimate(truePrice("anarchy", data)), 9);
    }),
    { numRuns: 60 },
  );
});

test("from random starts, the price of stability on a full 3×3 grid passes 2.9", async () => {
  const { ratio, holds, instance } = await hunt("stability", { shape: [3, 3], guarantee: "2.9" });
  expect([holds, instance.items.length, ratio]).toEqual([false, 9, truePrice("stability", instance)]);
});

test("a hunt never ends below its start, and improves on one that has room", async () => {
  const start = generate("grid-cycle", { epsilon: "1/1000000000" });
  expect(await hunt("stability", { start, steps: 5 })).toMatchObject({
    ratio: truePrice("stability", start.toJSON()),
    instance: start.toJSON(),
  });
  const file = scratch().write("start.json", generate("grid-cycle", { epsilon: "1/2" }));
  const result = dsp([
    "hunt",
    "stability",
    "--start",
    file,
    "--family",
    "grid",
    "--steps",
    "100",
    "--json",
  ]).json();
  expect(estimate(result.ratio)).toBeGreaterThan(2.5);
  expect(dsp(["hunt", "silent", "--start", file, "--out", file]).stderr).toMatch(/names the input itself/);
});

const nested = [
  [
    ["i1", "i2"],
    ["i3", "i4"],
  ],
  [["i1"], ["i2"], ["i3"], ["i4"]],
];
test.each([
  ["general", generate("general", { items: 6 })],
  ["experts", generate("experts", { items: 6 })],
  ["centralised", generate("centralised", { items: 5 })],
  ["grid", generate("grid", { shape: [2, 3] })],
  [
    "nested",
    Instance.from({
      ...generate("identity").toJSON(),
      mediators: nested.map((partition, m) => ({ name: `${m}`, partition })),
    }),
  ],
])("a start of the %s family keeps its mediators and its ratio", (family, start) => {
  const data = toInstanceData(readStart("silent", start, { family }).specimen);
  const blocksIn = ({ mediators }) => mediators.map(({ blocks }) => blocks);
  expect(blocksIn(Instance.from(data))).toEqual(blocksIn(start));
  expect(silenceRatio(data)).toBe(silenceRatio(start.toJSON()));
});

test("a start may grow, and then gives more than its own sizes allow", async () => {
  const start = generate("identity", { items: 2 });
  const { ratio } = await hunt("silent", { start, items: 4, bidders: 4, steps: 300 });
  expect(estimate(ratio)).toBeGreaterThan(1);
});

test.each([
  ["silent", { start: generate("identity"), items: 3 }, /has 4 items, so the hunt cannot have fewer/],
  ["pairing", { start: generate("identity") }, /needs one mediator/],
  ["silent", { start: generate("cycle", { n: 3 }), family: "grid" }, /one item for each combination/],
  ["silent", { start: generate("identity"), shape: [2, 3] }, /keeps the shape of its start, 2x2/],
  ["silent", { start: generate("general", { items: 41 }) }, /limit is 40/],
  ["full", { start: generate("identity"), maxSpeakers: 1 }, /start cannot be rated/],
  ["full", { maxSpeakers: 0, steps: 20, guarantee: 2 }, /no instance that was tried could be rated/],
  ["stability", { maxSignals: 2 }, /game has no limits/],
  ["silent", { guarantee: "1/2" }, /at least 1/],
  ["silent", { guarantee: "two" }, /guarantee: "two" is not a number/],
])("the hunt on %s refuses a bad option: %#", async (target, options, message) => {
  await expect(hunt(target, options)).rejects.toThrow(message);
});

test("under limits, the optimum keeps them and a custom algorithm is told of them", async () => {
  const limits = { maxSignals: 2, maxSpeakers: 1 };
  const silence = ({ mediators, items }, told) => {
    expect(told).toEqual(limits);
    return mediators.map(({ name }) => ({ mediator: name, partition: [items] }));
  };
  for (const target of ["silent", silence]) {
    const result = await hunt(target, { ...limits, steps: 100 });
    expect(result).toMatchObject({ limits, ratio: silenceRatio(result.instance, limits) });
  }
});

test("a refuted guarantee ends the hunt with status 1, and one that is only reached does not", () => {
  const args = ["hunt", "silent", "--start", VISITORS, "--json", "--guarantee"];
  const refuted = dsp([...args, "1.5"]);
  expect([refuted.status, refuted.json()]).toMatchObject([1, { guarantee: "3/2", holds: false, steps: 0 }]);
  const reached = dsp([...args, "2", "--max-signals", "2", "--max-speakers", "1", "--steps", "50"]);
  expect([reached.status, reached.json()]).toMatchObject([0, { ratio: "2", holds: true, steps: 50 }]);
});

test("a start that already refutes the guarantee is shrunk", async () => {
  const start = generate("general", { items: 6 });
  const { ratio, holds, instance } = await hunt("silent", { start, guarantee: 1 });
  expect([holds, ratio]).toEqual([false, silenceRatio(instance)]);
  expect(instance.items.length).toBeLessThan(6);
  expect(estimate(ratio)).toBeGreaterThanOrEqual(estimate(silenceRatio(start.toJSON())));
});

test("a hunt that is killed leaves its worst instance so far", async () => {
  const out = scratch().path("worst.json");
  const child = spawn(process.execPath, [DSP, "hunt", "silent", "--steps", "100000000", "--out", out]);
  try {
    await expect.poll(() => existsSync(out), { timeout: 60_000 }).toBe(true);
  } finally {
    child.kill("SIGKILL");
  }
  await once(child, "exit");
  expect(estimate(silenceRatio(JSON.parse(readFileSync(out, "utf8"))))).toBeGreaterThan(1);
});
