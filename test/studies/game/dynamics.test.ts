import fc from "fast-check";
import { expect, test } from "vitest";
import { allPartitions, listParts } from "../../../src/core/partition.js";
import { BestGroupings } from "../../../src/studies/game/groupings.js";
import { bestResponseDynamics, checkEquilibrium } from "../../../src/studies/game/index.js";
import { generate } from "../../../src/studies/generate/index.js";
import { centralInstances, expertInstances, generalInstances } from "../../support/arbitraries.js";
import {
  exact,
  keyOf,
  partitionsOf,
  potentialByFormula,
  reportsOf,
  signallingGame,
  withProfile,
} from "./definitions.js";

const positions = withProfile(
  fc.oneof(generalInstances({ maxMediators: 4 }), expertInstances(), centralInstances({ maxItems: 5 })),
);
const indexOf = (data, mediator) => data.mediators.findIndex(({ name }) => name === mediator);

test("the subset DP lists exactly the best groupings, also when only the last bit tells them apart", () => {
  const noise = fc.array(fc.bigInt({ min: 0n, max: 3n }), { minLength: 64, maxLength: 64 });
  const bases = fc.constantFrom(0n, 1n, 2n ** 49n - 1n, 2n ** 53n - 2n, 10n ** 400n);
  fc.assert(
    fc.property(fc.noBias(noise), bases, (offsets, base) => {
      const size = (set) => BigInt(set.toString(2).replaceAll("0", "").length);
      const values = offsets.map((offset, set) => (set === 0 ? 0n : base * size(set) + offset));
      const totals = Array.from(allPartitions(6), (groups) => ({
        key: groups.join(),
        total: listParts(groups).reduce(
          (sum, group) => sum + values[group.reduce((set, block) => set | (1 << block), 0)],
          0n,
        ),
      }));
      const best = totals.reduce((most, { total }) => (total > most ? total : most), 0n);
      const groupings = new BestGroupings(values);
      expect(groupings.total).toBe(best);
      expect(Array.from(groupings.all(), String).sort()).toEqual(
        totals.filter(({ total }) => total === best).map(({ key }) => key),
      );
    }),
  );
});

test("a check names every mediator that can gain, with a report that gains most", async () => {
  const verdicts = new Set();
  await fc.assert(
    fc.asyncProperty(positions, async ([data, profile]) => {
      const game = signallingGame(data);
      const { isEquilibrium, deviations } = await checkEquilibrium(data, reportsOf(data, profile));
      verdicts.add(isEquilibrium);
      expect(isEquilibrium).toBe(game.isEquilibrium(profile));
      expect(deviations.map(({ mediator, gain }) => [mediator, gain])).toEqual(
        data.mediators
          .map(({ name }, index) => [name, `${game.bestGain(profile, index)}`])
          .filter(([, gain]) => gain !== "0"),
      );
      for (const { mediator, partition, gain } of deviations) {
        const index = indexOf(data, mediator);
        const after = game.payments(profile.with(index, partition))[index];
        expect(after.minus(game.payments(profile)[index])).toEqual(exact(gain));
      }
    }),
  );
  expect(verdicts).toEqual(new Set([true, false]));
});

test("the dynamics make best responses, raise the potential by each gain, and end in an equilibrium", async () => {
  await fc.assert(
    fc.asyncProperty(positions, async ([data, start]) => {
      const game = signallingGame(data);
      const result = await bestResponseDynamics(data, reportsOf(data, start));
      let [profile, potential] = [start, result.start.potential];
      expect(potential).toBe(potentialByFormula(game, start));
      for (const step of result.steps) {
        const mediator = indexOf(data, step.mediator);
        expect(exact(step.gain)).toEqual(game.bestGain(profile, mediator));
        expect(exact(step.gain).numerator).toBeGreaterThan(0n);
        expect(exact(step.potential).minus(exact(potential))).toEqual(exact(step.gain));
        [profile, potential] = [profile.with(mediator, step.partition), step.potential];
        expect([step.revenue, potential]).toEqual([
          `${game.value(profile)}`,
          potentialByFormula(game, profile),
        ]);
      }
      expect(keyOf(partitionsOf(result.reports))).toBe(keyOf(profile));
      expect(result).toMatchObject({ complete: true, isEquilibrium: true, potential });
      expect(game.isEquilibrium(profile)).toBe(true);
    }),
  );
});

test("a 12 by 12 grid, with four million reports for each mediator, reaches an equilibrium", async () => {
  const grid = generate("grid", { shape: [12, 12] });
  const seen = [];
  const result = await bestResponseDynamics(grid, "silent", { onStep: (step) => seen.push(step) });
  expect(seen).toEqual(result.steps);
  expect(seen.length).toBeGreaterThan(1);
  expect(await checkEquilibrium(grid, result.reports)).toMatchObject({ complete: true, isEquilibrium: true });
});

test("a stop claims nothing, and too many blocks are refused", async () => {
  const grid = generate("grid", { shape: [20, 20] });
  const stopped = { complete: false, isEquilibrium: null };
  expect(await bestResponseDynamics(grid, "full", { timeLimit: 0.1 })).toMatchObject(stopped);
  expect(await checkEquilibrium(grid, "full", { signal: AbortSignal.timeout(100) })).toMatchObject(stopped);
  await expect(bestResponseDynamics(generate("grid", { shape: [2, 21] }))).rejects.toThrow(
    /has 21 blocks.*at most 20/,
  );
});
