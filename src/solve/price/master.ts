// The restricted master problem of column generation: cover every row once with the columns that earn most.
// It only suggests prices, which are its dual values. No bound depends on its being right.

export interface Column {
  /** The rows in which it has the entry `sign`. */
  readonly rows: readonly number[];
  readonly sign: 1 | -1;
  /** Changes from node to node for a column that is not a bundle. */
  value: number;
  /** -1 for a column that is not a bundle. */
  readonly slot: number;
}

export interface MasterSolution {
  readonly value: number;
  /** By row. */
  readonly prices: Float64Array;
  /** The columns in the basis, and how much is taken of each. */
  readonly basis: readonly Column[];
  readonly amounts: Float64Array;
}

export interface Master {
  /**
   * Starts anew on these columns, of which the first are the unit columns of the rows in order. `basis`
   * is that of a similar program; its columns that are not in the list are to be driven out.
   */
  start(columns: readonly Column[], basis?: readonly Column[]): void;
  add(column: Column): void;
  /** Warm, after `add`. */
  solve(): MasterSolution;
  dispose(): void;
}

/** `demands` is the right-hand side, and `scale` about the largest sum of values. */
export type MasterFactory = (demands: readonly number[], scale: number) => Master;
