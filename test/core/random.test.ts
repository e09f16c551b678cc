import { expect, test } from "vitest";
import { randomValue } from "../../src/studies/generate/random-families.js";
import { Random } from "../../src/core/random.js";

const draws = (count, draw) => Array.from({ length: count }, draw);
const shareOf = (list, wanted) => list.filter(wanted).length / list.length;

// Computed apart from the product, with unbounded integers.
test.each([
  [0, [3737715805, 2584255861, 2876756834, 3286328325, 1553311962]],
  [1, [1695105466, 1423115009, 634581793, 1068227753, 716759206]],
  [9007199254740991, [1233166643, 1287031142, 661813442, 2960669951, 2601079046]],
])("seed %i gives the numbers of xoshiro128**", (seed, expected) => {
  const random = new Random(seed);
  expect(draws(5, () => random.next())).toEqual(expected);
});

test("a bound that does not divide 2^32 favours no result", () => {
  const random = new Random(1);
  const sample = draws(20_000, () => random.below(3 * 2 ** 30));
  expect(shareOf(sample, (draw) => draw < 2 ** 30)).toBeCloseTo(1 / 3, 1);
});

test("every order is about equally likely", () => {
  const random = new Random(2);
  const orders = draws(30_000, () => random.shuffled([1, 2, 3]).join(""));
  for (const order of ["123", "132", "213", "231", "312", "321"]) {
    expect(Math.abs(shareOf(orders, (drawn) => drawn === order) - 1 / 6)).toBeLessThan(0.01);
  }
});

test("values are distributed as floor(100·u⁴)", () => {
  const random = new Random(3);
  const values = draws(30_000, () => randomValue(random));
  expect([Math.min(...values), Math.max(...values)]).toEqual([0, 99]);
  for (const bound of [1, 10, 50]) {
    expect(Math.abs(shareOf(values, (value) => value < bound) - (bound / 100) ** 0.25)).toBeLessThan(0.01);
  }
});

test("an impossible draw throws", () => {
  expect(() => new Random(1).pick([])).toThrow(RangeError);
  expect(() => new Random(-1)).toThrow(/seed/);
});
