import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Instance } from "../../../src/core/instance.js";
import { atomsOf } from "../../../src/core/problem.js";
import { ratio } from "../../../src/core/rational.js";
import { checkEquilibrium, equilibria } from "../../../src/studies/game/index.js";
import { searchResponses, searchTable } from "../../../src/studies/game/search.js";
import { generate } from "../../../src/studies/generate/index.js";
import {
  anyInstance,
  centralInstances,
  expertInstances,
  generalInstances,
} from "../../support/arbitraries.js";
import { naiveOptimum } from "../../support/oracle.js";
import { exact, keyOf, partitionsOf, signallingGame } from "./definitions.js";

const small = fc.oneof(
  generalInstances({ maxBlocks: 3 }),
  generalInstances({ maxMediators: 2 }),
  expertInstances({ maxMediators: 2 }),
  centralInstances({ maxItems: 6 }),
);
const pairs = generalInstances({ maxMediators: 2, maxBlocks: 3 });
const withTwin = pairs
  .filter(({ mediators }) => mediators.length > 0)
  .map((data) => ({ ...data, mediators: [...data.mediators, { ...data.mediators[0], name: "twin" }] }));
const allZero = pairs.map((data) => ({ ...data, values: data.values.map((row) => row.map(() => 0)) }));

describe("equilibria equal a plain enumeration", () => {
  test.each([
    ["at random", small, 80],
    ["with twin mediators", withTwin, 25],
    ["with all-zero values", allZero, 20],
  ])("%s", async (_, instances, numRuns) => {
    await fc.assert(
      fc.asyncProperty(instances, async (data) => {
        const game = signallingGame(data);
        const expected = game.equilibria();
        const revenues = expected.map(game.value).sort((first, second) => first.compare(second));
        const optimum = exact(naiveOptimum(data));
        const result = await equilibria(data);
        expect(result).toMatchObject({
          complete: true,
          count: expected.length,
          optimum: `${optimum}`,
          bestRevenue: `${revenues.at(-1)}`,
          worstRevenue: `${revenues[0]}`,
          priceOfStability: `${ratio(optimum, revenues.at(-1))}`,
          priceOfAnarchy: `${ratio(optimum, revenues[0])}`,
        });
        const listed = result.equilibria.map(({ reports }) => keyOf(partitionsOf(reports)));
        expect(listed.sort()).toEqual(expected.map(keyOf).sort());

        // With nothing listed, the extremes must still come with their reports.
        const { best, worst } = await equilibria(data, { list: 0 });
        const extremes = [best, worst].map(({ reports }) => partitionsOf(reports));
        expect(extremes.map(game.value)).toEqual([revenues.at(-1), revenues[0]]);
        expect(listed).toEqual(expect.arrayContaining(extremes.map(keyOf)));
      }),
      { numRuns },
    );
  });
});

test("the table and the search by best responses agree", () => {
  const instances = fc.oneof(generalInstances({ maxItems: 12, maxMediators: 4, maxBlocks: 3 }), anyInstance);
  fc.assert(
    fc.property(
      instances.filter(({ mediators }) => mediators.length > 0),
      (data) => {
        const { problem } = atomsOf(Instance.from(data));
        const [byTable, byResponses] = [searchTable, searchResponses].map((search) =>
          [...search(problem)].filter(Array.isArray).map(String).sort(),
        );
        expect(byResponses).toEqual(byTable);
      },
    ),
  );
});

test("Theorems 1.5 and 1.6: no equilibrium earns less than silence, and anarchy has a bounded price", async () => {
  await fc.assert(
    fc.asyncProperty(anyInstance, async (data) => {
      const game = signallingGame(data);
      const { worstRevenue, priceOfAnarchy } = await equilibria(data, { list: 0 });
      const bound = Math.max(1, Math.min(data.values.length - 1, data.items.length));
      expect(exact(worstRevenue).compare(game.value(game.nullStrategies))).toBeGreaterThanOrEqual(0);
      expect(exact(priceOfAnarchy).compare(exact(bound))).toBeLessThanOrEqual(0);
    }),
  );
});

test.each([
  [2, 4, "3/7", "3/14"],
  [3, 36, "2/5", "2/15"],
])(
  "the stability family for n = %i has %i equilibria, and the price n",
  async (n, count, optimum, revenue) => {
    expect(await equilibria(generate("stability", { n }))).toMatchObject({
      complete: true,
      count,
      optimum,
      bestRevenue: revenue,
      worstRevenue: revenue,
      priceOfStability: `${n}`,
      priceOfAnarchy: `${n}`,
    });
  },
);

test("blocks of no weight are counted without being listed, even past 2^53", async () => {
  const worthless = (length) => {
    const items = Array.from({ length }, (_, item) => `${item}`);
    return { items, values: [items.map(() => 0)], mediators: [{ name: "all", expert: items }] };
  };
  const fifteen = await equilibria(worthless(15), { list: 7 });
  expect(fifteen).toMatchObject({ complete: true, count: 1_382_958_545, priceOfAnarchy: "1" });
  expect(fifteen.equilibria).toHaveLength(7);
  expect(await equilibria(worthless(25))).toMatchObject({ count: null, exactCount: "4638590332229999353" });
});

test("a stopped search gives true equilibria, and no figure that it has not proved", async () => {
  const instance = generate("stability", { n: 5 });
  const stop = new AbortController();
  const result = await equilibria(instance, { signal: stop.signal, onProgress: () => stop.abort() });
  expect(result).toMatchObject({
    complete: false,
    allFound: false,
    bestRevenue: null,
    priceOfStability: null,
    count: result.equilibria.length,
  });
  expect((await checkEquilibrium(instance, result.best.reports)).isEquilibrium).toBe(true);
});
