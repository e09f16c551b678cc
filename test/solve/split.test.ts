// The engine "split" against brute force, whole and in pieces.
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { TableMemory } from "../../src/bounds/central/table-memory.js";
import { admits, coarsestProfile } from "../../src/core/constraints.js";
import { atomsOf } from "../../src/core/problem.js";
import { generate, solve } from "../../src/index.js";
import { pieces } from "../../src/solve/split/pieces.js";
import { Restarts } from "../../src/solve/split/restarts.js";
import { agreeOnBound, agreed } from "../reference/comparison.js";
import { gridInstances } from "../support/arbitraries.js";
import { KINDS, meets, partitionsOf } from "../support/conditions.js";
import { naiveRevenue } from "../support/oracle.js";
import { workAllPieces } from "../support/pieces.js";
import { leavesOf, subjectsOf } from "../support/splits.js";

const SUBJECTS = subjectsOf(
  fc.oneof(
    gridInstances([3, 3, 3], 8, 20),
    gridInstances([4, 4], 6, 16),
    gridInstances([2, 2, 2, 2, 3], 36, 48),
  ),
  150,
);

test("it certifies the optimum by its own rule, under limits and conditions, and with any numbers", async () => {
  const bySplits = [];
  for (const { data, options, optimum, exact } of SUBJECTS) {
    const { status, revenue, reports, certificate } = await solve(data, {
      ...options,
      engine: "split",
      threads: 1,
    });
    expect([status, revenue, naiveRevenue(data, reports)]).toEqual(["certified", exact(optimum), revenue]);
    expect(meets(data, options, partitionsOf(reports))).toBe(true);
    expect(agreed(data, certificate).status).toBe("certified");
    if (leavesOf(certificate.proof).some(({ rule }) => rule === "split")) bySplits.push({ options, optimum });
  }
  expect(bySplits.length).toBeGreaterThan(SUBJECTS.length / 2);
  for (const key of [...KINDS, "maxSignals", "maxSpeakers"])
    expect(bySplits.filter(({ options }) => key in options).length, key).toBeGreaterThan(2);
  expect(bySplits.filter(({ optimum }) => optimum > 2n ** 64n).length).toBeGreaterThan(5);
});

test("under tiny budgets it divides, keeps its finished children, and writes a proof of the optimum", async () => {
  const seen = { divisions: 0, keptChildren: 0, assumptionMoves: 0 };
  for (const [index, { data, poorest, claim, optimum, exact }] of SUBJECTS.entries()) {
    const task = { problem: claim.problem, limits: claim.limits };
    const start = coarsestProfile(task.problem, task.limits);
    if (!admits(task.problem, task.limits, start)) continue;
    const { done, value, proved } = await workAllPieces(pieces, task, start, [0, 3000, 10_000][index % 3]);
    expect([value, proved.bound]).toEqual([optimum, optimum]);
    expect(agreeOnBound(data, { ...poorest, proof: proved.proof })).toBe(exact(optimum));
    seen.divisions += done.filter(({ outcome }) => outcome.division).length;
    seen.keptChildren += done.filter(({ outcome }) => outcome.provedCases?.[0]).length;
    seen.assumptionMoves += leavesOf(proved.proof).filter(({ steps }) =>
      steps.some((step) => step < 0),
    ).length;
  }
  for (const [name, count] of Object.entries(seen)) expect(count, name).toBeGreaterThan(20);
});

test.each([
  ["few profiles", [3, 3, 3], undefined],
  ["few profiles and a least share", [3, 3, 3], "1/20"],
  ["a least share that every atom has", [4, 5], "1/100"],
])("an instance with %s gets no large table", async (_, shape, minShare) => {
  const instance = { ...generate("grid", { shape }).toJSON(), prior: undefined };
  const { status, certificate } = await solve(instance, { engine: "split", minShare, threads: 1 });
  expect(status).toBe("certified");
  for (const { tableSize } of leavesOf(certificate.proof)) expect(tableSize).toBeLessThan(20);
});

test.each([
  ["takes a smaller table", 2 ** 16],
  ["ends with its pieces open", 0],
])("short of memory, it %s", async (_, mostEntries) => {
  const task = { problem: atomsOf(generate("grid", { shape: [3, 3, 2] })).problem, limits: {} };
  const start = coarsestProfile(task.problem, task.limits);
  const planner = () => {
    const tableSize = task.problem.weights.length;
    const plan = pieces.planner(task);
    const widened = (pass) => pass && { ...pass, settings: { ...pass.settings, tableSize } };
    return (history) => widened(plan(history));
  };
  const { reserve } = TableMemory.prototype;
  const spy = vi.spyOn(TableMemory.prototype, "reserve").mockImplementation(function (length) {
    // The planner's own small tables have no WebAssembly.
    if (this.vector && length > mostEntries) this.vector.memory.grow(2 ** 16);
    reserve.call(this, length);
  });
  onTestFinished(() => spy.mockRestore());
  const { value, proved } = await workAllPieces({ ...pieces, planner }, task, start, Infinity);
  expect(spy.mock.results.some(({ type }) => type === "throw")).toBe(true);
  expect(proved?.bound).toBe(mostEntries > 0 ? value : undefined);
});

test("among a thousand copies of one mediator, an annealing run stays short", () => {
  const { problem } = atomsOf(generate("grid", { shape: [2, 2, 2, 2] }));
  const knowledge = [...problem.knowledge, ...Array(1000).fill(problem.knowledge[0])];
  let work = 0;
  const ledger = { offer() {}, report: (more) => (work += more) };
  const restarts = new Restarts({ problem: { ...problem, knowledge }, limits: {} }, ledger);
  for (let run = 0; run < 5; run++) restarts.step();
  expect(work).toBeLessThan(3e7);
});
