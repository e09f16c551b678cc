// On small instances a general bound often ends the run before its engine has begun. Here none is allowed to.
import fc from "fast-check";
import { expect, test } from "vitest";
import { allProfiles, countProfiles } from "../../src/core/enumeration.js";
import { fromUnits } from "../../src/core/weights.js";
import { Instance, generate } from "../../src/index.js";
import { checkProof } from "../../src/proof/rules.js";
import { CheckedLedger } from "../../src/solve/run/ledger.js";
import { anyInstance, centralInstances, signalLimits } from "../support/arbitraries.js";
import { restrictedInstances, restrictedOptimum } from "../support/conditions.js";
import { naiveOptimum } from "../support/oracle.js";
import { ledgerStoppedAfter, runHere, taskOf } from "../support/runs.js";

const someLimits = fc.oneof(fc.constant({}), signalLimits);

function ledgerOfRules(task, rules) {
  const ledger = new CheckedLedger(task);
  const prove = ledger.prove.bind(ledger);
  ledger.proved = { ...ledger.proved, bound: 2n * ledger.proved.bound + 10n ** 40n };
  ledger.prove = (bound, proof) => rules.includes(proof.rule) && prove(bound, proof);
  return ledger;
}

test.each([
  ["brute", ["enumeration"], anyInstance, someLimits],
  ["split", ["split"], anyInstance, someLimits],
  ["search", ["cells"], anyInstance, someLimits],
  ["price", ["cells", "experts"], anyInstance, someLimits],
  // A proof with one case leaves the limit on speakers aside. Where none may speak, a run enumerates the one profile.
  ["couple", ["groups"], anyInstance, someLimits.filter(({ maxSpeakers }) => maxSpeakers !== 0)],
  ["blend", ["blends"], centralInstances({ maxItems: 8, maxBidders: 5 }), fc.constant({})],
])("%s proves the optimum of the definition by %j", (engine, rules, instances, limitsOfCase) =>
  fc.assert(
    fc.asyncProperty(instances, limitsOfCase, async (data, limits) => {
      const task = taskOf(data, limits);
      fc.pre(task.problem.bidderCount > 1 && task.problem.weights.length > 1);
      const ledger = ledgerOfRules(task, rules);
      await runHere(task, engine, { ledger });
      const { bound, proof } = ledger.proved;
      expect(rules).toContain(proof.rule);
      expect(ledger.best.value).toBe(bound);
      expect(fromUnits(Instance.from(data), bound).toString()).toBe(naiveOptimum(data, limits));
      checkProof({ problem: task.problem, limits, bound }, JSON.parse(JSON.stringify(proof)));
    }),
    { numRuns: 250 },
  ),
);

test.each([
  ["intervals", "intervals", { required: ["ranges"], allowed: ["together", "apart", "minShare"] }],
  ["couple", "groups", { required: ["public"], allowed: ["together"] }],
])("%s proves the optimum under its conditions by %s", (engine, rule, kinds) =>
  fc.assert(
    fc.asyncProperty(restrictedInstances(kinds), async ([data, options]) => {
      const task = taskOf(data, options);
      const [start] = allProfiles(task.problem, task.limits);
      fc.pre(start && task.problem.bidderCount > 1 && countProfiles(task.problem, task.limits) > 1);
      const ledger = ledgerOfRules({ ...task, start }, [rule]);
      await runHere(task, engine, { ledger });
      const { bound, proof } = ledger.proved;
      expect([proof.rule, ledger.best.value]).toEqual([rule, bound]);
      expect(fromUnits(Instance.from(data), bound).toString()).toBe(restrictedOptimum(data, options));
    }),
    { numRuns: Number(process.env.DSP_TEST_RUNS ?? 80) },
  ),
);

test.each([
  ["split", "general", { items: 20, mediators: 4, blocks: 6 }],
  ["search", "grid", { shape: [7, 7] }],
  ["price", "centralised", { items: 20, bidders: 5 }],
  ["price", "grid", { shape: [2, 14], bidders: 3 }],
  ["couple", "grid", { shape: [3, 8] }],
  ["blend", "centralised", { items: 20, bidders: 5 }],
  ["ilp", "grid", { shape: [3, 3] }],
  ["brute", "grid", { shape: [4, 4] }],
])("%s on %s %j may be stopped at any moment", async (engine, family, sizes) => {
  const task = taskOf(generate(family, sizes));
  const standings = [];
  for (let questions = 0; !standings.at(-1)?.isSettled; questions = 2 * questions + 1) {
    const ledger = ledgerStoppedAfter(task, questions);
    await runHere(task, engine, { ledger });
    standings.push(ledger);
  }
  expect(standings.length).toBeGreaterThan(2);
  for (const { best, proved } of standings) {
    expect(best.value).toBeLessThanOrEqual(standings.at(-1).best.value);
    expect(proved.bound).toBeGreaterThanOrEqual(standings.at(-1).best.value);
    checkProof({ ...task, bound: proved.bound }, proved.proof);
  }
});
