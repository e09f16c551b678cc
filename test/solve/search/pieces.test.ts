import fc from "fast-check";
import { expect, test } from "vitest";
import { generate, solve, verify } from "../../../src/index.js";
import { workPiece } from "../../../src/solve/pieces/work-piece.js";
import { cellPieces } from "../../../src/solve/search/piece-engine.js";
import { generalInstances, huge, signalLimits } from "../../support/arbitraries.js";
import { naiveOptimum } from "../../support/oracle.js";
import { isSearchable, searchInPieces } from "../../support/pieces.js";

const totalWork = ({ done }) => done.reduce((sum, { outcome }) => sum + outcome.work, 0);

async function expectOptimum(data, limits, optimum, budget = 0) {
  const { revenue, certificate } = await searchInPieces(data, limits, budget);
  expect([revenue, certificate.upperBound]).toEqual([optimum, optimum]);
  expect(verify(data, certificate).valid).toBe(true);
  return certificate.proof;
}

test("pieces prove the optimum of the definition", async () => {
  let divided = 0;
  const instances = generalInstances({ maxItems: 12 }).filter(
    (data) =>
      data.mediators.length > 1 && data.items.length > 6 && data.values.length > 2 && isSearchable(data),
  );
  await fc.assert(
    fc.asyncProperty(instances, fc.oneof(fc.constant({}), signalLimits), async (data, limits) => {
      const { rule } = await expectOptimum(data, limits, naiveOptimum(data, limits));
      if (rule === "pieces") divided++;
    }),
    { numRuns: 150 },
  );
  expect(divided).toBeGreaterThan(20);
});

test.each([
  ["twins", generate("reduction", { nodes: 4, copies: 3, seed: 2 }), {}],
  ["twins and few speakers", generate("reduction", { nodes: 4, copies: 3, seed: 3 }), { maxSpeakers: 4 }],
  ["huge weights", huge(generate("grid", { shape: [5, 6], bidders: 4, seed: 1 })), {}],
  ["three mediators", generate("grid", { shape: [3, 4, 4], bidders: 4, seed: 1 }), { maxSignals: 3 }],
])("pieces agree with brute force on %s", async (_, instance, limits) => {
  const { revenue } = await solve(instance, { ...limits, engine: "brute" });
  for (const budget of [0, 3000])
    expect((await expectOptimum(instance.toJSON(), limits, revenue, budget)).rule).toBe("pieces");
});

const GRID = generate("grid", { shape: [8, 8], bidders: 5, seed: 1 }).toJSON();

test("dividing loses little work, and no piece is much longer than its budget", async () => {
  const whole = totalWork(await searchInPieces(GRID, {}, Infinity));
  const divided = await searchInPieces(GRID, {}, whole / 50);
  expect(divided.done.length).toBeGreaterThan(40);
  expect(totalWork(divided)).toBeLessThan(1.25 * whole);
  expect(Math.max(...divided.done.map(({ outcome }) => outcome.work))).toBeLessThan(whole / 35);
});

test("the bound falls as pieces close", async () => {
  const bounds = (await searchInPieces(GRID, {}, 20_000)).done.map(({ bound }) => bound);
  expect(bounds.every((bound, index) => index === 0 || bound <= bounds[index - 1])).toBe(true);
  expect(new Set(bounds).size).toBeGreaterThan(10);
});

test("an outcome does not depend on what the thread has done before", async () => {
  const data = huge(generate("general", { items: 20, mediators: 3, blocks: 6, seed: 1 })).toJSON();
  const { task, done } = await searchInPieces(data, {}, 10_000);
  expect(done.length).toBeGreaterThan(10);
  for (const { job, outcome } of done.slice(0, 20))
    expect(await workPiece(cellPieces, structuredClone(task), structuredClone(job), () => false)).toEqual(
      outcome,
    );
});

test("a piece that is stopped hands in no proof", async () => {
  const { task, done } = await searchInPieces(GRID, {}, Infinity);
  let asked = 0;
  const outcome = await workPiece(cellPieces, task, done[0].job, () => ++asked > 20);
  expect([outcome.proved, outcome.division]).toEqual([undefined, undefined]);
});
