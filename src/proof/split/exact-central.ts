// The best partition of a set of atoms in exact weights, for the near-ties that rounding cannot settle.
import { type AtomSet, atomsIn, holds } from "../../bounds/central/atom-sets.js";
import { secondPrice } from "../../core/revenue.js";
import type { Board } from "./board.js";

export const MAX_EXACT_ATOMS = 22;
/** In steps of a few nanoseconds, for an addition of long numbers. */
const ADDITION_WORK = 10;

interface ExactTable extends AtomSet {
  readonly atoms: readonly number[];
  readonly values: readonly bigint[];
}

/** A stack of tables, as in `CellTables`. */
export class ExactCentral {
  work = 0;
  private readonly stack: ExactTable[] = [];

  constructor(private readonly board: Board) {}

  get height(): number {
    return this.stack.length;
  }

  dropTo(height: number): void {
    this.stack.length = height;
  }

  find(cell: AtomSet): ExactTable | undefined {
    return this.stack.find(({ low, high }) => ((cell.low & ~low) | (cell.high & ~high)) === 0);
  }

  /** A function from a split's side to the sum of the best partitions of the cell's two pieces. */
  piecesOf(cell: AtomSet): (low: number, high: number) => bigint {
    const { atoms, values } = this.find(cell) ?? this.tabulate(cell);
    const subsetOf = (low: number, high: number): number => {
      let subset = 0;
      for (let place = 0; place < atoms.length; place++)
        if (holds(low, high, atoms[place])) subset |= 1 << place;
      return subset;
    };
    const all = subsetOf(cell.low, cell.high);
    return (low, high) => {
      const inside = subsetOf(low, high) & all;
      this.work += atoms.length + 2 * ADDITION_WORK;
      return values[inside] + values[all ^ inside];
    };
  }

  /** The method of `CentralTables`, in plain form. */
  private tabulate(cell: AtomSet): ExactTable {
    const atoms = atomsIn(cell);
    const rows = atoms.map((atom) => this.board.exactWeights[atom]);
    const leaders = atoms.map((atom) => this.board.weights.leaders[atom]);
    const values = [0n];
    atoms.forEach((_, top) => {
      const half = 1 << top;
      const alone = secondPrice(rows[top]);
      for (let subset = 0; subset < half; subset++) values.push(values[subset] + alone);
      this.work += half * ADDITION_WORK;
      const first = leaders[top];
      for (const other of new Set(leaders.slice(0, top).filter((leader) => leader !== first))) {
        const within = leaders.reduce(
          (set, leader, place) =>
            place < top && (leader === first || leader === other) ? set | (1 << place) : set,
          0,
        );
        for (let bundle = within & -within; bundle !== 0; bundle = (bundle - within) & within) {
          const members = rows.filter((_, place) => ((half | bundle) >> place) & 1);
          const [own, rival] = [first, other].map((bidder) =>
            members.reduce((sum, row) => sum + row[bidder], 0n),
          );
          const price = own < rival ? own : rival;
          this.work += 4 * members.length * ADDITION_WORK;
          if (price <= values[half | bundle]) continue;
          const free = (half - 1) ^ bundle;
          for (let rest = free; ; rest = (rest - 1) & free) {
            const value = values[rest] + price;
            if (value > values[half | bundle | rest]) values[half | bundle | rest] = value;
            this.work += ADDITION_WORK;
            if (rest === 0) break;
          }
        }
      }
    });
    const table = { low: cell.low, high: cell.high, atoms, values };
    this.stack.push(table);
    return table;
  }
}
