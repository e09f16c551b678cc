// The cells of a node, and the tables that bound them. An atom outside its cell's table counts with its largest weight.
import { type AtomSet, SetSums, atomsIn, setOf } from "../../bounds/central/atom-sets.js";
import { countBits } from "../../bounds/tables.js";
import type { Board } from "./board.js";
import type { Candidates } from "./candidates.js";

export interface Table {
  /** Its place in the board's memory. */
  readonly offset: number;
  /** By atom, its binary digit in the table's subsets, or 0. */
  readonly digits: Int32Array;
  /** By candidate, the subset that lies on its one side. Only those of the node that made the table are set. */
  readonly sides: Int32Array;
}

export interface Cell extends AtomSet {
  readonly table: Table;
  /** Its atoms that the table covers, as a subset of that. */
  readonly core: number;
}

export function sizeOf({ low, high }: AtomSet): number {
  return countBits(low) + countBits(high);
}

/** A stack of tables: those of a node are given up when the search leaves it. */
export class CellTables {
  work = 0;
  private readonly stack: { table: Table; end: number }[] = [];
  private readonly spare: Table[] = [];
  private readonly sums = new SetSums();
  private readonly spend = (work: number): void => void (this.work += work);

  constructor(
    private readonly board: Board,
    private readonly candidates: Candidates,
  ) {}

  get height(): number {
    return this.stack.length;
  }

  dropTo(height: number): void {
    while (this.stack.length > height) this.spare.push((this.stack.pop() as { table: Table }).table);
  }

  rootCells(tableSize: number): Cell[] {
    const digits = this.board.weights.tops.map((_, atom) => (atom < tableSize ? 1 << atom : 0));
    const table = { offset: 0, digits, sides: this.candidates.lows };
    return this.board.rootCells.map(({ low, high }) => ({
      low,
      high,
      table,
      core: low & (2 ** tableSize - 1),
    }));
  }

  boundOf(cell: Cell): number {
    const { offset, digits } = cell.table;
    const { memory, weights } = this.board;
    let bound = memory.entries[offset + cell.core];
    if (countBits(cell.core) < sizeOf(cell))
      for (const atom of atomsIn(cell)) if (digits[atom] === 0) bound += weights.tops[atom];
    return bound;
  }

  /** The cell with a table of its first `size` atoms, for the candidates `ids[from]` up to `ids[to]`. */
  widen(cell: Cell, size: number, ids: Int32Array, from: number, to: number): Cell {
    if (Math.min(size, sizeOf(cell)) <= countBits(cell.core)) return cell;
    const { board, candidates } = this;
    const atoms = atomsIn(cell).slice(0, size);
    const offset = this.stack.at(-1)?.end ?? board.tableEnd;
    const { digits, sides } = this.spare.pop() ?? {
      digits: new Int32Array(board.weights.atomCount),
      sides: new Int32Array(candidates.lows.length),
    };
    digits.fill(0);
    for (let place = 0; place < atoms.length; place++) {
      digits[atoms[place]] = 1 << place;
      board.tables.addAtom(offset, atoms, place, this.spend);
    }
    const table = { offset, digits, sides };
    this.stack.push({ table, end: offset + 2 ** atoms.length });
    if (sizeOf(cell) > 1) {
      const sums = this.sums.load(digits, setOf(atoms));
      const { lows, highs } = candidates;
      for (let at = from; at < to; at++) sides[ids[at]] = sums.of(lows[ids[at]], highs[ids[at]]);
      this.work += 2 * (to - from);
    }
    return { low: cell.low, high: cell.high, table, core: (1 << atoms.length) - 1 };
  }
}
