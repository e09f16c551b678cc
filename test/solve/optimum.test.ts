import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Rational, evaluate, generate, solve, verify } from "../../src/index.js";
import { parseJson } from "../../src/formats/json.js";
import { anyInstance, signalLimits } from "../support/arbitraries.js";
import { blocksOf, naiveOptimum, naiveRevenue } from "../support/oracle.js";

async function certified(data, options) {
  const solution = await solve(data, options);
  expect(solution.status).toBe("certified");
  expect(verify(data, parseJson(JSON.stringify(solution.certificate)))).toMatchObject({
    valid: true,
    status: "certified",
    revenue: solution.revenue,
  });
  return solution;
}

// own-rules.test.ts holds each engine to the definition where no general bound can stand in for it.
describe.each(["brute", "search", "price", "couple", "auto"])("the engine %s", (engine) => {
  test("finds the optimum of the definition, with and without limits", () =>
    fc.assert(
      fc.asyncProperty(anyInstance, fc.oneof(fc.constant({}), signalLimits), async (data, limits) => {
        const { revenue, reports, certificate } = await certified(data, { engine, ...limits });
        expect(revenue).toBe(naiveOptimum(data, limits));
        expect(naiveRevenue(data, reports)).toBe(revenue);
        expect(certificate.limits).toEqual(limits);
      }),
      { numRuns: engine === "auto" ? 400 : 50 },
    ));

  test("leaves no two signals that would earn the same as one", () =>
    fc.assert(
      fc.asyncProperty(anyInstance, async (data) => {
        const { revenue, reports } = await solve(data, { engine });
        for (const [index, { partition }] of reports.entries()) {
          for (const [one, other] of partition.flatMap((a, at) =>
            partition.slice(0, at).map((b) => [a, b]),
          )) {
            const merged = [
              [...one, ...other],
              ...partition.filter((part) => part !== one && part !== other),
            ];
            expect(naiveRevenue(data, reports.with(index, { partition: merged }))).not.toBe(revenue);
          }
        }
      }),
    ));

  test("leaves no mediator speaking whose silence would earn the same", () =>
    fc.assert(
      fc.asyncProperty(anyInstance, async (data) => {
        const { revenue, reports } = await solve(data, { engine });
        for (const speaker of reports.filter(({ partition }) => partition.length > 1)) {
          const silenced = reports.map((report) =>
            report === speaker ? { partition: [data.items] } : report,
          );
          expect(naiveRevenue(data, silenced)).not.toBe(revenue);
        }
      }),
    ));

  test("gives the same optimum after renaming, permuting and rescaling", () => {
    const shuffled = (list) => fc.shuffledSubarray([...list.keys()], { minLength: list.length });
    const cases = anyInstance.chain((data) =>
      fc.tuple(fc.constant(data), shuffled(data.items), shuffled(data.values), shuffled(data.mediators)),
    );
    const factors = fc.constantFrom("1/3", "1e40", "9007199254740993").map((text) => Rational.parse(text));
    return fc.assert(
      fc.asyncProperty(cases, factors, async ([data, items, bidders, mediators], factor) => {
        const rename = (item) => `__proto__, ${item}`;
        const changed = {
          items: items.map((item) => rename(data.items[item])),
          prior: items.map((item) => `${data.prior[item]}/7`),
          values: bidders.map((bidder) =>
            items.map((item) => Rational.parse(String(data.values[bidder][item])).times(factor)),
          ),
          mediators: mediators.map((mediator, index) => ({
            name: String(index),
            partition: blocksOf(data, data.mediators[mediator])
              .map((block) => block.map(rename))
              .reverse(),
          })),
        };
        const [before, after] = [await solve(data, { engine }), await solve(changed, { engine })];
        expect(after.revenue).toBe(Rational.parse(before.revenue).times(factor).toString());
      }),
      { numRuns: 50 },
    );
  });
});

/** The same instance with values as real tables give them: fractions whose common denominator is huge. */
function withRealValues(instance) {
  const data = instance.toJSON();
  const values = data.values.map((row, bidder) =>
    row.map((value, item) => `${value}/${100_003 + 977 * item + 31_337 * bidder}`),
  );
  return { ...data, values };
}

describe.each([
  ["small values", (instance) => instance],
  ["weights far beyond 2^53", withRealValues],
])("beyond the naive oracle, with %s", (_, prepare) => {
  const agree = async (family, sizes, options, reference) => {
    for (let seed = 1; seed <= 4; seed++) {
      const data = prepare(generate(family, { ...sizes, seed }));
      const [found, expected] = [
        await certified(data, options),
        await certified(data, { ...options, engine: reference }),
      ];
      expect(found.revenue, `seed ${seed}`).toBe(expected.revenue);
      expect(evaluate(data, found.reports).revenue).toBe(found.revenue);
    }
  };

  test.each([
    ["centralised", { items: 15, bidders: 4 }, {}],
    ["centralised", { items: 14, bidders: 6 }, { maxSignals: 3 }],
    ["centralised", { items: 13, bidders: 5 }, { solver: "highs" }],
    ["experts", { items: 16, bidders: 4, mediators: 3, field: 5 }, {}],
    ["experts", { items: 14, bidders: 4, mediators: 2, field: 7 }, { solver: "highs" }],
    ["grid", { shape: [3, 13], bidders: 3 }, {}],
    ["grid", { shape: [2, 2, 12], bidders: 3 }, { maxSignals: 3, maxSpeakers: 2 }],
  ])("prices and tables agree on %s %j under %j", (family, sizes, options) =>
    agree(family, sizes, { ...options, engine: "price" }, "search"),
  );

  test.each([
    ["report", { shape: [16, 3], bidders: 4 }, {}],
    ["report", { shape: [15, 4], bidders: 12 }, { maxSignals: 3 }],
    ["report", { shape: [14, 3, 2], bidders: 3 }, { maxSpeakers: 2 }],
    ["grid", { shape: [7, 8], bidders: 4 }, { maxSignals: 2 }],
  ])("coupled cells and search agree on %s %j under %j", (family, sizes, options) =>
    agree(family, sizes, { ...options, engine: "couple" }, "search"),
  );

  test.each([
    ["report", { shape: [50], bidders: 4 }],
    ["centralised", { items: 25, bidders: 5 }],
  ])("blends and prices agree on %s %j", (family, sizes) =>
    agree(family, sizes, { engine: "blend" }, "price"),
  );

  test.each([
    ["grid", { shape: [5, 5], bidders: 5 }, {}],
    ["general", { items: 30, bidders: 4, mediators: 3, blocks: 4 }, {}],
    ["binary", { items: 40, bidders: 5, mediators: 10 }, {}],
    ["binary", { items: 40, bidders: 5, mediators: 14 }, { maxSpeakers: 3 }],
  ])("search and brute force agree on %s %j under %j", (family, sizes, options) =>
    agree(family, sizes, { ...options, engine: "search" }, "brute"),
  );
});

test("twins are used on the reduction, and lose no optimum", async () => {
  for (let seed = 1; seed <= 8; seed++) {
    const instance = generate("reduction", { nodes: 3 + (seed % 2), copies: 2 + (seed % 2 === 0), seed });
    for (const limits of [{}, { maxSpeakers: 2 }]) {
      const solution = await certified(instance, { engine: "search", ...limits });
      expect(solution.certificate.proof.twins.length).toBeGreaterThan(0);
      expect(solution.revenue).toBe((await certified(instance, { engine: "brute", ...limits })).revenue);
    }
  }
});

test("tables and prices agree on three mediators", async () => {
  for (let seed = 1; seed <= 3; seed++) {
    const instance = generate("grid", { shape: [2, 3, 9], bidders: 3, seed });
    const solution = await certified(instance, { engine: "search" });
    expect(solution.revenue).toBe((await certified(instance, { engine: "price" })).revenue);
  }
});

test.each([
  ["grid", { shape: [9, 9] }],
  ["centralised", { items: 30 }],
])("a %s instance of huge weights on which every profile ties is certified", async (family, sizes) => {
  const data = withRealValues(generate(family, { ...sizes, bidders: 3 }));
  // Two bidders outbid the third everywhere, and keep their order, so the second always sets the price.
  const values = [
    data.values[0].map(() => 3),
    data.values[1].map((_, item) => `${1e6 + item}/${999_001 + 7 * item}`),
    data.values[2],
  ];
  const solution = await certified({ ...data, values }, {});
  expect(solution.revenue).toBe(evaluate({ ...data, values }, "full").revenue);
  expect(solution.jointPartition).toHaveLength(1);
});

test("prices and limits of 15 digits and more are read back from a certificate", async () => {
  let longest = 0;
  for (let seed = 1; seed <= 10; seed++) {
    const data = generate("centralised", { items: 5, bidders: 3, seed }).toJSON();
    const values = data.values.map((row) => row.map((value, item) => `${value}00000000${item}`));
    const { certificate } = await certified({ ...data, values }, { engine: "price", maxSignals: 10 ** 15 });
    longest = Math.max(longest, ...(certificate.proof.steps ?? []).map((step) => String(step).length));
  }
  expect(longest).toBeGreaterThanOrEqual(15);
});
