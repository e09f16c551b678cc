// Does the job of one piece, from text to text, on a thread of a pool.
import type { Task } from "../../solve/engine.js";
import type { Order } from "../../solve/pieces/order.js";
import { Clock } from "../../solve/run/budget.js";
import { fillOrder } from "../../solve/run/fill-order.js";
import { decode, encode } from "./encoding.js";

/** Engines and the checker keep their tables under the task's object. */
let last: { text: string; task: Task } | undefined;

export async function doPiece({ task: text, order }: { task: string; order: string }): Promise<string> {
  if (last?.text !== text) last = { text, task: decode(text) as Task };
  const clock = new Clock({ deadline: Infinity });
  return encode(await fillOrder(last.task, decode(order) as Order, () => clock.secondsLeft() === 0));
}
