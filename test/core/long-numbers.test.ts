// Averages have many denominators, so their common one is long. Work on such numbers is counted here, not timed.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { ceilingBy } from "../../src/core/division.js";
import { evaluate } from "../../src/core/evaluate.js";
import { Instance } from "../../src/core/instance.js";
import { Random } from "../../src/core/random.js";
import { Rational, sumOf } from "../../src/core/rational.js";
import { sumBids } from "../../src/core/revenue.js";
import { fromUnits, scaledWeights, weightOn } from "../../src/core/weights.js";
import { rounded } from "../../src/report/figures.js";
import { gatherFindings } from "../../src/report/findings.js";
import { render } from "../../src/report/page.js";
import { approximate } from "../../src/studies/approx/approximate.js";
import { bounds } from "../../src/studies/bounds/bounds.js";

const counter = vi.hoisted(() => ({ longGcds: 0 }));
vi.mock("../../src/core/gcd.js", async (original) => {
  const module = await original();
  const isLong = (number) => number > 2n ** 3000n || -number > 2n ** 3000n;
  const gcd = (a, b) => ((counter.longGcds += Number(isLong(a) && isLong(b))), module.gcd(a, b));
  return { ...module, gcd };
});

function longGcdsIn(work) {
  counter.longGcds = 0;
  work();
  return counter.longGcds;
}

/** Items of 4 bidders, whose values have denominators of 9 digits. */
function averages(size = 200) {
  const random = new Random(1);
  const items = Array.from({ length: size }, (_, item) => `k${item}`);
  const row = (cell) => items.map(cell);
  const weights = Array.from({ length: 4 }, () => row(() => 1 + random.below(1e9)));
  return Instance.from({
    items,
    prior: row((_, item) => weights.reduce((sum, own) => sum + own[item], 0)),
    values: weights.map((own) => own.map((weight) => `${1 + random.below(1e9)}/${weight}`)),
    mediators: [{ name: "term", expert: items }],
    source: { weights },
  });
}

const sized = fc.constantFrom(2n, 60n, 130n, 700n).chain((bits) => fc.bigInt(-(2n ** bits), 2n ** bits));
const positive = sized.map((number) => (number < 0n ? -number : number) + 1n);

test("scaling and evaluating take no long gcd for each value or part", () => {
  const instance = averages();
  expect(longGcdsIn(() => evaluate(instance, "full"))).toBeLessThan(20);
  expect(scaledWeights(instance).unit.denominator).toBeGreaterThan(2n ** 10_000n);
});

test("drawing a report takes no long gcd for each cell or signal", async () => {
  const findings = await gatherFindings(averages(), { timeLimit: 0 });
  const profile = findings.instance.mediators.map(({ blocks }) => blocks);
  expect(longGcdsIn(() => render({ ...findings, profile }, "Averages"))).toBeLessThan(
    findings.instance.items.length,
  );
});

const LARGE = averages(1100);

test("once stopped, only silence and full disclosure are evaluated on a large instance, but all on a small one", async () => {
  const stop = { signal: AbortSignal.abort() };
  const namesIn = (entries) => entries.map(({ name }) => name);
  const comparison = await approximate(LARGE, stop);
  expect([namesIn(comparison.algorithms), comparison.stoppedBy]).toEqual([["silent", "full"], "signal"]);
  expect(namesIn((await gatherFindings(LARGE, stop)).approximations)).toEqual(["silent", "full"]);
  expect(namesIn((await approximate(averages(20), stop)).algorithms)).toContain("local-search");
});

test("once stopped, the bounds of a large instance take no long gcd for each item, and name the cause", async () => {
  counter.longGcds = 0;
  const result = await bounds(LARGE, { timeLimit: 0 });
  expect(counter.longGcds).toBeLessThan(50);
  expect(result).toMatchObject({
    mixed: null,
    stoppedBy: "time",
    ranges: { mixed: { upperBound: result.welfare } },
  });
});

test("a bidder's weight on some items is the same by either way of adding up", () => {
  const instance = averages();
  for (const items of [[3], [0, 7, 9], [...instance.items.keys()]]) {
    const units = sumBids(scaledWeights(instance).weights, items)[2];
    const products = items.map((item) => instance.prior[item].times(instance.values[2][item]));
    const expected = sumOf(products).dividedBy(sumOf(instance.prior));
    expect([weightOn(instance, items, 2, units), fromUnits(instance, units)]).toEqual([expected, expected]);
  }
});

test("sums, products and quotients are those of the definition, in lowest terms", () => {
  fc.assert(
    fc.property(sized, positive, sized, positive, positive, (a, b, c, d, shared) => {
      const [x, y] = [Rational.of(a * shared, b), Rational.of(c, d * shared)];
      const z = Rational.of(a, b * shared);
      expect(z.plus(y)).toEqual(Rational.of(a * d + c * b, b * d * shared));
      expect(z.minus(z)).toEqual(Rational.ZERO);
      expect(x.times(y)).toEqual(Rational.of(a * c, b * d));
      if (c !== 0n) expect(z.dividedBy(y)).toEqual(Rational.of(a * d, b * c));
    }),
  );
  expect(() => Rational.ONE.dividedBy(Rational.ZERO)).toThrow("division by zero");
});

test("a quotient is rounded up exactly, also next to a multiple", () => {
  const rest = fc.oneof(fc.bigInt(-2n, 2n), sized);
  fc.assert(
    fc.property(positive, sized, rest, (bottom, times, off) => {
      const top = bottom * times + off;
      const quotient = ceilingBy(bottom)(top);
      return (quotient - 1n) * bottom < top && top <= quotient * bottom;
    }),
    { numRuns: 3000 },
  );
});

test("a fraction is drawn the same in any terms", () => {
  fc.assert(
    fc.property(sized, positive, positive, (top, bottom, shared) => {
      const padded = { numerator: top * shared, denominator: bottom * shared };
      expect(rounded(padded, 4)).toEqual(rounded(Rational.of(top, bottom), 4));
    }),
  );
});
