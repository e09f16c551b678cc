// Runs of the scheduler on the test's own thread, which are stopped by counted work and never by the clock.
import { restrict } from "../../src/core/restricted.js";
import { Instance } from "../../src/index.js";
import { fillOrder } from "../../src/solve/run/fill-order.js";
import { CheckedLedger } from "../../src/solve/run/ledger.js";
import { choosePortfolio } from "../../src/solve/schedule/portfolio.js";
import { runTask } from "../../src/solve/schedule/run-task.js";

export function taskOf(data, limits = {}, options = {}) {
  const { problem, constraints } = restrict(Instance.from(data), limits);
  return { problem, limits: constraints, solver: "glpk", sat: "cadical", ...options };
}

export function runHere(task, engine, { ledger = new CheckedLedger(task), ...options } = {}) {
  return runTask(task, choosePortfolio(task, engine), ledger, {
    pieces: { send: (order) => () => fillOrder(task, order, () => ledger.shouldStop()) },
    onWarning({ message }) {
      throw new Error(message);
    },
    ...options,
  });
}

/** A ledger that stops the run once it has been asked so many times whether to. */
export function ledgerStoppedAfter(task, questions) {
  const stopFlag = new Int32Array(1);
  const ledger = new CheckedLedger(task, { stopFlag });
  const secondsLeft = ledger.secondsLeft.bind(ledger);
  ledger.secondsLeft = () => {
    if (questions-- <= 0) stopFlag[0] = 1;
    return secondsLeft();
  };
  return ledger;
}
