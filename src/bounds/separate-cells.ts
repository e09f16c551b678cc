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
  /** The sets that the next group may leave of `open`: all of `fixed`, with any of `optional`. */
  leavable(open: number, partsLeft: number): { fixed: number; optional: number };
}

export class SeparateCells {
  /** By level, a bound for each choice of groups up to and including that level's. */
  private readonly levels: Int32Array[];

  constructor(
    private readonly grid: CellGrid,
    cellBounds: Int32Array,
  ) {
    this.levels = [cellBounds];
    for (const { size, isPublic } of grid.fields.slice(1).reverse()) {
      const [finer] = this.levels;
      const coarser = new Int32Array(finer.length >> size);
      for (let cell = 0; cell < coarser.length; cell++) {
        const row = finer.subarray(cell << size, (cell + 1) << size);
        coarser[cell] = isPublic
          ? sumOfSingles(row, row.length - 1)
          : bestPartition(row, row.length - 1, grid.maxSignals);
      }
      this.levels.unshift(coarser);
    }
  }

  /** The bits of `cells` for this level and the later ones are 0. */
  choices(level: number, cells: readonly number[]): Choices {
    const { size, shift, isPublic } = this.grid.fields[level];
    const bounds = this.levels[level];
    const earns = new Int32Array(1 << size);
    for (const cell of cells) {
      for (let group = 1; group < earns.length; group++) earns[group] += bounds[(cell >> shift) | group];
    }
    const all = earns.length - 1;
    if (isPublic) {
      const singly = earns.map((_, set) => sumOfSingles(earns, set));
      return {
        all,
        earns,
        rest: () => singly,
        leavable: (open) => ({ fixed: open & (open - 1), optional: 0 }),
      };
    }
    const layers = partitionLayers(earns, all - 1, this.grid.maxSignals - 1);
    return {
      all,
      earns,
      rest: (parts) => layers[Math.min(parts, layers.length) - 1],
      // The next group holds the lowest open block, and all of them if it is the last that is allowed.
      leavable: (open, partsLeft) => ({ fixed: 0, optional: partsLeft > 1 ? open & (open - 1) : 0 }),
    };
  }
}

function sumOfSingles(table: Int32Array, set: number): number {
  let sum = 0;
  for (let left = set; left > 0; left &= left - 1) sum += table[left & -left];
  return sum;
}
