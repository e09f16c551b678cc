// Whole runs: which engines take part, how they end, and where their pieces are done.
import { setImmediate } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { Random } from "../../../src/core/random.js";
import { generate, solve, verify } from "../../../src/index.js";
import { checkProof } from "../../../src/proof/rules.js";
import { ENGINES } from "../../../src/solve/engines.js";
import { fillOrder } from "../../../src/solve/run/fill-order.js";
import { CheckedLedger } from "../../../src/solve/run/ledger.js";
import { MAX_PROOF_SIZE, sizeOf } from "../../../src/solve/run/proof-size.js";
import { supervise } from "../../../src/solve/run/supervisor.js";
import { choosePortfolio } from "../../../src/solve/schedule/portfolio.js";
import { runHere, taskOf } from "../../support/runs.js";

const ENDLESS = { engine: "auto", deadline: Infinity, threads: 1 };

test("a larger grid is never expected to take less work", () => {
  const guesses = Array.from({ length: 18 }, (_, index) => {
    const task = taskOf(generate("grid", { shape: [index + 4, index + 4] }));
    return choosePortfolio(task, "auto").engines[0].expectedWork;
  });
  expect(guesses).toEqual(guesses.toSorted((one, other) => one - other));
  expect(guesses.at(-1)).toBe(Infinity);
});

test.each([
  ["grid", { shape: [30, 30] }],
  ["report", { shape: [3000], bidders: 4 }],
  ["grid", { shape: [22, 22], bidders: 1501 }],
])("a run on %s %j that is stopped at once names an engine that takes it", async (family, sizes) => {
  const instance = generate(family, sizes);
  const { engine } = await solve(instance, { timeLimit: 0 });
  expect(ENGINES[engine].refusal(taskOf(instance))).toBeUndefined();
});

test("a run with no proof in sight ends by itself, unless it has time to use", async () => {
  const task = taskOf(generate("grid", { shape: [21, 21], bidders: 3 }));
  const { best, proved, tally } = await supervise(task, { ...ENDLESS, patience: 1e8 });
  expect(tally.work).toBeGreaterThanOrEqual(1e8);
  expect(best.value).toBeGreaterThan(new CheckedLedger(task).best.value);
  expect(best.value).toBeLessThan(proved.bound);
  const deadline = Date.now() + 400;
  await supervise(task, { ...ENDLESS, patience: 0, deadline });
  expect(Date.now()).toBeGreaterThanOrEqual(deadline);
});

test("a proof that would outgrow a certificate stops its engine, and the last that fits is kept", async () => {
  const task = taskOf(generate("report", { shape: [30, 4] }));
  const ledger = new CheckedLedger(task, { maxProofSize: { ...MAX_PROOF_SIZE, bytes: 8000 } });
  const warnings = [];
  await runHere(task, "couple", { ledger, patience: 1e8, onWarning: ({ code }) => warnings.push(code) });
  const { bound, proof } = ledger.proved;
  expect([warnings, proof.rule]).toEqual([["DSP_PROOF_TOO_LARGE"], "groups"]);
  expect(JSON.stringify(proof).length).toBeLessThanOrEqual(sizeOf(proof).bytes);
  expect(sizeOf(proof).bytes).toBeLessThanOrEqual(8000);
  checkProof({ ...task, bound }, proof);
});

test("the ledger keeps a proof as it was checked", () => {
  const task = taskOf(generate("grid", { shape: [3, 3], bidders: 2 }));
  const ledger = new CheckedLedger(task);
  const proof = { rule: "mixed", shares: [0] };
  const { bound } = (ledger.proved = { ...ledger.proved, bound: 10n * ledger.proved.bound });
  ledger.prove(bound, proof);
  proof.shares[0] = -1;
  expect(ledger.proved.proof).toEqual({ rule: "mixed", shares: [0] });
});

test("any number of threads does the same pieces, and gives the same certificate", async () => {
  const instance = generate("grid", { shape: [11, 11] });
  const course = async (threads) => {
    const { certificate, stats } = await solve(instance, { threads, stats: true });
    return {
      certificate,
      pieces: stats.pieces.count,
      work: stats.methods.map(({ name, work }) => [name, work]),
    };
  };
  const alone = await course(1);
  expect(alone.pieces).toBeGreaterThan(2);
  expect(verify(instance, alone.certificate)).toMatchObject({ valid: true, status: "certified" });
  expect(await course(3)).toEqual(alone);
});

describe("with an executor and a journal", () => {
  const task = taskOf(generate("grid", { shape: [8, 8] }));

  /** Cuts small pieces, and delivers them in an order that the seed decides. */
  async function run(seed, stored) {
    const random = new Random(seed);
    const [records, ordered, finished] = [[], [], []];
    const executor = {
      async run({ engine, job }) {
        ordered.push(String(job.path));
        for (let turns = random.below(30); turns > 0; turns--) await setImmediate();
        const delivery = await fillOrder(task, { engine, job: { ...job, budget: 2e4 } }, () => false);
        finished.push(String(job.path));
        return delivery;
      },
    };
    const journal = { stored, onPiece: (record) => records.push(record) };
    const { best, proved } = await supervise(task, { ...ENDLESS, engine: "search", executor, journal });
    expect(proved.bound).toBe(best.value);
    checkProof({ ...task, bound: proved.bound }, proved.proof);
    return { best, proved, ordered, records, finished: [...finished] };
  }

  test("the order in which jobs end changes nothing", async () => {
    const [one, other] = [await run(1), await run(2)];
    expect(one.ordered.length).toBeGreaterThan(20);
    expect([other.best, other.proved, other.ordered]).toEqual([one.best, one.proved, one.ordered]);
  });

  test("a finished piece is recorded at once, and does not wait for earlier ones", async () => {
    const { ordered, finished, records } = await run(1);
    expect(finished).not.toEqual(ordered.slice(0, finished.length));
    expect(records.map(({ path }) => String(path))).toEqual(finished);
  });

  test("a run carries on from any beginning of its records, and does no stored piece again", async () => {
    const { best, records } = await run(1);
    for (const count of [1, 2, records.length >> 1, records.length - 1, records.length]) {
      const pieces = records.slice(0, count);
      const again = await run(3, { pieces, best: count === records.length ? best.profile : undefined });
      expect(again.best.value).toBe(best.value);
      expect(pieces.filter(({ path }) => again.ordered.includes(String(path)))).toEqual([]);
    }
  });

  test("an executor's failure ends the run", () => {
    const executor = { run: () => Promise.reject(new Error("the queue is gone")) };
    return expect(supervise(task, { ...ENDLESS, executor })).rejects.toThrow("the queue is gone");
  });
});
