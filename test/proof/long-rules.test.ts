// The rules "groups" and "blends" must never accept a bound below the optimum, and their searches must be exact.
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { findGroups } from "../../src/bounds/group-search.js";
import { Market } from "../../src/bounds/market.js";
import { atomsOf } from "../../src/core/problem.js";
import { Rejection } from "../../src/core/rejection.js";
import { scaledWeights } from "../../src/core/weights.js";
import { InputError, Instance, Rational, generate, solve } from "../../src/index.js";
import { checkProof } from "../../src/proof/rules.js";
import { huge } from "../support/arbitraries.js";
import { mutate, mutations } from "./mutate.js";

const tied = (instance) => {
  const data = instance.toJSON();
  const values = data.values.map((row) => row.map((value) => Number(value) % 3));
  return Instance.from({ ...data, prior: undefined, values });
};
const SOURCES = [1, 2].flatMap((seed) =>
  [(instance) => instance, huge, tied].flatMap((change) =>
    [
      ["grid", { shape: [3, 5], bidders: 4 }, "couple", {}],
      ["grid", { shape: [4, 5], bidders: 5 }, "couple", { maxSignals: 2 }],
      ["grid", { shape: [2, 3, 4], bidders: 4 }, "couple", { maxSpeakers: 2 }],
      ["centralised", { items: 9, bidders: 4 }, "couple", { maxSignals: 3 }],
      ["centralised", { items: 10, bidders: 4 }, "blend", {}],
    ].map(([family, sizes, engine, limits]) => [
      change(generate(family, { ...sizes, seed })),
      engine,
      limits,
    ]),
  ),
);

/** In units, by enumeration. */
async function optimumOf(instance, limits) {
  const { revenue } = await solve(instance, { engine: "brute", ...limits });
  return Rational.parse(revenue).dividedBy(scaledWeights(instance).unit).numerator;
}

function accepts(instance, limits, bound, proof) {
  try {
    checkProof({ problem: atomsOf(instance).problem, limits, bound }, proof);
    return true;
  } catch (error) {
    if (error instanceof Rejection || error instanceof InputError) return false;
    throw error;
  }
}

const solved = [];
beforeAll(async () => {
  for (const [instance, engine, limits] of SOURCES) {
    const { proof } = (await solve(instance, { engine, ...limits })).certificate;
    if (["groups", "blends"].includes(proof.rule))
      solved.push({ instance, limits, proof, optimum: await optimumOf(instance, limits) });
  }
}, 120_000);

test("the proofs use every kind of piece, and prove the optimum", () => {
  const cases = solved.flatMap(({ proof }) => proof.cases ?? []);
  const lemmas = cases.flatMap(({ lemmas }) => lemmas);
  expect(lemmas.filter(({ of, fee }) => of && fee > 0)).not.toHaveLength(0);
  expect(cases.flatMap(({ closings }) => closings)).not.toHaveLength(0);
  expect(cases.flatMap(({ tables }) => tables)).not.toHaveLength(0);
  expect(solved.filter(({ proof }) => proof.cases?.length > 1)).not.toHaveLength(0);
  expect(solved.filter(({ proof }) => proof.steps?.length > 100)).not.toHaveLength(0);
  for (const { instance, limits, proof, optimum } of solved)
    expect(accepts(instance, limits, optimum, proof)).toBe(true);
});

test("no mutated proof passes a bound below the optimum", () => {
  let survivors = 0;
  fc.assert(
    fc.property(fc.noBias(fc.nat()), mutations, (choice, changes) => {
      const { instance, limits, proof, optimum } = solved[choice % solved.length];
      const mutated = mutate(proof, changes);
      if (!accepts(instance, limits, 2n * optimum, mutated)) return;
      survivors++;
      expect(accepts(instance, limits, optimum - 1n, mutated)).toBe(false);
    }),
    { numRuns: 2500 },
  );
  expect(survivors).toBeGreaterThan(250);
});

test("a proof carried to other values or looser limits passes no bound below their optimum", async () => {
  for (const { instance, limits, proof } of solved) {
    const data = instance.toJSON();
    const other = Instance.from({ ...data, values: data.values.with(0, data.values[0].toReversed()) });
    for (const [target, looser] of [
      [other, limits],
      [instance, {}],
    ])
      expect(accepts(target, looser, (await optimumOf(target, looser)) - 1n, proof)).toBe(false);
  }
});

test("the search for groups finds just those that trying every set finds", () => {
  const markets = fc
    .tuple(
      fc.integer({ min: 1, max: 4 }),
      fc.integer({ min: 1, max: 8 }),
      fc.integer({ min: 2, max: 6 }),
      fc.constantFrom(2, 100, 1e7),
    )
    .chain(([cellCount, size, bidderCount, max]) => {
      const list = (entry, length) => fc.array(entry, { minLength: length, maxLength: length });
      const bid = fc.oneof(fc.constant(0), fc.nat(max), fc.nat(max));
      return fc.record({
        cells: list(list(bid, size * bidderCount), cellCount),
        bidderCount: fc.constant(bidderCount),
        shares: list(fc.integer({ min: 20, max: 64 }), size),
        rank: fc.nat(6),
      });
    });
  fc.assert(
    fc.property(fc.noBias(markets), ({ cells, bidderCount, shares, rank }) => {
      const market = new Market(
        cells.map((bids) => Int32Array.from(bids)),
        bidderCount,
      );
      fc.pre(market.size > 0);
      const prices = market.mass.map((mass, block) => (mass * shares[block]) / 64);
      const profits = Array.from({ length: 2 ** market.size - 1 }, (_, index) => {
        const group = [...market.blocks.keys()].filter((block) => ((index + 1) >> block) & 1);
        const price = (bids) =>
          Array.from({ length: bidderCount }, (_, bidder) =>
            group.reduce((sum, block) => sum + bids[market.blocks[block] * bidderCount + bidder], 0),
          ).sort((a, b) => b - a)[1];
        return (
          cells.reduce((sum, bids) => sum + price(bids), 0) -
          group.reduce((sum, block) => sum + prices[block], 0)
        );
      });
      // The highest bids are a true tariff for any cells.
      const later = cells.slice(1).map((_, cell) => ({
        prices: market.mass.map((_, block) =>
          market.highest.slice(cell + 1).reduce((sum, bids) => sum + bids[block], 0),
        ),
        fee: 0,
      }));
      const search = (floor, wantsAll) => {
        const found = new Set();
        const note = (group) => found.add(group.reduce((mask, block) => mask | (1 << block), 0));
        findGroups({ market, later, prices, floor, wantsAll }, () => undefined, note);
        return found;
      };
      const floor = profits.toSorted((a, b) => b - a)[rank % profits.length];
      expect(search(floor, true)).toEqual(
        new Set(profits.flatMap((profit, index) => (profit > floor ? [index + 1] : []))),
      );
      const most = Math.max(0, ...profits);
      expect(search(most, false).size).toBe(0);
      if (most > 0) expect(search(most - 1 / 64, false).size).toBeGreaterThan(0);
    }),
    { numRuns: 1500 },
  );
});
