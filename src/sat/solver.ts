// The one interface to the SAT solvers.
import type { Literal } from "./formula.js";

/** The value of each variable. Index 0 is unused. */
export type Model = readonly boolean[];

/** A model, or a core: assumptions that cannot all hold. A core need not be minimal. */
export type SatAnswer = { readonly model: Model } | { readonly core: readonly Literal[] };

export interface SatSolver {
  /**
   * Solves the formula as it now stands, with the assumptions holding for this call alone. The event loop
   * keeps turning meanwhile. Undefined means stopped, which is final. The same calls give the same answers.
   */
  solve(assumptions?: readonly Literal[]): Promise<SatAnswer | undefined>;
}

export interface SatBackEnd extends SatSolver {
  dispose(): void;
}
