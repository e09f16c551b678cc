// A back-end is loaded when it is first asked for.
import { NoRoom, warnOfNoRoom } from "../core/address-space.js";
import type { Formula } from "./formula.js";
import type { SatName } from "./names.js";
import type { SatBackEnd, SatSolver } from "./solver.js";

export interface SatOptions {
  readonly sat: SatName;
  /** Asked many times a second. Once true, it must stay true. */
  readonly shouldStop?: () => boolean;
}

let roomForCadical = true;

/** MiniSat is plain JavaScript, and so stands in where WebAssembly cannot be had. */
async function open(formula: Formula, sat: SatName, shouldStop: () => boolean): Promise<SatBackEnd> {
  try {
    if (sat !== "minisat" && roomForCadical)
      return await (await import("./cadical.js")).open(formula, shouldStop);
  } catch (error) {
    if (!(error instanceof NoRoom)) throw error;
    warnOfNoRoom("MiniSat is used", error.message);
    roomForCadical = false;
  }
  return (await import("./minisat.js")).open(formula, shouldStop);
}

/** Lends `use` a solver for the formula, which may grow between calls. */
export async function withSolver<T>(
  formula: Formula,
  { sat, shouldStop = () => false }: SatOptions,
  use: (solver: SatSolver) => Promise<T>,
): Promise<T> {
  const solver = await open(formula, sat, shouldStop);
  try {
    return await use(solver);
  } finally {
    solver.dispose();
  }
}
