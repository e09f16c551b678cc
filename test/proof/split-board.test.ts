// The state that the checker of the rule "split" holds for speed must never reach a verdict.
import { expect, test } from "vitest";
import { InputError, verify } from "../../src/index.js";
import { followGuide } from "../../src/proof/split/guided.js";
import { SPLIT_MOVE } from "../../src/proof/split/steps.js";
import { gridInstances } from "../support/arbitraries.js";
import { subjectsOf } from "../support/splits.js";

test("the splits of ranges count towards the most candidates that can be held", () => {
  // The first mediator has 2^22 − 1 splits, all useless. The second earns 43 units by parting a and b from c and d.
  const named = ["a", "b", "e", "c", "d"];
  const fillers = Array.from({ length: 22 }, (_, index) => `f${index}`);
  const items = [...named, ...fillers];
  const valuing = (wanted) =>
    items.map((item) => (wanted.includes(item) ? 10 : Number(!"abcd".includes(item))));
  const instance = {
    items,
    values: [["a", "c"], ["b"], ["d"]].map(valuing),
    mediators: [
      { name: "many", expert: fillers },
      { name: "ranged", partition: [["a", ...fillers], ["b"], ["e"], ["c"], ["d"]] },
    ],
  };
  const partAFromC = 3 * SPLIT_MOVE.pair;
  const belowOptimum = {
    format: "dsp-certificate/1",
    revenue: "33/27",
    upperBound: "35/27",
    reports: instance.mediators.map(({ name }) => ({ mediator: name, partition: [items] })),
    limits: {},
    conditions: { ranges: ["ranged"] },
    proof: {
      rule: "split",
      order: [...items.keys()],
      tableSize: 5,
      floors: [32, 35],
      steps: [SPLIT_MOVE.floor, partAFromC, partAFromC, partAFromC],
    },
  };
  expect(() => verify(instance, belowOptimum)).toThrow(InputError);
});

test("a check that a guide starts leaves the tables of the one that it steers alone", () => {
  const subjects = subjectsOf(gridInstances([3, 3], 7, 9), 20);
  for (const { claim, optimum } of subjects) {
    const order = [...claim.problem.weights.keys()];
    const nextFloor = () => optimum - 1n;
    let moves = 0;
    const next = () => {
      if (moves++ === 0) return SPLIT_MOVE.tables + order.length;
      followGuide(claim, { order, tableSize: order.length }, { nextFloor, next: () => SPLIT_MOVE.stop });
      return SPLIT_MOVE.all;
    };
    const { proved } = followGuide(
      claim,
      { order, tableSize: 1 },
      { nextFloor, next, wantsToDivide: () => false },
    );
    expect(proved.bound).toBe(optimum);
  }
  expect(subjects.length).toBeGreaterThan(10);
});
