// The scheduler on made-up methods, whose work and bounds are known.
import { expect, test } from "vitest";
import { generate } from "../../../src/index.js";
import { Meter } from "../../../src/solve/meter.js";
import { CheckedLedger } from "../../../src/solve/run/ledger.js";
import { Scheduler } from "../../../src/solve/schedule/scheduler.js";
import { TUNING } from "../../../src/solve/schedule/tuning.js";
import { taskOf } from "../../support/runs.js";

const TASK = taskOf(generate("grid", { shape: [4, 4] }));
const GAP = 1e9;

/** `gapAt` gives the part of the first gap that a prover has left after so much work. */
function race(provers) {
  const ledger = new CheckedLedger(TASK);
  ledger.proved = { ...ledger.proved, bound: ledger.enough + BigInt(GAP) };
  const entrants = Object.entries(provers).map(([name, { gapAt, expectedWork = Infinity, step }]) => {
    const meter = new Meter(() => false);
    const method = {
      isDone: false,
      step() {
        step?.(ledger);
        meter.count(Math.max(1e6, meter.work / 50));
        method.bound = ledger.enough + BigInt(Math.round(GAP * Math.max(0, gapAt(meter.work))));
        ledger.adopt({ bound: method.bound, proof: { rule: name } });
      },
    };
    return { name, engine: name, role: "prover", method, meter, expectedWork };
  });
  const meter = new Meter(() => false);
  const method = { isDone: false, step: () => meter.count(Math.max(1e6, meter.work / 50)) };
  entrants.push({
    name: "anneal",
    engine: "anneal",
    role: "heuristic",
    method,
    meter,
    expectedWork: Infinity,
  });
  const warnings = [];
  const scheduler = new Scheduler(entrants, ledger, (warning) => warnings.push(warning));
  const runUntil = async (isOver = () => false) => {
    while (!ledger.isSettled && !isOver()) await scheduler.giveTurn(scheduler.next());
  };
  const shareOf = (name) =>
    scheduler.accounts.find(({ entrant }) => entrant.name === name).work / scheduler.work;
  return { ledger, scheduler, warnings, runUntil, shareOf };
}

/** Like branch and bound: each doubling of the work takes the same off the gap. */
const closesAt = (total) => (work) => Math.log(total / work) / Math.log(total / 1e6);
const restsAt = (rest) => (work) => rest + (1 - rest) * Math.sqrt(1e6 / work);

test.each([
  [1e9, 1e9, 1e11],
  [1e9, 1e12, 1e8],
  [1e11, 1e14, 1e9],
  [1e11, 1e9, 1e9],
])(
  "a proof of work %d costs under twice that, though it is guessed at %d and a slow one at %d",
  async (work, guess, other) => {
    const { ledger, scheduler, runUntil } = race({
      slow: { gapAt: closesAt(1000 * work), expectedWork: other },
      fast: { gapAt: closesAt(work), expectedWork: guess },
      loose: { gapAt: restsAt(0.3) },
    });
    await runUntil();
    expect(ledger.proved.engine).toBe("fast");
    expect(scheduler.work).toBeLessThan(2 * work);
  },
);

test("with no proof in sight, the work goes to the bound that falls", async () => {
  const { scheduler, runUntil, shareOf } = race({
    hopeless: { gapAt: () => 1, expectedWork: 1e15 },
    falling: { gapAt: closesAt(1e16) },
    resting: { gapAt: restsAt(0.9) },
  });
  await runUntil(() => scheduler.work > 1e10);
  expect(shareOf("falling")).toBeGreaterThan(0.8);
  for (const name of ["hopeless", "resting", "anneal"]) expect(shareOf(name)).toBeGreaterThan(0.005);
});

test("in a long run, the other methods leave nearly all the work to the one that finishes", async () => {
  const { runUntil, shareOf } = race({
    fast: { gapAt: closesAt(1e13), expectedWork: 1e13 },
    loose: { gapAt: restsAt(0.3) },
  });
  await runUntil();
  expect(shareOf("fast")).toBeGreaterThan(0.97);
});

test("a run is given up only on an estimate, and not when it is nearly done", async () => {
  const giveUp = async (total) => {
    const { ledger, scheduler, runUntil } = race({ only: { gapAt: closesAt(total), expectedWork: 1e6 } });
    await runUntil(() => scheduler.isHopeless());
    return ledger.isSettled ? undefined : scheduler;
  };
  expect(await giveUp(TUNING.horizon)).toBeUndefined();
  const { work, outlook } = await giveUp(1e14);
  expect(work).toBeGreaterThanOrEqual(TUNING.patience);
  expect(work).toBeLessThan(2 * TUNING.patience);
  expect(outlook.engine).toBe("only");
  expect(Math.log10(outlook.workLeft)).toBeCloseTo(14, 0);
});

test.each([
  ["false", { rule: "ceiling" }, /below the ceiling/],
  ["malformed", { rule: "mixed" }, /"shares"/],
])("a %s proof stops its engine with a warning, and the others go on", async (_, proof, reason) => {
  const { ledger, warnings, runUntil } = race({
    faulty: { gapAt: closesAt(1e7), expectedWork: 1e7, step: (own) => own.prove(0n, proof) },
    sound: { gapAt: closesAt(1e8), expectedWork: 1e8 },
  });
  await runUntil();
  expect(ledger.proved.engine).toBe("sound");
  expect(warnings).toEqual([{ code: "DSP_REJECTED_PROOF", message: expect.stringMatching(/"faulty"/) }]);
  expect(warnings[0].message).toMatch(reason);
});
