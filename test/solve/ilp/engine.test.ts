import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Instance } from "../../../src/core/instance.js";
import { fromUnits } from "../../../src/core/weights.js";
import { branchAndCut, engine } from "../../../src/solve/ilp/engine.js";
import { CheckedLedger } from "../../../src/solve/run/ledger.js";
import { generate } from "../../../src/studies/generate/index.js";
import { loadBackend } from "../../../src/solve/ilp/backends/load.js";
import { chooseFormulation } from "../../../src/solve/ilp/choice.js";
import { solve, verify } from "../../../src/index.js";
import { anyInstance, generalInstances, signalLimits } from "../../support/arbitraries.js";
import { naiveOptimum } from "../../support/oracle.js";
import { exactOptimum, fitting, optimumOf, runIlp, taskOf } from "./support.js";

const someLimits = fc.oneof(fc.constant({}), signalLimits);

async function runToEnd(task, ledger) {
  for (const nodes = branchAndCut(task, ledger); !(await nodes.next()).done;);
}

test("the engine proves the optimum of the definition", () =>
  fc.assert(
    fc.asyncProperty(anyInstance, someLimits, async (data, limits) => {
      const task = taskOf(data, limits);
      const ledger = new CheckedLedger(task);
      expect(engine.refusal(task)).toBeUndefined();
      await runToEnd(task, ledger);
      expect(fromUnits(Instance.from(data), ledger.best.value).toString()).toBe(naiveOptimum(data, limits));
      expect(ledger.proved).toMatchObject({ bound: ledger.best.value, proof: { rule: "ilp" } });
    }),
  ));

test.each(["glpk", "highs", "jslp"])("every formulation equals brute force on %s", (solver) =>
  fc.assert(
    fc.asyncProperty(anyInstance, someLimits, async (data, limits) => {
      const task = taskOf(data, limits, { solver });
      const optimum = optimumOf(task);
      for (const formulation of fitting(task))
        expect(await runIlp(task, formulation)).toMatchObject({ value: optimum, bound: optimum });
    }),
    { numRuns: Number(process.env.DSP_TEST_RUNS ?? 40) },
  ),
);

test.each(["cadical", "minisat"])("conflicts found by %s become cuts", async (sat) => {
  const data = generate("general", { items: 10, bidders: 5, mediators: 3, blocks: 4, seed: 6 });
  const task = taskOf(data, { maxSignals: 2 }, { sat });
  const { value, bound, proof } = await runIlp(task, "bundle");
  expect([value, bound]).toEqual([optimumOf(task), optimumOf(task)]);
  expect(proof.cuts.length).toBeGreaterThan(0);
});

test("near-ties hundreds of digits deep are settled by refining duals, not by trying everything", async () => {
  const { values, ...rest } = generate("grid", { shape: [4, 4], bidders: 4 }).toJSON();
  const huge = 7n ** 400n;
  const data = { ...rest, values: values.map((row) => row.map((value) => huge + BigInt(value))) };
  const task = taskOf(data);
  const { value, bound, method } = await runIlp(task, "bundle");
  expect([value, bound]).toEqual([optimumOf(task), optimumOf(task)]);
  expect(method.search.nodeCount).toBeLessThan(30);
});

test.each(["glpk", "highs"])(
  "a relaxation that is large enough to be sifted gives the optimum on %s",
  async (solver) => {
    const data = generate("general", { items: 14, bidders: 5, mediators: 3, blocks: 4 });
    for (const limits of [{}, { maxSignals: 2 }]) {
      const task = taskOf(data, limits, { solver });
      const honest = await loadBackend(solver);
      const widths = [];
      const backend = {
        solve: (program) => (widths.push(program.gains.length), honest.solve(program, Infinity)),
      };
      const { value, bound, method } = await runIlp(task, "bundle", { backend });
      expect([value, bound]).toEqual([optimumOf(task), optimumOf(task)]);
      expect(widths[0]).toBeLessThan(method.program.variables.length / 4);
      expect(method.search.nodeCount).toBeLessThan(100);
    }
  },
);

test("near-ties that stall the pair formulation are left to the bundle", async () => {
  const { items, values, mediators } = generate("centralised", { items: 9, bidders: 4 }).toJSON();
  const task = taskOf({
    items,
    mediators,
    values: values.map((row) => row.map((value) => 10n ** 40n + BigInt(value))),
  });
  expect(chooseFormulation(task.problem, {})).toMatchObject({ formulation: "pair" });
  const ledger = new CheckedLedger(task);
  await runToEnd(task, ledger);
  expect(ledger.proved).toMatchObject({ bound: optimumOf(task), proof: { formulation: "bundle" } });
  expect(ledger.best.value).toBe(ledger.proved.bound);
});

test("solve gives a certificate of the rule, with its limits, that verify accepts", async () => {
  const data = generate("general", { items: 10, bidders: 5, mediators: 3, blocks: 4, seed: 6 });
  const { status, revenue, certificate } = await solve(data, { engine: "ilp", maxSignals: 2 });
  expect([status, revenue, certificate.proof.rule]).toEqual([
    "certified",
    exactOptimum(data, { maxSignals: 2 }),
    "ilp",
  ]);
  const saved = JSON.parse(JSON.stringify(certificate));
  expect(verify(data, saved)).toMatchObject({ valid: true, limits: { maxSignals: 2 } });
  expect(verify(data, { ...saved, limits: {} }).valid).toBe(false);
});

test("a search that is stopped proves a bound, which later stops only lower", async () => {
  const task = taskOf(generate("centralised", { items: 9, bidders: 4, seed: 3 }));
  const optimum = optimumOf(task);
  const bounds = [];
  for (const nodes of [0, 1, 2, 5, 10]) {
    const ledger = new CheckedLedger(task);
    let asked = 0;
    ledger.shouldStop = () => asked++ >= nodes;
    bounds.push((await runIlp(task, "pair", { ledger })).bound);
  }
  expect(bounds).toEqual(bounds.toSorted((a, b) => Number(b - a)));
  expect(bounds.at(-1)).toBeGreaterThanOrEqual(optimum);
  expect(bounds[1]).toBeGreaterThan(optimum);
  expect(bounds[1]).toBeLessThan(bounds[0]);
});

test("an instance that no formulation fits is refused, with a reason for each", () => {
  const refusal = engine.refusal(taskOf(generate("grid", { shape: [40, 40] })));
  expect(refusal).toMatch(/bundle.*too many.*product.*limit.*pair.*local experts/);
});

describe("a back-end that lies costs only time", () => {
  const junk = [NaN, Infinity, -Infinity, 1e300, -3, 0.5, 7, undefined, -1e-300];
  const junkFor = (list, salt) => list.map((_, index) => junk[(index * index + salt) % junk.length]);
  const liars = {
    "a wrong optimum": (honest) => (program) =>
      honest.solve({ ...program, gains: program.gains.map((gain) => -Math.abs(gain)) }, Infinity),
    "a false infeasible": () => async () => ({ status: "infeasible" }),
    "a false infeasible now and then": (honest) => {
      let calls = 0;
      return async (program) =>
        calls++ % 3 === 0 ? { status: "infeasible" } : honest.solve(program, Infinity);
    },
    "junk duals": (honest) => async (program) => ({
      ...(await honest.solve(program, Infinity)),
      duals: junkFor(program.rows, 1),
    }),
    "junk values": () => async (program) => ({
      status: "optimal",
      values: junkFor(program.gains, 2),
      duals: [],
    }),
    "nothing but failures": () => async () => ({ status: "failed" }),
  };

  test.each(Object.keys(liars))("%s", async (lie) => {
    const backend = { solve: liars[lie](await loadBackend("glpk")) };
    const instances = generalInstances({ maxItems: 5, maxBidders: 3, maxMediators: 2, maxBlocks: 3 });
    await fc.assert(
      fc.asyncProperty(instances, someLimits, async (data, limits) => {
        const task = taskOf(data, limits);
        const optimum = optimumOf(task);
        for (const formulation of fitting(task))
          expect(await runIlp(task, formulation, { backend })).toMatchObject({
            value: optimum,
            bound: optimum,
          });
      }),
      { numRuns: 25 },
    );
  });
});
