// The entry point of the thread on which engines run. It takes one job after another.
import { NoRoom } from "../../core/address-space.js";
import { InputError } from "../../core/errors.js";
import { platform } from "../../core/platform/index.js";
import type { Choice } from "../choice.js";
import type { Incumbent, Task } from "../engine.js";
import { CheckedLedger, type ProvedBound } from "./ledger.js";
import type { Budget } from "./budget.js";
import { runTask } from "../plan.js";
import { CHECKER_SCRIPT } from "./step-log.js";

export interface Job {
  readonly task: Task;
  readonly choice: Choice;
  readonly budget: Budget;
}

export type Message =
  | { readonly kind: "incumbent"; readonly incumbent: Incumbent }
  | { readonly kind: "bound"; readonly proved: ProvedBound }
  | { readonly kind: "refused"; readonly reason: string }
  | { readonly kind: "done"; readonly outOfMemory: boolean; readonly noRoom?: string };

const send = (message: Message): void => platform.parent.post(message);

platform.parent.listen(async ({ task, choice, budget }: Job) => {
  if (platform.sharesMemory) await CHECKER_SCRIPT.load();
  const ledger = new CheckedLedger(task, {
    ...budget,
    onIncumbent: (incumbent) => send({ kind: "incumbent", incumbent }),
    onBound: (proved) => send({ kind: "bound", proved }),
  });
  try {
    await runTask(task, choice, ledger);
    send({ kind: "done", outOfMemory: ledger.outOfMemory });
  } catch (error) {
    if (error instanceof NoRoom) return send({ kind: "done", outOfMemory: true, noRoom: error.message });
    if (!(error instanceof InputError)) throw error;
    send({ kind: "refused", reason: error.message });
  }
});
