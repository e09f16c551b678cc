// A twin that keeps one cell whole may be speaking about another, so its later twin may not be dropped there.
import { expect, test } from "vitest";
import { evaluate, verify } from "../../src/index.js";

// Each item has two bidders of its own, so a profile earns 1 for each part.
const items = ["a1", "a2", "b1", "b2"];
const instance = {
  items,
  values: items.flatMap((own) => Array(2).fill(items.map((item) => (item === own ? 4 : 0)))),
  mediators: [
    { name: "side", partition: [items.slice(0, 2), items.slice(2)] },
    { name: "A", expert: ["a1"] },
    { name: "B", expert: ["b1"] },
  ],
};
const swaps = (half) => Array.from({ length: half }, (_, index) => [index, half + index]);
const branch = [1, 1, 0];
const withoutSide = {
  format: "dsp-certificate/1",
  revenue: "3",
  reports: [
    { mediator: "side", partition: [items] },
    { mediator: "A", partition: [["a1"], ["a2", "b1", "b2"]] },
    { mediator: "B", partition: [["b1"], ["a1", "a2", "b2"]] },
  ],
  limits: {},
  proof: {
    rule: "cells",
    order: [0, 1, 2],
    twins: [{ mediators: [1, 2], atoms: swaps(2), bidders: swaps(4) }],
    tableLimit: 4,
    lemmaSizes: [4, 1],
    // Lemmas on {a1, a2}, {b1, b2} and all four. The second meets one block of A, and only B can split it.
    steps: [1, ...branch, ...branch, ...branch, 1, 0],
  },
};

test("twins are dropped only where the cells meet all the blocks", () => {
  expect(evaluate(instance, "full").revenue).toBe("4");
  expect(verify(instance, { ...withoutSide, upperBound: "4" }).valid).toBe(true);
  expect(verify(instance, { ...withoutSide, upperBound: "3" })).toEqual({
    valid: false,
    reason: "the steps prove only a weaker bound",
  });
});
