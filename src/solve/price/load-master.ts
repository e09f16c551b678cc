import { skipIfNoRoom } from "../../core/address-space.js";
import { countParts } from "../../core/partition.js";
import type { Task } from "../engine.js";
import { DenseMaster } from "./dense-master.js";
import type { MasterFactory } from "./master.js";

/** A dense inverse re-solves faster than HiGHS up to about this many rows, and needs no loading. */
const MAX_DENSE_ROWS = 400;

export async function loadMaster({ problem, solver }: Task): Promise<MasterFactory> {
  const isLarge =
    problem.weights.length > MAX_DENSE_ROWS &&
    problem.knowledge.reduce((sum, blocks) => sum + countParts(blocks), 0) > MAX_DENSE_ROWS;
  const sparse =
    (solver === "highs" || isLarge) &&
    (await (await import("./highs-master.js")).loadHighsMaster().catch(skipIfNoRoom));
  return sparse || ((demands, scale) => new DenseMaster(demands, scale));
}
