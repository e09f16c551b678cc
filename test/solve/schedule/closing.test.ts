// What the methods do once a run has its answer. That must not depend on where or how fast the run went.
import { expect, onTestFinished, test, vi } from "vitest";
import { generate } from "../../../src/index.js";
import { ENGINES } from "../../../src/solve/engines.js";
import { Meter } from "../../../src/solve/meter.js";
import { Resumable } from "../../../src/solve/resumable.js";
import { fillOrder } from "../../../src/solve/run/fill-order.js";
import { CheckedLedger } from "../../../src/solve/run/ledger.js";
import { openMethods } from "../../../src/solve/schedule/entrants.js";
import { choosePortfolio } from "../../../src/solve/schedule/portfolio.js";
import { Scheduler } from "../../../src/solve/schedule/scheduler.js";
import { runHere, taskOf } from "../../support/runs.js";

test("once the gap is reached, a search on a relaxation waits for no more jobs", async () => {
  const task = taskOf(generate("grid", { shape: [5, 5] }), { minShare: "1/10" }, { gap: "1/100" });
  const ledger = new CheckedLedger(task);
  const jobs = { sent: 0, awaited: 0 };
  // A helper thread does not hear of the gap, so it would deliver more than the scheduler's own thread.
  const send = (order) => {
    jobs.sent++;
    return () => {
      jobs.awaited++;
      return fillOrder(task, order, () => false);
    };
  };
  const entrants = openMethods(task, choosePortfolio(task, "search"), ledger, { send });
  await entrants[1].method.step();
  ledger.adopt({ bound: ledger.enough, proof: { rule: "of another engine" } });
  await new Scheduler(entrants, ledger, expect.unreachable).close();
  expect(jobs).toEqual({ sent: 1, awaited: 0 });
});

test("a search whose relaxation is solved frees what it holds", async () => {
  const ledger = new CheckedLedger(taskOf(generate("grid", { shape: [3, 3] })));
  let isFreed = false;
  function* search() {
    try {
      yield;
    } finally {
      isFreed = true;
    }
  }
  const method = new Resumable(search(), ledger);
  await method.step();
  const entrant = { method, meter: new Meter(() => false), relaxation: { isSettled: true } };
  await new Scheduler([entrant], ledger, expect.unreachable).close();
  expect(isFreed).toBe(true);
});

test("a trial that reaches the gap hands in what its methods held back, as a whole run does", async () => {
  const task = taskOf(generate("grid", { shape: [3, 3] }), {}, { gap: "1/100" });
  const ledger = new CheckedLedger(task);
  const prover = {
    step: () => ledger.adopt({ bound: ledger.enough, proof: { rule: "early" } }),
    close: () => ledger.adopt({ bound: ledger.enough - 1n, proof: { rule: "held back" } }),
  };
  const open = vi.spyOn(ENGINES.price, "open").mockReturnValue({ prover });
  onTestFinished(() => open.mockRestore());
  await runHere(task, "price", { ledger, isTrial: true });
  expect(ledger.proved.proof.rule).toBe("held back");
});
