import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { estimateShapley, shapley, shapleyMechanism } from "../../../src/studies/game/index.js";
import { generate } from "../../../src/studies/generate/index.js";
import { anyInstance, generalInstances } from "../../support/arbitraries.js";
import { VISITORS } from "../../support/cli.js";
import {
  averageOverOrders,
  exact,
  potentialByFormula,
  reportsOf,
  signallingGame,
  sum,
  withProfile,
} from "./definitions.js";

const visitors = JSON.parse(readFileSync(VISITORS, "utf8"));
const amounts = ({ payments }) => payments.map(({ payment }) => payment);
const binary = (mediators, items = 60) => generate("binary", { items, bidders: 4, mediators });

describe("exact payments", () => {
  test("are the average over orders and add up to the surplus; the potential is that of the formula", async () => {
    const instances = fc.oneof(
      generalInstances({ maxItems: 10, maxMediators: 5 }),
      anyInstance.filter(({ items }) => items.length < 7),
    );
    await fc.assert(
      fc.asyncProperty(withProfile(instances), async ([data, profile]) => {
        const game = signallingGame(data);
        const result = await shapley(data, reportsOf(data, profile));
        expect(amounts(result)).toEqual(averageOverOrders(game, profile));
        expect(result.potential).toBe(potentialByFormula(game, profile));
        expect(sum(amounts(result))).toEqual(game.value(profile).minus(game.value(game.nullStrategies)));
        expect(sum([...amounts(result), result.auctioneer]).toString()).toBe(result.revenue);
      }),
      { numRuns: 100 },
    );
  });

  test("in a thread, equal those of the general mechanism on all 2,048 coalitions", async () => {
    const data = binary(11, 20).toJSON();
    const full = data.mediators.map(({ partition }) => partition);
    const result = await shapley(data, "full", { share: "1/3" });
    expect({ payments: amounts(result), potential: result.potential }).toEqual(
      shapleyMechanism(signallingGame(data), full, { share: "1/3" }),
    );
  });

  test("can be negative", async () => {
    expect(await shapley(visitors, "full")).toMatchObject({
      revenue: "0",
      payments: [
        { mediator: "gender", payment: "-25/2" },
        { mediator: "region", payment: "-25/2" },
      ],
      auctioneer: "25",
    });
  });

  test("at the optimum, with a share, leave the rest to the auctioneer", async () => {
    const result = await shapley(visitors, "optimal", { share: 0.2 });
    expect(result).toMatchObject({ complete: true, revenue: "50", totalPaid: "5", auctioneer: "45" });
    expect(amounts(result).sort()).toEqual(["0", "5"]);
  });

  test("do not count silent mediators against the limit", async () => {
    const mute = Array.from({ length: 2000 }, (_, index) => ({ name: `${index}`, expert: [] }));
    const result = await shapley({ ...visitors, mediators: [...mute, ...visitors.mediators] }, "full");
    expect(amounts(result).slice(-3)).toEqual(["0", "-25/2", "-25/2"]);
  });

  test("are refused past the limit, and left out when stopped", async () => {
    await expect(shapley(binary(25), "full")).rejects.toThrow(/25 mediators speak.*at most 24.*--estimate/);
    const stopped = await shapley(binary(24, 2000), "full", { timeLimit: 0.1 });
    expect(stopped).toMatchObject({ complete: false, payments: [], potential: null });
  });

  test.each([0, -1, 1.5, "half", null])("refuse the share %j", async (share) => {
    await expect(shapley(visitors, "full", { share })).rejects.toThrow(/the share/);
  });
});

describe("estimates", () => {
  const holds = ({ low, high }, payment) =>
    exact(low).compare(exact(payment)) <= 0 && exact(payment).compare(exact(high)) <= 0;

  test("have narrow intervals that hold the exact payments, and add up to the surplus", async () => {
    const instance = binary(8, 30);
    const [truth, result] = await Promise.all([shapley(instance, "full"), estimateShapley(instance, "full")]);
    expect(result).toMatchObject({ estimated: true, complete: true, samples: 20_000, confidence: 0.95 });
    result.payments.forEach((estimate, mediator) => {
      expect(holds(estimate, amounts(truth)[mediator])).toBe(true);
      const width = exact(estimate.high).minus(exact(estimate.low));
      expect(width.dividedBy(exact(result.revenue)).toNumber()).toBeLessThan(0.02);
    });
    expect(sum(result.payments.map(({ estimate }) => estimate)).toString()).toBe(truth.totalPaid);
  });

  test("hold the exact payments even with few samples", async () => {
    await fc.assert(
      fc.asyncProperty(
        withProfile(generalInstances({ maxMediators: 5 })),
        fc.integer({ min: 2, max: 200 }),
        async ([data, profile], samples) => {
          const reports = reportsOf(data, profile);
          const truth = amounts(await shapley(data, reports));
          const { payments } = await estimateShapley(data, reports, { samples });
          expect(payments.map((estimate, mediator) => holds(estimate, truth[mediator]))).toEqual(
            truth.map(() => true),
          );
        },
      ),
    );
  });

  test("depend on the seed alone, and take any number of speakers", async () => {
    const [first, again, other] = await Promise.all(
      [5, 5, 6].map((seed) => estimateShapley(binary(40), "full", { seed, samples: 50 })),
    );
    expect(again).toEqual(first);
    expect(other.payments).not.toEqual(first.payments);
  });

  test("say how many samples were drawn before a stop", async () => {
    const result = await estimateShapley(binary(40), "full", { samples: 1e12, timeLimit: 0.3 });
    expect(result.complete).toBe(false);
    expect(result.samples).toBeLessThan(1e12);
    expect(result.payments).toHaveLength(result.samples > 0 ? 40 : 0);
  });
});
