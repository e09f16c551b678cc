import fc from "fast-check";
import { expect, test } from "vitest";
import { Rational } from "../../src/core/rational.js";
import { generate } from "../../src/studies/generate/index.js";
import { exportInstance } from "../../src/export/index.js";
import { anyInstance, signalLimits } from "../support/arbitraries.js";
import { restrictedInstances, restrictedOptimum } from "../support/conditions.js";
import { exactOptimum, fitting, taskOf } from "../solve/ilp/support.js";
import { checkVipr } from "./vipr-checker.js";

const central = generate("centralised", { items: 9, bidders: 4, seed: 3 });

test("a vipr file proves the optimum, in every formulation and under limits", () =>
  fc.assert(
    fc.asyncProperty(anyInstance, fc.oneof(fc.constant({}), signalLimits), async (data, limits) => {
      const optimum = exactOptimum(data, limits);
      for (const formulation of fitting(taskOf(data, limits))) {
        const { text, complete } = await exportInstance(data, { format: "vipr", formulation, ...limits });
        expect([complete, ...checkVipr(text)]).toEqual([true, optimum, optimum]);
      }
    }),
    { numRuns: 50 },
  ));

test("a vipr file proves the optimum under conditions", () =>
  fc.assert(
    fc.asyncProperty(restrictedInstances(), async ([data, options]) => {
      const optimum = restrictedOptimum(data, options);
      fc.pre(optimum !== undefined);
      for (const formulation of fitting(taskOf(data, options))) {
        const { text } = await exportInstance(data, { format: "vipr", formulation, ...options });
        expect(checkVipr(text)).toEqual([optimum, optimum]);
      }
    }),
    { numRuns: 25 },
  ));

test("a tampered copy proves nothing", async () => {
  const { text } = await exportInstance(central, { format: "vipr", formulation: "pair" });
  const [optimum] = checkVipr(text);
  expect(() => checkVipr(text.replaceAll(` ${optimum}`, " 1"))).toThrow("does not follow");
  expect(() => checkVipr(text.replace(/^RTP .*/m, "RTP range 999 999"))).toThrow("earns too little");
  expect(() => checkVipr(text.replace(/^(once_\d+ L) 1/gm, "$1 2"))).toThrow("does not follow");
});

test.each([{ timeLimit: 0 }, { signal: AbortSignal.abort() }])(
  "a stopped search proves a range: %o",
  async (stop) => {
    const { text, complete, notices } = await exportInstance(central, { format: "vipr", ...stop });
    const optimum = Rational.parse(exactOptimum(central));
    expect(checkVipr(text).map((end) => Rational.parse(end).compare(optimum))).toEqual([
      expect.toBeOneOf([-1, 0]),
      1,
    ]);
    expect([complete, notices.length]).toEqual([false, 1]);
  },
);
