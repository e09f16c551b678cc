import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Rational } from "../../../src/core/rational.js";
import { blendBound, schemeRevenues } from "../../../src/studies/bounds/check-mixed.js";
import { bounds } from "../../../src/studies/bounds/index.js";
import { generate } from "../../../src/studies/generate/index.js";
import { expertInstances, generalInstances } from "../../support/arbitraries.js";
import { dsp, scratch } from "../../support/cli.js";
import { naiveOptimum, naiveRevenue } from "../../support/oracle.js";
import { exact, sum } from "../game/definitions.js";

const TRIANGLE = {
  items: ["a", "b", "c"],
  values: [
    [3, 0, 0],
    [0, 3, 0],
    [0, 0, 3],
  ],
  mediators: [{ name: "all", expert: ["a", "b", "c"] }],
};

const descending = (numbers) => [...numbers, Rational.ZERO].sort((a, b) => b.compare(a));

/** The primal, the dual and the welfare, from the printed answer and the definitions. */
function recompute(data, { scheme, blends }) {
  const weight = (bidder, item) =>
    exact(data.values[bidder][item]).times(exact(data.prior[item])).dividedBy(sum(data.prior));
  const pieces = scheme.flatMap(({ items }) => items);
  expect(pieces.filter(({ share }) => share.startsWith("-"))).toEqual([]);
  for (const name of data.items)
    expect(sum(pieces.filter(({ item }) => item === name).map(({ share }) => share))).toEqual(Rational.ONE);
  const bid = (bidder, items) =>
    sum(items.map(({ item, share }) => weight(bidder, data.items.indexOf(item)).times(exact(share))));
  const blend = ({ bidders, share }, item) => {
    const [first, second] = bidders.map((name) => weight(Number(/\d+/.exec(name)) - 1, item));
    return second.plus(first.minus(second).times(exact(share)));
  };
  const sumOfLargest = (each) => sum(data.items.map((_, item) => descending(each(item))[0])).toString();
  return {
    primal: sum(
      scheme.map(({ items }) => descending(data.values.map((_, b) => bid(b, items)))[1]),
    ).toString(),
    dual: sumOfLargest((item) => blends.map((pair) => blend(pair, item))),
    welfare: sumOfLargest((item) => data.values.map((_, bidder) => weight(bidder, item))),
  };
}

test("silence ≤ optimum ≤ centralised ≤ mixed ≤ welfare, and each is what its definition gives", async () => {
  const sizes = { maxItems: 6, maxBidders: 5 };
  await fc.assert(
    fc.asyncProperty(fc.oneof(generalInstances(sizes), expertInstances(sizes)), async (data) => {
      const result = await bounds(data);
      const { primal, dual, welfare } = recompute(data, result);
      const chain = {
        silent: naiveRevenue(data, []),
        optimum: naiveOptimum(data),
        centralised: naiveOptimum({ ...data, mediators: [{ expert: data.items }] }),
        mixed: primal,
        welfare,
      };
      expect(result).toMatchObject(chain);
      expect(dual).toBe(primal);
      const figures = Object.values(chain).map(exact);
      expect(figures.toSorted((a, b) => a.compare(b))).toEqual(figures);
    }),
    { numRuns: 150 },
  );
});

test.each([
  ["random values", generate("general", { items: 24, bidders: 9, mediators: 0 }), 0],
  ["ties everywhere", generate("identity", { items: 9 }), 0],
  ["near-ties beyond doubles", generate("general", { items: 8, bidders: 6, mediators: 0 }), 10n ** 40n],
])("the primal and the dual meet on %s", async (_, instance, base) => {
  const data = instance.toJSON();
  data.values = data.values.map((row) => row.map((value) => String(BigInt(base) + BigInt(value))));
  const result = await bounds(data);
  expect(recompute(data, result)).toMatchObject({ primal: result.mixed, dual: result.mixed });
});

describe("the check refuses", () => {
  const weights = [
    [1n, 0n],
    [0n, 1n],
  ];
  const signal = (...shares) => shares.map((share, item) => ({ item, share: exact(share) }));

  test.each([
    [[signal(1, 1), signal("1/2")], /add up/],
    [[signal(1)], /add up/],
    [[signal(2, 2), signal(-1, -1)], /negative/],
  ])("a scheme that is not one: %#", (scheme, message) =>
    expect(() => schemeRevenues(weights, scheme)).toThrow(message),
  );

  test.each([
    [[], /no blend/],
    [[{ first: 0, second: 0, share: exact(0) }], /no blend/],
    [[{ first: 0, second: 1, share: exact(2) }], /not a mean/],
    [[{ first: 0, second: 1, share: exact(-1) }], /not a mean/],
  ])("blends that prove nothing: %#", (blends, message) =>
    expect(() => blendBound(weights, blends)).toThrow(message),
  );
});

test("three bidders who each want one of three items give 1 pure and 3/2 mixed", () => {
  const file = scratch().write("triangle.json", TRIANGLE);
  const run = dsp(["bounds", file, "--json"]);
  expect(run.status).toBe(0);
  expect(run.json()).toMatchObject({
    silent: "1",
    optimum: "1",
    centralised: "1",
    mixed: "3/2",
    welfare: "3",
  });
  expect(dsp(["bounds", file]).stdout).toContain("{1/2 of a, 1/2 of b} earns 1/2");
});

test("what is not proved in time is null, with a true range and the exit status 3", async () => {
  const instance = generate("grid", { shape: [20, 20] });
  const run = dsp(["bounds", scratch().write("grid.json", instance), "--time-limit", "0", "--json"]);
  expect([run.status, run.json()]).toMatchObject([3, { optimum: null, mixed: null, scheme: null }]);
  const { ranges } = await bounds(TRIANGLE, { timeLimit: 0 });
  const { lowerBound, upperBound } = ranges.mixed;
  expect([exact(lowerBound).toNumber() < 1.5, exact(upperBound).toNumber() >= 1.5]).toEqual([true, true]);
});
