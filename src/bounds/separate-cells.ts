// Bounds on the short mediators' reports from bounds on single cells. Letting the later mediators report
// anew in each cell can only raise the revenue.
import type { CellGrid } from "./cell-grid.js";
import { bestPartition, partitionLayers } from "./tables.js";

/** One mediator's choice of a report, given the cells that the earlier ones have cut. */
export interface Choices {
  /** All its blocks. */
  readonly all: number;
  /** By group, what the group's pieces of those cells can earn. */
  readonly earns: Int32Array;
  /** By set of blocks without the first, what it can earn in at most this many groups. */
  rest(parts: number): Int32Array;
}

export class SeparateCells {
  /** By level, a bound for each choice of groups up to and including that level's. */
  private readonly levels: Int32Array[];

  constructor(
    private readonly grid: CellGrid,
    cellBounds: Int32Array,
  ) {
    this.levels = [cellBounds];
    for (const { size } of grid.fields.slice(1).reverse()) {
      const [finer] = this.levels;
      const coarser = new Int32Array(finer.length >> size);
      for (let cell = 0; cell < coarser.length; cell++) {
        const row = finer.subarray(cell << size, (cell + 1) << size);
        coarser[cell] = bestPartition(row, row.length - 1, grid.maxSignals);
      }
      this.levels.unshift(coarser);
    }
  }

  /** The bits of `cells` for this level and the later ones are 0. */
  choices(level: number, cells: readonly number[]): Choices {
    const { size, shift } = this.grid.fields[level];
    const bounds = this.levels[level];
    const earns = new Int32Array(1 << size);
    for (const cell of cells) {
      for (let group = 1; group < earns.length; group++) earns[group] += bounds[(cell >> shift) | group];
    }
    const all = earns.length - 1;
    const layers = partitionLayers(earns, all - 1, this.grid.maxSignals - 1);
    return { all, earns, rest: (parts) => layers[Math.min(parts, layers.length) - 1] };
  }
}
