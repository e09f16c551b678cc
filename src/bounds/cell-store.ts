// Cells, and the store that remembers their pieces and tables. A cell is a set of atoms that the reports
// fixed so far keep together. All that is kept here can be computed again.
import type { Stage } from "./stage.js";

/** Each thread has two stores, the engine's and the checker's. */
export const CACHE_BYTES = 200 * 2 ** 20;
const CELL_BYTES = 400;

/** What is remembered holds for one stage only: the last that was asked about. */
export class Cell {
  stage: Stage | undefined;
  /** The subset of the stage's blocks that the cell meets. */
  touched = 0;
  /** By subset of blocks: the atoms in those blocks, and their bound or, at a last stage, their price. */
  pieces: (Cell | undefined)[] | undefined;
  values: Int32Array | undefined;
  /** Its own bound, from `boundStage` on. */
  boundStage: Stage | undefined;
  bound = 0;
  /** Whether the store has it on its list of cells to empty. */
  isListed = false;

  constructor(
    readonly atoms: readonly number[],
    /** The cell met before this one that has the same hash. */
    public sameHash: Cell | undefined,
  ) {}
}

/** Writes the cell's atoms that lie in the blocks of `group` to the start of `out`, and counts them. */
export function selectAtoms({ atoms }: Cell, { blocks }: Stage, group: number, out: number[]): number {
  let size = 0;
  for (let index = 0; index < atoms.length; index++) {
    out[size] = atoms[index];
    size += (group >> blocks[atoms[index]]) & 1;
  }
  return size;
}

export class CellStore {
  private readonly byHash = new Map<number, Cell>();
  private readonly listed: Cell[] = [];
  private readonly members: number[] = [];
  private bytes = 0;

  /** Turns the cell to this stage. */
  at(cell: Cell, stage: Stage): Cell {
    if (cell.stage === stage) return cell;
    this.bytes -= (cell.values?.byteLength ?? 0) + 8 * (cell.pieces?.length ?? 0);
    cell.stage = stage;
    cell.pieces = cell.values = undefined;
    cell.touched = 0;
    for (const atom of cell.atoms) cell.touched |= 1 << stage.blocks[atom];
    return cell;
  }

  keepValues(cell: Cell, stage: Stage, values: Int32Array): Int32Array {
    this.spend(cell, values.byteLength);
    return (this.at(cell, stage).values = values);
  }

  /** What the cell has in the blocks of `group`, if anything. */
  piece(cell: Cell, stage: Stage, group: number): Cell | undefined {
    const met = this.at(cell, stage).touched & group;
    if (met === 0) return undefined;
    if (met === cell.touched) return cell;
    if (!cell.pieces) this.spend(cell, 8 << stage.blockCount);
    const pieces = (cell.pieces ??= new Array<Cell | undefined>(1 << stage.blockCount));
    return (pieces[met] ??= this.find(selectAtoms(cell, stage, met, this.members)));
  }

  /** The same set of atoms is reached by many ways, and is the same Cell each time. */
  private find(size: number): Cell {
    const { members } = this;
    let hash = 0;
    for (let index = 0; index < size; index++)
      hash = Math.imul(hash ^ (members[index] + 1), 0x9e3779b1) >>> 2;
    const latest = this.byHash.get(hash);
    for (let cell = latest; cell; cell = cell.sameHash) {
      let equal = 0;
      while (equal < size && cell.atoms[equal] === members[equal]) equal++;
      if (equal === size && cell.atoms.length === size) return cell;
    }
    const cell = new Cell(members.slice(0, size), latest);
    this.byHash.set(hash, cell);
    this.spend(cell, CELL_BYTES + 8 * size);
    return cell;
  }

  /** Forgets everything when the store has grown large. */
  private spend(holder: Cell, bytes: number): void {
    if (this.bytes > CACHE_BYTES) {
      for (const cell of this.listed) {
        cell.pieces = cell.values = cell.sameHash = undefined;
        cell.isListed = false;
      }
      this.byHash.clear();
      this.listed.length = this.bytes = 0;
    }
    this.bytes += bytes;
    if (!holder.isListed) this.listed.push(holder);
    holder.isListed = true;
  }
}
