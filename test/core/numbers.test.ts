import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseJson } from "../../src/formats/json.js";
import { InputError } from "../../src/core/errors.js";
import { Instance } from "../../src/core/instance.js";
import { Rational, gcd } from "../../src/core/rational.js";
import { scaledWeights } from "../../src/core/weights.js";
import { anyInstance } from "../support/arbitraries.js";

const euclid = (a, b) => {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
};

describe("gcd", () => {
  const sized = fc
    .constantFrom(3n, 52n, 54n, 200n, 2100n, 7000n)
    .chain((bits) => fc.bigInt(-(2n ** bits), 2n ** bits));

  test("is Euclid's, at every length", () => {
    fc.assert(
      fc.property(
        sized,
        sized,
        sized,
        (a, b, shared) => gcd(a * shared, b * shared) === euclid(a * shared, b * shared),
      ),
      { numRuns: 300 },
    );
  });

  test("of two Mersenne or Fibonacci numbers is the one at the gcd of their positions", () => {
    expect(gcd(2n ** 300_009n - 1n, 2n ** 200_006n - 1n)).toBe(2n ** 100_003n - 1n);
    const fibonacci = [0n, 1n];
    while (fibonacci.length <= 15_000) fibonacci.push(fibonacci.at(-1) + fibonacci.at(-2));
    expect(gcd(fibonacci[15_000], fibonacci[14_999])).toBe(1n);
    expect(gcd(fibonacci[15_000], fibonacci[14_000])).toBe(fibonacci[1000]);
  });

  test("finds a factor planted in powers of 3 and 7 with 100,000 digits", () => {
    const shared = 11n ** 5000n;
    expect(gcd(3n ** 210_000n * shared, 7n ** 118_000n * shared)).toBe(shared);
  });
});

describe("Rational.parse", () => {
  test.each([
    ["0.1", "1/10"],
    ["1e-3", "1/1000"],
    ["2.50E+2", "250"],
    ["9007199254740993", "9007199254740993"],
    [" 2 / 6 ", "1/3"],
    ["0.5/1e-2", "50"],
    ["-3/6", "-1/2"],
    ["-0", "0"],
    [".5", "1/2"],
    ["007", "7"],
  ])("reads %j as %s", (text, exact) => {
    expect(Rational.parse(text).toString()).toBe(exact);
  });

  test.each([
    "",
    " ",
    ".",
    "1/",
    "/2",
    "1/2/3",
    "1,5",
    "1 2",
    "0x10",
    "1e",
    "e5",
    "NaN",
    "Infinity",
    "1_000",
    "١",
  ])("refuses %j", (text) => {
    expect(() => Rational.parse(text)).toThrow("is not a number");
  });

  test("agrees with the platform on every double", () => {
    fc.assert(
      fc.property(fc.double({ noNaN: true, min: 1e-300, max: 1e300 }), (double) => {
        expect(Rational.parse(String(double)).toNumber() / double).toBeCloseTo(1, 14);
      }),
    );
  });

  test("gives a number in lowest terms or an InputError, whatever the text", () => {
    const texts = fc.string({ unit: fc.constantFrom(..."0011259./eE+- x"), maxLength: 9 });
    let accepted = 0;
    const check = (text) => {
      let number;
      try {
        number = Rational.parse(text);
      } catch (error) {
        if (error instanceof InputError) return;
        throw error;
      }
      accepted++;
      expect(euclid(number.numerator, number.denominator)).toBe(1n);
      expect(Rational.parse(number.toString())).toEqual(number);
    };
    fc.assert(fc.property(texts, check), { numRuns: 3000 });
    expect(accepted).toBeGreaterThan(100);
  });
});

test("scaled weights are probability times value, in the largest unit that makes them whole", () => {
  fc.assert(
    fc.property(anyInstance, (data) => {
      const { weights, unit } = scaledWeights(Instance.from(data));
      const mass = data.prior.reduce((sum, weight) => sum + weight);
      data.values.forEach((row, bidder) =>
        row.forEach((value, item) => {
          const expected = Rational.parse(String(value)).times(Rational.of(data.prior[item], mass));
          expect(unit.times(Rational.of(weights[item][bidder]))).toEqual(expected);
        }),
      );
      expect(weights.flat().reduce(euclid)).toBeLessThanOrEqual(1n);
    }),
  );
});

test("every safe integer is read as a number, and no larger one", () => {
  fc.assert(fc.property(fc.maxSafeInteger(), (integer) => parseJson(String(integer)) === integer));
  expect(parseJson("[-130362092919285, 9007199254740991]")).toEqual([-130362092919285, 2 ** 53 - 1]);
  expect(parseJson("[9007199254740992, -9007199254740993]").map(({ text }) => text)).toEqual([
    "9007199254740992",
    "-9007199254740993",
  ]);
});
