// The list of the best joint partitions, held to the definitions.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Instance, Rational, generate, solve, verify } from "../../src/index.js";
import { atomsOf } from "../../src/core/problem.js";
import { checkProof } from "../../src/proof/rules.js";
import { Ranking } from "../../src/solve/best/ranking.js";
import { CheckedLedger } from "../../src/solve/run/ledger.js";
import { fillOrder } from "../../src/solve/run/fill-order.js";
import { choosePortfolio } from "../../src/solve/schedule/portfolio.js";
import { runTask } from "../../src/solve/schedule/run-task.js";
import { fromUnits } from "../../src/core/weights.js";
import { anyInstance, generalInstances, signalLimits } from "../support/arbitraries.js";
import { bothVerdicts, naiveRanking, weightedJoint } from "../support/best.js";
import { VISITORS, dsp, scratch } from "../support/cli.js";
import { meets, partitionsOf, restrictedInstances } from "../support/conditions.js";
import { jointOf, naiveRevenue } from "../support/oracle.js";

async function expectBest(data, options, count, engine = "auto") {
  const all = naiveRanking(data, options);
  const solution = await solve(data, { ...options, best: count, engine, threads: 1 });
  if (all.length === 0) return void expect(solution.status).toBe("infeasible");
  const { best, status, unique, certificate } = solution;
  const revenues = all.slice(0, count);
  expect([status, best.map(({ revenue }) => revenue), unique]).toEqual([
    "certified",
    revenues,
    all[0] !== all[1],
  ]);
  expect(solution).toMatchObject(best[0]);
  expect(new Set(best.map(({ reports }) => weightedJoint(data, partitionsOf(reports)))).size).toBe(
    best.length,
  );
  for (const { revenue, reports, jointPartition } of best) {
    expect(meets(data, options, partitionsOf(reports))).toBe(true);
    expect(naiveRevenue(data, reports)).toBe(revenue);
    expect(jointPartition).toEqual(
      jointOf(data, partitionsOf(reports)).map((part) => part.map((item) => data.items[item])),
    );
  }
  expect(bothVerdicts(data, certificate)).toMatchObject({ valid: true, status, best: { revenues, unique } });
}

const counts = fc.constantFrom(1, 2, 3, 7, 40);

test.each(["auto", "brute"])("%s lists the best joint partitions within the limits", (engine) =>
  fc.assert(
    fc.asyncProperty(anyInstance, signalLimits, counts, (data, limits, count) =>
      expectBest(data, limits, count, engine),
    ),
    { numRuns: 80 },
  ),
);

test("the list is that of brute force under any conditions", () =>
  fc.assert(
    fc.asyncProperty(restrictedInstances(), counts, ([data, options], count) =>
      expectBest(data, options, count),
    ),
    { numRuns: 200 },
  ));

test("a search with no seeds, cut into the smallest pieces, finds the list and proves it", async () => {
  let divided = 0;
  const property = fc.asyncProperty(generalInstances(), signalLimits, counts, async (data, limits, size) => {
    const instance = Instance.from(data);
    const { problem } = atomsOf(instance);
    const ranking = { size, seeds: [], optimum: -2n };
    const task = { problem, limits, solver: "glpk", sat: "cadical", pieceBudget: 1, ranking };
    const ledger = new CheckedLedger(task);
    const { engines } = choosePortfolio(task, "split");
    await runTask(task, { engines, isAsked: true }, ledger, {
      pieces: { send: (order) => () => fillOrder(task, order, () => false) },
      onWarning: ({ message }) => expect.fail(message),
    });
    const { entries, floor, joints } = ledger.ranking;
    const revenues = entries.map(({ value }) => fromUnits(instance, value).toString());
    expect(revenues).toEqual(naiveRanking(data, limits).slice(0, size));
    checkProof({ problem, limits, listed: joints, bound: floor }, ledger.proved.proof);
    if (ledger.proved.proof.rule === "pieces") divided++;
  });
  await fc.assert(property, { numRuns: 120 });
  expect(divided).toBeGreaterThan(0);
});

test("a ranking counts partitions that differ only on atoms of no weight as one", () => {
  const ranking = new Ranking({ weights: [[1n], [1n], [0n]], bidderCount: 1, knowledge: [] }, 2);
  const add = (...labels) => ranking.add({ profile: [Int32Array.from(labels)], value: 0n });
  expect([add(0, 1, 0), add(0, 1, 1), add(0, 1, 2), ranking.floor]).toEqual([true, false, false, -1n]);
  expect([add(0, 0, 1), ranking.floor]).toEqual([true, 0n]);
});

test("a search on threads gives the same list and certificate on any number of them", async () => {
  // With so many bidders, full disclosure is best, and every coarser partition has a bound above the floor.
  const instance = generate("general", { items: 16, bidders: 120, mediators: 3, blocks: 8, seed: 1 });
  const [one, two] = [
    await solve(instance, { best: 6, threads: 1 }),
    await solve(instance, { best: 6, threads: 2 }),
  ];
  expect(one.status).toBe("certified");
  expect([two.best, two.certificate]).toEqual([one.best, one.certificate]);
  expect(bothVerdicts(instance.toJSON(), one.certificate)).toMatchObject({
    valid: true,
    status: "certified",
  });
});

test("where no engine can rank, the list is the best found, and is not called certified", async () => {
  const data = generate("centralised", { items: 70, bidders: 4, seed: 3 }).toJSON();
  const options = { ranges: [data.mediators[0].name], best: 50, timeLimit: 600 };
  const { status, stoppedBy, revenue, upperBound, best, unique, certificate } = await solve(data, options);
  expect([status, stoppedBy, upperBound, best.length]).toEqual(["bounded", "work", revenue, 50]);
  expect(unique).toBe(best[1].revenue === revenue ? false : null);
  expect(Rational.parse(best[49].revenue).compare(Rational.parse(revenue))).toBe(-1);
  expect(bothVerdicts(data, certificate)).toMatchObject({ valid: true, status, best: { unique } });
});

test("a run that is stopped at once decides nothing", async () => {
  const instance = generate("general", { items: 30, bidders: 5, mediators: 3, blocks: 9, seed: 1 });
  const solution = await solve(instance, { best: 3, signal: AbortSignal.abort() });
  expect(solution).toMatchObject({ status: "bounded", stoppedBy: "signal", unique: null });
  expect(verify(instance, solution.certificate)).toMatchObject({ valid: true, status: "bounded" });
});

test.each([
  [{ best: 0 }, /best must be/],
  [{ best: 1001 }, /limit is 1,000/],
  [{ best: 2, gap: "1%" }, /"gap" cannot go with it/],
  [{ best: 2, checkpoint: "unused" }, /cannot go with "checkpoint"/],
])("%j is refused", (options, message) =>
  expect(solve(generate("identity", { items: 4 }), options)).rejects.toThrow(message),
);

test("the command lists the best, and verify repeats what is proved", () => {
  const certificate = scratch().path("proof.json");
  const run = dsp(["solve", VISITORS, "--best", "9", "--certificate", certificate]);
  expect(run.status).toBe(0);
  expect(run.stdout).toMatch(/Unique +no, several/);
  expect(run.stdout).toMatch(
    /\n4 +0 +\{m-us\} \{m-other\} \{f-us\} \{f-other\}\nThere is no other joint partition/,
  );
  expect(dsp(["verify", VISITORS, certificate]).stdout).toContain(
    "Proved to be the best: 50, 50, 25, 0\nUnique: no",
  );
});
