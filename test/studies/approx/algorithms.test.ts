import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { coverProfile } from "../../../src/studies/approx/cover.js";
import { analyseExperts } from "../../../src/studies/approx/expert-analysis.js";
import { full, localExperts, pairing, runApproximations, silent } from "../../../src/studies/approx/index.js";
import { InputError } from "../../../src/core/errors.js";
import { Instance } from "../../../src/core/instance.js";
import { listParts, refine } from "../../../src/core/partition.js";
import { readReports } from "../../../src/core/profile.js";
import { Rational } from "../../../src/core/rational.js";
import { anyInstance, centralInstances, expertInstances } from "../../support/arbitraries.js";
import { everyProfile, naiveOptimum, naiveRevenue, revenueFunction } from "../../support/oracle.js";

const exact = (number) => Rational.parse(String(number));
const atMost = (small, large) => small.compare(large) <= 0;
const expertsOrCentral = fc.oneof(expertInstances(), expertInstances(), centralInstances({ maxItems: 6 }));

/** Equally likely items a, b, c, ..., and mediators given as strings of the items that they know singly. */
function withExperts(values, ...fields) {
  const items = values[0].map((_, index) => "abcdefgh"[index]);
  return { items, values, mediators: fields.map((field) => ({ name: field, expert: [...field] })) };
}

test("each algorithm returns legal reports that earn what it says, and keeps its guarantee", () => {
  fc.assert(
    fc.property(anyInstance, (data) => {
      const optimum = exact(naiveOptimum(data));
      for (const { revenue, guarantee, reports } of runApproximations(data)) {
        readReports(Instance.from(data), reports);
        expect(naiveRevenue(data, reports)).toBe(revenue);
        if (guarantee !== null) expect(atMost(optimum, exact(revenue).times(exact(guarantee)))).toBe(true);
      }
    }),
    { numRuns: 200 },
  );
});

test("the guarantee of silence is the smaller of the items and the bidders less one, but at least 1", () => {
  const guarantee = (items, bidders) =>
    silent(withExperts(Array(bidders).fill(Array(items).fill(1)))).guarantee;
  expect([guarantee(5, 3), guarantee(2, 6), guarantee(3, 1)]).toEqual(["2", "2", "1"]);
});

describe("the kind of an instance is recognised from its partitions", () => {
  const names = (...partitions) =>
    runApproximations({
      ...withExperts([[1, 2, 3, 4]]),
      mediators: partitions.map((parts, index) => ({
        name: `m${index}`,
        partition: parts.map((part) => [...part]),
      })),
    })
      .map(({ name }) => name)
      .filter((name) => name === "local-experts" || name === "pairing");

  test.each([
    [[["ab", "cd"]], []],
    [[["a", "bc", "d"], ["abcd"]], ["local-experts"]],
    [[["a", "b", "c", "d"]], ["local-experts", "pairing"]],
    [
      [
        ["ab", "cd"],
        ["d", "c", "b", "a"],
      ],
      ["pairing"],
    ],
  ])("%j allows %j", (partitions, expected) => expect(names(...partitions)).toEqual(expected));

  test("an algorithm that does not apply says what it needs", () => {
    const halves = [
      {
        name: "m",
        partition: [
          ["a", "b"],
          ["c", "d"],
        ],
      },
    ];
    const data = { ...withExperts([[1, 2, 3, 4]]), mediators: halves };
    expect(() => localExperts(data)).toThrow(InputError);
    expect(() => pairing(data)).toThrow(/tell all items apart/);
  });
});

test("the cover partition is the one that its definition gives", () => {
  const byDefinition = (weights, fields) => {
    const h = weights.map((row) => Math.max(...row));
    const top = weights.map((row, item) => row.indexOf(h[item]));
    const total = (items) => items.reduce((sum, item) => sum + h[item], 0);
    const known = (item) => fields.some((field) => field.includes(item));
    const parts = [[...h.keys()].filter((item) => !known(item))];
    for (let left = [...h.keys()].filter(known).sort((a, b) => h[b] - h[a]); left.length > 0;) {
      const [leader] = left;
      const covers = fields
        .filter((field) => field.includes(leader))
        .flatMap((field) =>
          weights[0].map((_, bidder) => left.filter((item) => field.includes(item) && top[item] === bidder)),
        )
        .filter((cover) => !cover.includes(leader) && total(cover) > 0);
      const [cover = []] = covers.sort((a, b) => total(b) - total(a));
      while (total(cover) > 2 * h[leader]) cover.pop();
      parts.push([leader, ...cover].sort((a, b) => a - b));
      left = left.filter((item) => item !== leader && !cover.includes(item));
    }
    return parts.filter((part) => part.length > 0).sort((a, b) => a[0] - b[0]);
  };
  const items = [...Array(20).keys()];
  const row = fc.array(fc.nat(9), { minLength: 3, maxLength: 3 });
  const table = fc.array(row, { minLength: items.length, maxLength: items.length });
  fc.assert(
    fc.property(table, fc.array(fc.subarray(items), { maxLength: 4 }), (weights, fields) => {
      const profile = coverProfile(
        weights.map((bids) => bids.map(BigInt)),
        fields,
      );
      expect(listParts(refine(items.length, profile))).toEqual(byDefinition(weights, fields));
    }),
    { numRuns: 300 },
  );
});

test("pairing takes the better of its two partitions", () => {
  const diagonal = (...values) =>
    withExperts(
      values.map((value, bidder) => values.map((_, item) => (item === bidder ? value : 0))),
      "abc",
    );
  expect(pairing(diagonal(3, 9, 6))).toMatchObject({ revenue: "2", jointPartition: [["a"], ["b", "c"]] });
  const contested = withExperts(
    [
      [9, 9, 0, 0],
      [0, 0, 5, 0],
      [8, 0, 0, 4],
    ],
    "abcd",
  );
  expect(pairing(contested)).toMatchObject({ revenue: "3", jointPartition: [["a"], ["b"], ["c", "d"]] });
});

describe("the analysis of local experts", () => {
  test("Lemma 3.7, Corollary 3.12 and the factor 4 hold on true optima", () => {
    fc.assert(
      fc.property(expertsOrCentral, (data) => {
        const instance = Instance.from(data);
        const revenueOf = revenueFunction(data);
        const best = everyProfile(data).reduce((a, b) => (atMost(revenueOf(b), revenueOf(a)) ? a : b));
        const optimum = revenueOf(best);
        const reports = best.map((partition, index) => ({ mediator: data.mediators[index].name, partition }));
        const analysis = analyseExperts(instance, readReports(instance, reports));
        const [leftover, seconds, phi, cover] = ["leftover", "secondPrices", "phi", "coverRevenue"].map(
          (key) => exact(analysis[key]),
        );
        const thriceCover = cover.times(exact(3));

        expect(analysis).toMatchObject({ lemmaHolds: true, corollaryHolds: true });
        expect(atMost(optimum, leftover.plus(seconds).plus(phi))).toBe(true);
        expect(atMost(phi, thriceCover)).toBe(true);
        expect(atMost(leftover, exact(silent(data).revenue))).toBe(true);
        expect(atMost(seconds, exact(full(data).revenue))).toBe(true);
        expect(atMost(cover, exact(localExperts(data).revenue))).toBe(true);
        expect(atMost(optimum, leftover.plus(thriceCover))).toBe(true);
      }),
      { numRuns: 200 },
    );
  });

  test("its terms on a small example", () => {
    const data = withExperts(
      [
        [20, 0, 5, 35, 0],
        [5, 15, 10, 0, 30],
      ],
      "abc",
      "d",
    );
    const instance = Instance.from(data);
    const reports = [
      { mediator: "abc", partition: [["a", "b"], ["c"], ["d", "e"]] },
      { mediator: "d", partition: [data.items] },
    ];
    expect(analyseExperts(instance, readReports(instance, reports))).toMatchObject({
      leftover: "6",
      secondPrices: "2",
      phi: "4",
      bound: "12",
      coverRevenue: "5",
    });
  });
});
