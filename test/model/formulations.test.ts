import fc from "fast-check";
import { expect, test } from "vitest";
import { allProfiles } from "../../src/core/enumeration.js";
import { profileValue } from "../../src/core/revenue.js";
import { witness } from "../../src/solve/ilp/witness.js";
import { FORMULATIONS } from "../../src/model/formulations.js";
import { anyInstance, signalLimits } from "../support/arbitraries.js";
import { restrictedInstances } from "../support/conditions.js";
import { fitting, taskOf } from "../solve/ilp/support.js";

const questions = fc.oneof(fc.tuple(anyInstance, signalLimits), restrictedInstances());

const dot = (coefficients, values) =>
  coefficients.reduce((sum, entry, place) => sum + entry * values[place], 0n);

function satisfies({ variables, coefficients, limit, equal }, point) {
  const sum = dot(
    coefficients,
    variables.map((variable) => point[variable]),
  );
  return equal ? sum === limit : sum <= limit;
}

test("every profile has a point that earns at least as much, which is all that bounds rest on", () =>
  fc.assert(
    fc.property(questions, fc.array(fc.nat(), { minLength: 6 }), ([data, options], picks) => {
      const { problem, limits } = taskOf(data, options);
      const profiles = Array.from(allProfiles(problem, limits), (profile) => [...profile]);
      fc.pre(profiles.length > 0);
      for (const name of fitting({ problem, limits })) {
        const program = FORMULATIONS[name].build(problem, limits);
        const gains = program.variables.map(({ gain }) => gain);
        for (const profile of picks.map((pick) => profiles[pick % profiles.length])) {
          const point = witness(problem, limits, program, profile);
          expect(point.every((value, index) => value >= 0n && value <= program.variables[index].upper)).toBe(
            true,
          );
          expect(program.rows.filter((row) => !satisfies(row, point))).toEqual([]);
          expect(dot(gains, point)).toBeGreaterThanOrEqual(profileValue(problem.weights, profile));
        }
      }
    }),
  ));

test("no row lists a variable twice, and the size foretold is about the size built", () =>
  fc.assert(
    fc.property(questions, ([data, options]) => {
      const { problem, limits } = taskOf(data, options);
      for (const name of fitting({ problem, limits })) {
        const program = FORMULATIONS[name].build(problem, limits);
        expect(program.rows.filter(({ variables }) => new Set(variables).size < variables.length)).toEqual(
          [],
        );
        expect(program.entryCount).toBeLessThanOrEqual(2 * FORMULATIONS[name].size(problem, limits) + 10);
      }
    }),
  ));
