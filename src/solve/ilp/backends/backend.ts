// The one interface to floating-point LP solvers. An answer is a suggestion: nothing in it is believed.

export interface LinearRow {
  readonly columns: readonly number[];
  readonly values: readonly number[];
  readonly limit: number;
  /** Otherwise the row is at most its limit. */
  readonly equal: boolean;
}

/** Maximise `gains` over columns that lie between 0 and `upper`. It has a row and a column, at least. */
export interface LinearProgram {
  readonly gains: readonly number[];
  readonly upper: readonly number[];
  readonly rows: readonly LinearRow[];
}

export type Answer =
  | {
      readonly status: "optimal";
      readonly values: ArrayLike<number>;
      /** For each row, what a unit more of its limit would gain. */
      readonly duals: ArrayLike<number>;
    }
  | { readonly status: "infeasible" }
  /** Out of time or memory, numerical trouble, or an abort. */
  | { readonly status: "failed" };

export interface Backend {
  /** `seconds` may be Infinity. */
  solve(program: LinearProgram, seconds: number): Promise<Answer>;
}
