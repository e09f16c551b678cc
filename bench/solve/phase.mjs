// Prints the seconds that finding a proof takes without its check, or checking one without finding it.
// Each has a process of its own, so both start cold.
// Usage: node phase.mjs INSTANCE find SECONDS, or node phase.mjs INSTANCE check CERTIFICATE
import { readFileSync } from "node:fs";
import { atomsOf } from "../../dist/core/problem.js";
import { chooseEngine } from "../../dist/solve/choice.js";
import { CheckedLedger } from "../../dist/solve/run/ledger.js";
import { runTask } from "../../dist/solve/plan.js";
import { readInstance, verify } from "../../dist/index.js";

class UncheckedLedger extends CheckedLedger {
  /** With no check, no bound would ever tell the plan that the leading engine has finished. */
  async during(onReport, run) {
    await super.during(onReport, run);
    this.hasEnded = true;
  }

  shouldStop() {
    return this.hasEnded || super.shouldStop();
  }

  openProof() {
    const steps = [];
    const nothing = () => undefined;
    return {
      write: (step) => steps.push(step),
      secondsLeft: () => this.secondsLeft(),
      submit: nothing,
      discard: nothing,
    };
  }
}

const [file, phase, argument] = process.argv.slice(2);
const instance = await readInstance(file);
const start = performance.now();
if (phase === "find") {
  const task = { problem: atomsOf(instance).problem, limits: {}, solver: "glpk", sat: "cadical" };
  const ledger = new UncheckedLedger(task, { deadline: Date.now() + 1000 * Number(argument) });
  await runTask(task, await chooseEngine(task, "auto"), ledger);
} else if (!verify(instance, JSON.parse(readFileSync(argument, "utf8"))).valid) {
  throw new Error("the certificate was rejected");
}
console.log(String((performance.now() - start) / 1000));
