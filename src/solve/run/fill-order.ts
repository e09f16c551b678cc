import { Rejection } from "../../core/rejection.js";
import type { Task } from "../engine.js";
import { ENGINES } from "../engines.js";
import type { Delivery, Order } from "../pieces/order.js";
import { workPiece } from "../pieces/work-piece.js";
import { taskFor } from "../schedule/relaxation.js";

/** Does one job on this thread. Pass the same `task` each time, as engines keep their tables under it. */
export async function fillOrder(task: Task, order: Order, shouldStop: () => boolean): Promise<Delivery> {
  const engine = ENGINES[order.engine].pieces;
  if (!engine) throw new Error(`the engine "${order.engine}" has no pieces`);
  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  let isCutShort = shouldStop();
  if (isCutShort) return { work: 0, profiles: [], seconds: 0, isCutShort };
  try {
    const outcome = await workPiece(
      engine,
      taskFor(ENGINES[order.engine], task),
      order.job,
      () => (isCutShort ||= shouldStop()),
    );
    return { ...outcome, seconds: seconds(), isCutShort };
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    return { work: 0, profiles: [], seconds: seconds(), rejection: error.message };
  }
}
