import fc from "fast-check";
import { expect, test } from "vitest";
import { solve, verify } from "../../src/index.js";
import { gatherConditions } from "../../src/core/conditions.js";
import { checkByReference } from "../../src/reference/check.js";
import { KINDS, meets, partitionsOf, restrictedInstances, restrictedOptimum } from "../support/conditions.js";
import { everyProfile, naiveRevenue } from "../support/oracle.js";
import { Rational } from "../../src/core/rational.js";

const byReference = (data, certificate) =>
  checkByReference({ content: JSON.stringify(data) }, { content: JSON.stringify(certificate) });

function expectMinimalConflict(
  data,
  { maxSignals, maxSpeakers, public: exempt = [] },
  { conflict, explanation },
) {
  const canMeet = (list) =>
    everyProfile(data).some((profile) =>
      meets(data, { maxSignals, maxSpeakers, ...gatherConditions(list) }, profile, exempt),
    );
  expect(canMeet(conflict)).toBe(false);
  for (const dropped of conflict) expect(canMeet(conflict.filter((other) => other !== dropped))).toBe(true);
  expect(explanation.join(" ")).toMatch(/^\S.*\.$/);
}

/** Returns the solution, if there is one. */
async function expectSound(data, options, engine) {
  const optimum = restrictedOptimum(data, options);
  const solution = await solve(data, { ...options, engine, threads: 1 });
  expect(solution.status === "infeasible").toBe(optimum === undefined);
  if (optimum === undefined) return void expectMinimalConflict(data, options, solution);
  expect(meets(data, options, partitionsOf(solution.reports))).toBe(true);
  expect(solution.revenue).toBe(naiveRevenue(data, solution.reports));
  expect(Rational.parse(solution.upperBound).compare(Rational.parse(optimum))).toBeGreaterThanOrEqual(0);
  const verdict = verify(data, solution.certificate);
  expect(verdict).toMatchObject({ valid: true, status: solution.status });
  const second = byReference(data, solution.certificate);
  if (second.stoppedBy !== "rule") expect(second).toEqual(verdict);
  return solution;
}

test.each(["auto", "ilp"].flatMap((engine) => KINDS.map((kind) => [engine, kind])))(
  "%s certifies the optimum under %s, alone and with others",
  async (engine, kind) => {
    const property = fc.asyncProperty(restrictedInstances({ required: [kind] }), async ([data, options]) => {
      expect((await expectSound(data, options, engine))?.status).not.toBe("bounded");
    });
    await fc.assert(property, { numRuns: 40 });
  },
);

test("an engine that knows no conditions still bounds the optimum, and breaks none", async () => {
  const property = fc.asyncProperty(restrictedInstances(), async ([data, options]) => {
    await expectSound(data, options, "search");
  });
  await fc.assert(property, { numRuns: 100 });
});
