import fc from "fast-check";
import { expect, test } from "vitest";
import { Instance, feasible, generate, solve, verify } from "../../src/index.js";
import { gatherConditions } from "../../src/core/conditions.js";
import { admits } from "../../src/core/constraints.js";
import { allProfiles } from "../../src/core/enumeration.js";
import { fromUnits } from "../../src/core/weights.js";
import { checkProof } from "../../src/proof/rules.js";
import { canonical } from "../../src/core/partition.js";
import { Rational } from "../../src/core/rational.js";
import { CheckedLedger } from "../../src/solve/run/ledger.js";
import { Annealer } from "../../src/solve/local/annealer.js";
import { Meter } from "../../src/solve/meter.js";
import { checkByReference } from "../../src/reference/check.js";
import { VISITORS, dsp } from "../support/cli.js";
import { KINDS, meets, partitionsOf, restrictedInstances, restrictedOptimum } from "../support/conditions.js";
import { everyProfile, naiveRevenue } from "../support/oracle.js";
import { runHere, taskOf } from "../support/runs.js";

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
    await fc.assert(property, { numRuns: Number(process.env.DSP_TEST_RUNS ?? 25) });
  },
);

test.each(["search", "couple"])(
  "%s bounds the optimum under conditions that it ignores, and breaks none",
  async (engine) => {
    const property = fc.asyncProperty(restrictedInstances(), async ([data, options]) => {
      const task = taskOf(data, options);
      const [start] = allProfiles(task.problem, task.limits);
      fc.pre(start !== undefined);
      const ledger = new CheckedLedger({ ...task, start });
      await runHere(task, engine, { ledger, patience: 2e7 });
      const { bound, proof } = ledger.proved;
      expect(admits(task.problem, task.limits, ledger.best.profile)).toBe(true);
      const optimum = Rational.parse(restrictedOptimum(data, options));
      expect(fromUnits(Instance.from(data), bound).compare(optimum)).toBeGreaterThanOrEqual(0);
      checkProof({ ...task, bound }, JSON.parse(JSON.stringify(proof)));
    });
    await fc.assert(property, { numRuns: Number(process.env.DSP_TEST_RUNS ?? 25) });
  },
);

test.each([
  ["grid", { shape: [5, 4] }, { minShare: "15%" }, "brute"],
  ["grid", { shape: [5, 3] }, { public: ["m2"], maxSignals: 2, maxSpeakers: 1 }, "brute"],
  ["grid", { shape: [9, 3] }, { ranges: ["m1"], minShare: "10%", maxSignals: 3 }, "intervals"],
  ["centralised", { items: 400, bidders: 3 }, { ranges: ["m1"] }, "intervals"],
  ["centralised", { items: 400, bidders: 3 }, { ranges: ["m1"], maxSignals: 6 }, "intervals"],
])(
  "annealing on %s %j under %j offers only what counts, and nears the optimum",
  async (family, sizes, options, exact) => {
    const task = taskOf(generate(family, sizes), options);
    const [annealed, proved] = [new CheckedLedger(task), new CheckedLedger(task)];
    const offer = (profile) => {
      expect(
        admits(
          task.problem,
          task.limits,
          profile.map((report) => canonical(report)),
        ),
      ).toBe(true);
      return annealed.offer(profile);
    };
    const annealer = new Annealer(
      task,
      Object.create(annealed, { offer: { value: offer } }),
      new Meter(() => false),
    );
    for (let run = 0; run < 12; run++) annealer.run();
    await runHere(task, exact, { ledger: proved });
    expect(Number(annealed.best.value) / Number(proved.proved.bound)).toBeGreaterThan(0.96);
  },
);

test("pairs are kept apart under a least share on hundreds of items", async () => {
  const data = generate("report", { shape: [40, 7], bidders: 2 }).toJSON();
  const options = {
    minShare: "3/20",
    apart: [
      [data.items[0], data.items[9]],
      [data.items[3], data.items[30]],
    ],
  };
  expect(meets(data, options, partitionsOf((await feasible(data, options)).reports))).toBe(true);
});

test("a run that is stopped before it has reports is undecided, and a start must meet the conditions", async () => {
  const data = generate("grid", { shape: [3, 3] });
  const options = { apart: [["i1", "i5"]], minShare: "1/4" };
  expect(await solve(data, { ...options, timeLimit: 0 })).toEqual({ status: "undecided" });
  await expect(solve(data, { ...options, start: "silent" })).rejects.toThrow("does not meet the conditions");
});

test.each([
  [["--ranges", "gendr"], 2, /--ranges: unknown mediator "gendr" \(did you mean "gender"\?\)/],
  [["--together", "m-us,f-uss"], 2, /did you mean "f-us"/],
  [["--min-share", "5"], 2, /share from 0 to 1/],
  [["--public", "gender", "--min-share", "60%"], 1, /part of probability 1\/2/],
  [["--public", "gender", "--max-speakers", "0", "--json"], 0, /"conditions": {\s*"public": \["gender"\]/],
])("dsp solve %j exits with %i", (flags, status, pattern) => {
  const run = dsp(["solve", VISITORS, ...flags]);
  expect([run.status, run.stdout + run.stderr]).toEqual([status, expect.stringMatching(pattern)]);
});
