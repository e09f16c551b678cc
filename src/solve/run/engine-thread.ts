// The entry point of a run's threads. The first message makes a thread the scheduler's, or one of its helpers.
import { NoRoom } from "../../core/address-space.js";
import { InputError } from "../../core/errors.js";
import { platform } from "../../core/platform/index.js";
import type { Task } from "../engine.js";
import { type Order, recordOf } from "../pieces/order.js";
import { runTask } from "../schedule/run-task.js";
import { Clock } from "./budget.js";
import { Dispatcher } from "./dispatcher.js";
import { fillOrder } from "./fill-order.js";
import { CheckedLedger } from "./ledger.js";
import type { FromHelper, FromScheduler, RunRequest, ToHelper, ToScheduler } from "./messages.js";

const post = (message: FromScheduler | FromHelper): void => platform.parent.post(message);

let dispatcher: Dispatcher | undefined;
let helping: { readonly task: Task; readonly clock: Clock } | undefined;

platform.parent.listen(async (message: ToScheduler | ToHelper) => {
  if (message.kind === "run") return schedule(message);
  if (message.kind === "job") return post(await help(message.order));
  if (message.kind !== "help") return dispatcher?.receive(message);
  helping = { task: message.task, clock: new Clock(message.budget) };
  post("ready");
});

async function help(order: Order): Promise<FromHelper> {
  if (!helping) throw new Error("a job came before its task");
  const { task, clock } = helping;
  try {
    const delivery = await fillOrder(task, order, () => clock.shouldStop());
    return clock.outOfMemory ? "unable" : delivery;
  } catch (error) {
    if (error instanceof NoRoom) return "unable";
    throw error;
  }
}

async function schedule(request: RunRequest): Promise<void> {
  const { task, portfolio, budget, patience, stored } = request;
  const ledger = new CheckedLedger(task, {
    ...budget,
    author: portfolio.engines[0].name,
    onIncumbent: (incumbent) => post({ kind: "incumbent", incumbent }),
    onRanked: (entry) => post({ kind: "ranked", entry }),
    onBound: (proved) => post({ kind: "bound", proved }),
  });
  const own = new Dispatcher(request.workers, post, async (order) => {
    const delivery = await fillOrder(task, order, () => ledger.shouldStop());
    const record = request.wantsRecords && recordOf(order, delivery);
    if (record) post({ kind: "record", record });
    return delivery;
  });
  dispatcher = own;
  try {
    ledger.restore(stored);
    const tally = await runTask(task, portfolio, ledger, {
      patience,
      pieces: { send: (order) => own.send(order), stored: stored?.pieces },
      onWarning: (warning) => post({ kind: "warning", warning }),
      onTally: (current) => post({ kind: "tally", tally: current }),
    });
    post({ kind: "tally", tally });
    post({ kind: "done", outOfMemory: ledger.clock.outOfMemory });
  } catch (error) {
    if (error instanceof NoRoom) return post({ kind: "done", outOfMemory: true, noRoom: error.message });
    if (!(error instanceof InputError)) throw error;
    post({ kind: "refused", reason: error.message });
  } finally {
    dispatcher = undefined;
  }
}
