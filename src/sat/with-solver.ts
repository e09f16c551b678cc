// A back-end is loaded when it is first asked for.
import type { Formula } from "./formula.js";
import type { SatName } from "./names.js";
import type { SatSolver } from "./solver.js";

export interface SatOptions {
  readonly sat: SatName;
  /** Asked many times a second. Once true, it must stay true. */
  readonly shouldStop?: () => boolean;
}

/** Lends `use` a solver for the formula, which may grow between calls. */
export async function withSolver<T>(
  formula: Formula,
  { sat, shouldStop = () => false }: SatOptions,
  use: (solver: SatSolver) => Promise<T>,
): Promise<T> {
  const { open } = sat === "minisat" ? await import("./minisat.js") : await import("./cadical.js");
  const solver = await open(formula, shouldStop);
  try {
    return await use(solver);
  } finally {
    solver.dispose();
  }
}
