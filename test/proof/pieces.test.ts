// No arrangement of pieces may pass a false bound, in either checker.
import fc from "fast-check";
import { expect, test } from "vitest";
import { factOf } from "../../src/core/assumptions.js";
import { atomsOf } from "../../src/core/problem.js";
import { profileValue } from "../../src/core/revenue.js";
import { Instance, Rational, generate } from "../../src/index.js";
import { checkProof } from "../../src/proof/rules.js";
import { deriveBound } from "../../src/proof/stepped-rules.js";
import { readSteps } from "../../src/proof/steps.js";
import { runJob } from "../../src/verify/job.js";
import { generalInstances } from "../support/arbitraries.js";
import { coarsenings, naiveOptimum } from "../support/oracle.js";
import { isSearchable, searchInPieces } from "../support/pieces.js";

/** What both checkers say. */
function isValid(instance, certificate) {
  const [first, second] = [false, true].map((reference) =>
    runJob({
      instance: { content: JSON.stringify(instance) },
      certificate: { content: JSON.stringify(certificate) },
      reference,
    }),
  );
  expect(second.valid).toBe(first.valid);
  return first.valid;
}

const divisionsIn = (proof) => (proof.rule === "pieces" ? [proof, ...proof.proofs.flatMap(divisionsIn)] : []);

const CHANGES = {
  "a proof is dropped": ({ proofs }, at) => proofs.splice(at, 1),
  "a case is dropped with its list": ({ proofs, lists }, at) => {
    proofs.splice(at, 1);
    lists.splice(Math.min(at, lists.length - 1), 1);
  },
  "a proof is doubled": ({ proofs }, at, other) => (proofs[at] = proofs[other]),
  "a case is doubled with its list": ({ proofs, lists }, at, other) => {
    proofs[at] = proofs[other];
    if (lists[at] && lists[other]) lists[at] = lists[other];
  },
  "two proofs are swapped": ({ proofs }, at, other) =>
    ([proofs[at], proofs[other]] = [proofs[other], proofs[at]]),
  "a division is replaced by one of its cases": (division, at) =>
    Object.assign(division, division.proofs[at]),
  "the facts change their kind": (division) => (division.kind = "split"),
};

const SEARCHED = await Promise.all(
  [
    generate("grid", { shape: [4, 4], bidders: 4, seed: 1 }),
    generate("general", { items: 12, mediators: 3, blocks: 3, seed: 2 }),
    generate("reduction", { nodes: 3, copies: 2, seed: 1 }),
  ].map(async (instance) => {
    const data = instance.toJSON();
    return { data, optimum: naiveOptimum(data), ...(await searchInPieces(data)) };
  }),
);

test.each(Object.keys(CHANGES))("no false bound passes if %s", (name) => {
  let refused = 0;
  for (const { data, optimum, certificate } of SEARCHED) {
    expect(isValid(data, { ...certificate, upperBound: optimum })).toBe(true);
    const tooLow = Rational.parse(optimum).minus(Rational.parse("1e-30")).toString();
    divisionsIn(certificate.proof).forEach(({ proofs: { length } }, place) => {
      for (let at = 0; at < length; at++) {
        const proof = structuredClone(certificate.proof);
        CHANGES[name](divisionsIn(proof)[place], at, (at + 1) % length);
        expect(isValid(data, { ...certificate, proof, upperBound: tooLow })).toBe(false);
        if (!isValid(data, { ...certificate, proof })) refused++;
      }
    });
  }
  expect(refused).toBeGreaterThan(5);
});

/** Every profile, as each mediator's list of groups. */
const groupProfiles = ({ knowledge }) =>
  knowledge
    .map((blocks) => coarsenings([...new Set(blocks)].map((block) => [2 ** block])))
    .map((reports) => reports.map((report) => report.map((bits) => bits.reduce((a, b) => a + b))))
    .reduce(
      (starts, reports) => starts.flatMap((start) => reports.map((report) => [...start, report])),
      [[]],
    );

test("under any assumptions, the rule cells bounds every profile that meets them", async () => {
  const facts = fc.array(
    fc.tuple(fc.nat(2), fc.nat(8)).map(([mediator, group]) => factOf(mediator, group)),
    { maxLength: 3 },
  );
  const assumption = fc.record(
    { kind: fc.constant("signal"), anyOf: facts, noneOf: facts },
    { requiredKeys: ["kind", "noneOf"] },
  );
  const instances = generalInstances({ maxItems: 10, maxBlocks: 3 }).filter(
    (data) => data.mediators.length > 1 && isSearchable(data),
  );
  let lowered = 0;
  const property = fc.asyncProperty(
    instances,
    fc.noBias(fc.array(fc.array(assumption, { maxLength: 2 }), { minLength: 12, maxLength: 12 })),
    async (data, draws) => {
      const {
        task: { problem },
        certificate: { proof },
      } = await searchInPieces(data, {}, Infinity);
      const profiles = groupProfiles(problem).map((reports) => ({
        facts: reports.flatMap((groups, mediator) => groups.map((group) => factOf(mediator, group))),
        value: profileValue(
          problem.weights,
          reports.map((groups, mediator) =>
            problem.knowledge[mediator].map((block) => groups.findIndex((group) => (group >> block) & 1)),
          ),
        ),
      }));
      draws.forEach((assumptions, draw) => {
        // Steps that are cut short leave more groups unlisted, for the assumptions to rule out.
        const steps = proof.steps.slice(0, 2 + 2 * draw);
        const boundUnder = (assumed) =>
          deriveBound(problem, {}, proof, readSteps(steps), { assumptions: assumed });
        if (proof.twins.length > 0) return;
        const bound = boundUnder(assumptions);
        if (bound < boundUnder([])) lowered++;
        for (const { facts, value } of profiles) {
          const holds = (list) => list.some((fact) => facts.includes(fact));
          if (assumptions.every(({ anyOf, noneOf }) => !holds(noneOf) && (!anyOf || holds(anyOf))))
            expect(value).toBeLessThanOrEqual(bound);
        }
      });
    },
  );
  await fc.assert(property);
  expect(lowered).toBeGreaterThan(100);
});

// The example of the README. Each mediator alone earns 50, and the two are twins.
const VISITORS = {
  items: ["a", "b", "c", "d"],
  values: [0, 1, 2, 3].map((bidder) => [0, 1, 2, 3].map((item) => (item === bidder ? 100 : 0))),
  mediators: [
    {
      name: "m0",
      partition: [
        ["a", "b"],
        ["c", "d"],
      ],
    },
    {
      name: "m1",
      partition: [
        ["a", "c"],
        ["b", "d"],
      ],
    },
  ],
};

/** If the first mediator of the order is silent, so is its twin. */
const silencing = (order) => ({
  rule: "cells",
  order,
  tableLimit: 4,
  lemmaSizes: [],
  twins: [{ mediators: order, atoms: [[1, 2]], bidders: [[1, 2]] }],
  steps: [1, 1, 3, 2],
});

test("two pieces cannot each leave an optimum to the other, as its mirror image", async () => {
  const bothSpeak = { ...silencing([0, 1]), twins: [], steps: [1, 1, 1, 0, 2, 2] };
  const { certificate } = await searchInPieces(VISITORS);
  const lists = [[factOf(0, 3)], [factOf(1, 3)]];
  const proof = {
    rule: "pieces",
    kind: "signal",
    lists,
    proofs: [silencing([0, 1]), silencing([1, 0]), bothSpeak],
  };
  expect(isValid(VISITORS, { ...certificate, proof, upperBound: "50" })).toBe(true);
  const { problem } = atomsOf(Instance.from(VISITORS));
  const claim = (silent, more = {}) => ({
    problem,
    limits: {},
    bound: 1n,
    assumptions: [{ kind: "signal", anyOf: lists[silent], noneOf: [] }],
    ...more,
  });
  expect(() => checkProof(claim(0), silencing([0, 1]))).not.toThrow();
  expect(() => checkProof(claim(1), silencing([1, 0]))).toThrow("weaker bound");
  // Only m1 can part the atoms 0 and 1, and its report may be the only optimum that is not listed.
  for (const more of [{ limits: { apart: [[0, 1]] } }, { listed: [problem.knowledge[0]] }])
    expect(() => checkProof(claim(0, more), silencing([0, 1]))).toThrow("weaker bound");
});

test("pieces may be nested 100 deep, and no deeper", async () => {
  const { certificate } = await searchInPieces(VISITORS);
  const nested = (depth) =>
    depth === 0
      ? certificate.proof
      : { rule: "pieces", kind: "signal", lists: [], proofs: [nested(depth - 1)] };
  expect(certificate.proof.rule).toBe("cells");
  expect(isValid(VISITORS, { ...certificate, proof: nested(100) })).toBe(true);
  expect(isValid(VISITORS, { ...certificate, proof: nested(101) })).toBe(false);
});
