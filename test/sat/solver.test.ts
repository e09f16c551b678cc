import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SAT_NAMES } from "../../src/sat/names.js";
import { atLeast, atMost } from "../../src/sat/cardinality.js";
import { Formula } from "../../src/sat/formula.js";
import { withSolver } from "../../src/sat/with-solver.js";

const VARIABLES = 5;
const literal = fc.integer({ min: -VARIABLES, max: VARIABLES }).filter(Boolean);
const holds = (model) => (literal) => model[Math.abs(literal)] === literal > 0;
const MODELS = Array.from({ length: 2 ** VARIABLES }, (_, bits) =>
  Array.from({ length: VARIABLES + 1 }, (_, variable) => Boolean(((2 * bits) >> variable) & 1)),
);

function pigeonhole(holes) {
  const formula = new Formula();
  const pigeons = Array.from({ length: holes + 1 }, () => formula.newVariables(holes));
  for (const pigeon of pigeons) formula.add(pigeon);
  for (let hole = 0; hole < holes; hole++)
    atMost(
      formula,
      pigeons.map((pigeon) => pigeon[hole]),
      1,
    );
  return formula;
}

describe.each(SAT_NAMES)("%s", (sat) => {
  test("agrees with truth tables as the formula grows and the assumptions change", async () => {
    const step = fc.tuple(
      fc.array(fc.array(literal, { minLength: 1, maxLength: 3 }), { maxLength: 4 }),
      fc.array(literal, { maxLength: 3 }),
    );
    const property = fc.asyncProperty(fc.array(step, { minLength: 3 }), (steps) => {
      const formula = new Formula();
      formula.newVariables(VARIABLES);
      const satisfies = (assumed) => (model) =>
        assumed.every(holds(model)) && formula.clauses.every((clause) => clause.some(holds(model)));
      return withSolver(formula, { sat }, async (solver) => {
        for (const [clauses, assumptions] of steps) {
          for (const clause of clauses) formula.add(clause);
          const { model, core } = await solver.solve(assumptions);
          if (model) expect(model).toSatisfy(satisfies(assumptions));
          else expect(MODELS.filter(satisfies(core))).toEqual([]);
          expect(assumptions).toEqual(expect.arrayContaining(core ?? []));
        }
      });
    });
    await fc.assert(property, { numRuns: 40 });
  });

  test.each([
    ["atMost", atMost, (count, bound) => count <= bound],
    ["atLeast", atLeast, (count, bound) => count >= bound],
  ])("%s allows exactly the right counts", async (_, constrain, allowed) => {
    for (let bound = -1; bound <= VARIABLES + 1; bound++) {
      const formula = new Formula();
      const variables = formula.newVariables(VARIABLES);
      constrain(formula, variables, bound);
      await withSolver(formula, { sat }, async (solver) => {
        for (const model of MODELS) {
          const answer = await solver.solve(
            variables.map((variable) => (model[variable] ? variable : -variable)),
          );
          expect("model" in answer).toBe(allowed(model.filter(Boolean).length, bound));
        }
      });
    }
  });

  test("a timer can stop a hopeless search, and the next solver works", async () => {
    const signal = AbortSignal.timeout(200);
    const solve = (solver) => solver.solve();
    expect(
      await withSolver(pigeonhole(20), { sat, shouldStop: () => signal.aborted }, solve),
    ).toBeUndefined();
    expect(await withSolver(pigeonhole(4), { sat }, solve)).toEqual({ core: [] });
  });
});

test("MiniSat refuses a formula that its heap cannot hold", async () => {
  const formula = new Formula();
  formula.newVariables(2_000_000);
  await expect(withSolver(formula, { sat: "minisat" }, (solver) => solver.solve())).rejects.toThrow(/64 MB/);
});

test("a formula refuses to outgrow its limit", () => {
  const formula = new Formula();
  const clause = formula.newVariables(10_000);
  for (let count = 0; count < 1_000; count++) formula.add(clause);
  expect(() => formula.add([1])).toThrow(/too large/);
});
