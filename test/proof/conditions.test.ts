// Both checkers under conditions, held to the definitions.
import fc from "fast-check";
import { expect, test } from "vitest";
import { restrict } from "../../src/core/restricted.js";
import { InputError, Instance, Rational, verify } from "../../src/index.js";
import { checkProof } from "../../src/proof/rules.js";
import { checkByReference } from "../../src/reference/check.js";
import { Malformed } from "../../src/reference/faults.js";
import { meets, restrictedInstances, restrictedOptimum } from "../support/conditions.js";
import { everyProfile, naiveRevenue } from "../support/oracle.js";

const byReference = (data, certificate) =>
  checkByReference({ content: JSON.stringify(data) }, { content: JSON.stringify(certificate) });

function isValid(data, certificate) {
  const verdict = verify(data, certificate);
  expect(byReference(data, certificate)).toEqual(
    verdict.valid ? verdict : expect.objectContaining({ valid: false }),
  );
  return verdict.valid;
}

function certificateOf(
  data,
  { maxSignals, maxSpeakers, ...conditions },
  partitions,
  proof,
  upperBound = "1e99",
) {
  const reports = data.mediators.map(({ name }, index) => ({ mediator: name, partition: partitions[index] }));
  const revenue = naiveRevenue(data, reports);
  return {
    format: "dsp-certificate/1",
    revenue,
    upperBound,
    reports,
    limits: { maxSignals, maxSpeakers },
    conditions,
    proof,
  };
}

/** Whether the proof is accepted for the optimum, and for a bound just below it. */
function verdictsAround(data, options, proof) {
  const optimum = restrictedOptimum(data, options);
  fc.pre(optimum !== undefined);
  const first = everyProfile(data).findLast((profile) => meets(data, options, profile));
  const below = Rational.parse(optimum).minus(Rational.parse("1e-200")).toString();
  return [optimum, below].map((bound) => isValid(data, certificateOf(data, options, first, proof, bound)));
}

const hasBids = ([{ values, prior }]) =>
  values.length > 1 && values[0].some((value, item) => prior[item] > 0 && !/^0/.test(value));

test("reports are accepted exactly when they meet the limits and the conditions", () =>
  fc.assert(
    fc.property(
      restrictedInstances(),
      fc.noBias(fc.array(fc.nat(), { minLength: 6 })),
      ([data, options], picks) => {
        const profiles = everyProfile(data);
        for (const profile of picks.map((pick) => profiles[pick % profiles.length]))
          expect(isValid(data, certificateOf(data, options, profile, { rule: "ceiling" }))).toBe(
            meets(data, options, profile),
          );
      },
    ),
  ));

test("enumeration proves the optimum under the conditions, and nothing less", () =>
  fc.assert(
    fc.property(restrictedInstances(), ([data, options]) => {
      expect(verdictsAround(data, options, { rule: "enumeration" })).toEqual([true, false]);
    }),
  ));

test("intervals proves the optimum under the conditions, and nothing less", () =>
  fc.assert(
    fc.property(restrictedInstances({ required: ["ranges"] }).filter(hasBids), ([data, options]) => {
      data.mediators.forEach(({ name }, mediator) => {
        const fits = options.ranges.includes(name) && !options.public?.includes(name);
        expect(verdictsAround(data, options, { rule: "intervals", mediator })).toEqual([fits, false]);
      });
    }),
    { numRuns: Number(process.env.DSP_TEST_RUNS ?? 150) },
  ));

test("no rule counts a public mediator against the limits", () =>
  fc.assert(
    fc.property(
      restrictedInstances({ required: ["public"], allowed: [] }).filter(hasBids),
      ([data, options]) => {
        const order = [...data.mediators.keys()];
        const shares = new Array((data.values.length * (data.values.length - 1)) / 2).fill(32768);
        const cells = { rule: "cells", order, tableLimit: 8, lemmaSizes: [], twins: [] };
        const proofs = [
          { rule: "relaxation", proof: { rule: "enumeration" } },
          ...[[2], [1, 1]].map((steps) => ({ ...cells, steps })),
          {
            rule: "groups",
            shares,
            cases: [{ short: [], tables: [0], lemmas: [], closings: [], steps: [] }],
          },
        ];
        for (const limits of [{ maxSpeakers: 0 }, { maxSignals: 1 }])
          for (const proof of proofs)
            expect(verdictsAround(data, { ...options, ...limits }, proof)[1]).toBe(false);
      },
    ),
    { numRuns: 40 },
  ));

const PAIR = {
  items: ["a", "b"],
  values: [
    [3, 1],
    [1, 3],
  ],
  mediators: [{ name: "m", expert: ["a"] }],
};
const APART = certificateOf(PAIR, { apart: [["a", "b"]] }, [[["a"], ["b"]]], { rule: "enumeration" }, "1");

test("a proof made under conditions proves nothing without them", () => {
  expect(isValid(PAIR, APART)).toBe(true);
  expect(isValid(PAIR, { ...APART, conditions: undefined })).toBe(false);
});

test.each([{ ranges: ["x"] }, { together: [["a", "x"]] }])("the conditions %j are rejected", (more) =>
  expect(isValid(PAIR, { ...APART, conditions: { ...APART.conditions, ...more } })).toBe(false),
);

test.each([
  null,
  [],
  { reserve: "1" },
  { minShare: 0.5 },
  { minShare: "5%" },
  { minShare: "2" },
  { apart: [["a"]] },
  { public: "m" },
  { ranges: null },
])("the conditions %j are malformed", (conditions) => {
  expect(() => verify(PAIR, { ...APART, conditions })).toThrow(InputError);
  expect(() => byReference(PAIR, { ...APART, conditions })).toThrow(Malformed);
});

test.each([3, 10 ** 12])("intervals does not overlook reports that earn 0, with bids near %d", (bid) => {
  const instance = Instance.from({
    ...PAIR,
    values: [
      [bid, bid + 1],
      [0, 0],
    ],
  });
  const { problem, constraints: limits } = restrict(instance, { ranges: ["m"] });
  const check = (bound) => () => checkProof({ problem, limits, bound }, { rule: "intervals", mediator: 0 });
  expect(check(0n)).not.toThrow();
  // Beside a list of the best, this bound says that there is no other joint partition.
  expect(check(-1n)).toThrow("a profile earns more than the bound");
});
