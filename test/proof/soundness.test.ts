// Whatever a proof says, the checker must never derive a bound below the optimum.
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { Instance, InputError, Rational, evaluate, generate, solve, verify } from "../../src/index.js";
import { atomsOf } from "../../src/core/problem.js";
import { fromUnits } from "../../src/core/weights.js";
import { Rejection } from "../../src/core/rejection.js";
import { deriveBound } from "../../src/proof/stepped-rules.js";
import { readSteps } from "../../src/proof/steps.js";
import { anyInstance, huge } from "../support/arbitraries.js";
import { naiveOptimum } from "../support/oracle.js";
import { mutate, mutations } from "./mutate.js";

const SOURCES = [1, 2, 3].flatMap((seed) => [
  [generate("grid", { shape: [4, 5], seed }), { engine: "search" }],
  [huge(generate("grid", { shape: [4, 4], seed })), { engine: "search", maxSignals: 2 }],
  [generate("general", { items: 20, mediators: 4, blocks: 3, seed }), { engine: "search", maxSpeakers: 2 }],
  [generate("reduction", { nodes: 3, copies: 3, seed }), { engine: "search" }],
  [generate("centralised", { items: 12, bidders: 4, seed }), { engine: "price", maxSignals: 2 + seed }],
  [huge(generate("centralised", { items: 12, bidders: 3, seed })), { engine: "price" }],
  [generate("experts", { items: 14, bidders: 4, mediators: 3, field: 5, seed }), { engine: "price" }],
  [generate("grid", { shape: [2, 12], bidders: 3, seed }), { engine: "price" }],
]);

let solved;
beforeAll(async () => {
  solved = [];
  for (const [instance, options] of SOURCES) {
    const { certificate } = await solve(instance, options);
    expect(["cells", "experts"]).toContain(certificate.proof.rule);
    const silence = await solve(instance, { maxSpeakers: 0 });
    solved.push({ instance, certificate, silence });
  }
});

function derived(instance, limits, proof) {
  try {
    return fromUnits(instance, deriveBound(atomsOf(instance).problem, limits, proof, readSteps(proof.steps)));
  } catch (error) {
    if (error instanceof Rejection || error instanceof InputError) return undefined;
    throw error;
  }
}

test("no mutated proof derives a bound below the optimum", () => {
  let survivors = 0;
  fc.assert(
    fc.property(fc.noBias(fc.nat()), mutations, (choice, changes) => {
      const { instance, certificate } = solved[choice % solved.length];
      const bound = derived(instance, certificate.limits, mutate(certificate.proof, changes));
      if (!bound) return;
      survivors++;
      expect(bound.compare(Rational.parse(certificate.revenue))).toBeGreaterThanOrEqual(0);
    }),
    { numRuns: 4000 },
  );
  expect(survivors).toBeGreaterThan(400);
});

test("no mutated certificate passes with a false bound", () => {
  let accepted = 0;
  fc.assert(
    fc.property(fc.noBias(fc.nat()), mutations, (choice, changes) => {
      const { instance, certificate, silence } = solved[choice % solved.length];
      fc.pre(silence.revenue !== certificate.revenue);
      const forged = {
        ...certificate,
        reports: silence.reports,
        revenue: silence.revenue,
        upperBound: Rational.parse(certificate.revenue).minus(fromUnits(instance, 1n)).toString(),
        proof: mutate(certificate.proof, changes),
      };
      try {
        expect(verify(instance, forged).valid).toBe(false);
        // Were every mutant refused whatever it claims, the line above would show nothing.
        accepted += verify(instance, { ...forged, upperBound: certificate.upperBound }).valid;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { numRuns: 1000 },
  );
  expect(accepted).toBeGreaterThan(50);
});

test("a proof carried to other values or looser limits derives no bound below their optimum", async () => {
  let accepted = 0;
  for (const { instance, certificate } of solved) {
    const data = instance.toJSON();
    const other = Instance.from({
      ...data,
      values: data.values.map((row, bidder) => (bidder === 0 ? row.toReversed() : row)),
    });
    for (const [target, limits] of [
      [other, certificate.limits],
      [instance, {}],
    ]) {
      const optimum = Rational.parse((await solve(target, limits)).revenue);
      const bound = derived(target, limits, certificate.proof);
      if (!bound) continue;
      accepted += target !== instance || Object.keys(certificate.limits).length > 0;
      expect(bound.compare(optimum)).toBeGreaterThanOrEqual(0);
    }
  }
  expect(accepted).toBeGreaterThan(10);
});

test("arbitrary settings of the rule cells bound the optimum of the definition", () =>
  fc.assert(
    fc.property(
      anyInstance,
      fc.integer({ min: 1, max: 4 }),
      fc.option(fc.nat()),
      (data, tableLimit, shift) => {
        const instance = Instance.from(data);
        const { weights, bidderCount } = atomsOf(instance).problem;
        fc.pre(data.mediators.length > 1 && bidderCount > 1 && weights.length > 0);
        const baseline = shift === null ? undefined : weights.map((_, atom) => (atom * shift) % bidderCount);
        const order = [...data.mediators.keys()];
        const proof = {
          rule: "cells",
          order,
          twins: [],
          tableLimit,
          lemmaSizes: [],
          baseline,
          steps: [1, 1, 0],
        };
        expect(
          derived(instance, {}, proof).compare(Rational.parse(naiveOptimum(data))),
        ).toBeGreaterThanOrEqual(0);
      },
    ),
    { numRuns: 300 },
  ));

test("the ceiling and any mixed shares refuse a bound below the optimum of the definition", () =>
  fc.assert(
    fc.property(anyInstance, fc.array(fc.nat(65_536), { minLength: 6, maxLength: 6 }), (data, shares) => {
      const optimum = naiveOptimum(data);
      const { revenue } = evaluate(data, "silent");
      fc.pre(optimum !== revenue);
      const bidders = data.values.length;
      const claim = {
        format: "dsp-certificate/1",
        revenue,
        upperBound: Rational.parse(optimum)
          .minus(fromUnits(Instance.from(data), 1n))
          .toString(),
        reports: data.mediators.map(({ name }) => ({ mediator: name, partition: [data.items] })),
        limits: {},
      };
      for (const proof of [
        { rule: "ceiling" },
        { rule: "mixed", shares: shares.slice(0, (bidders * (bidders - 1)) / 2) },
      ]) {
        expect(verify(data, { ...claim, proof }).reason).toMatch(/below the ceiling|weaker bound/);
      }
    }),
  ));
