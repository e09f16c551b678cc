// The proof for one set of mediators that may speak. It grows piece by piece, and checks each piece as it
// comes, so an engine can use what is proved so far. A piece that is refused or given up changes nothing.
// Whatever it takes in is copied, and whatever it gives out is a number, a copy or frozen.
import { blendedCells } from "../../bounds/blended-cells.js";
import type { CellGrid, Roles } from "../../bounds/cell-grid.js";
import type { Kernels } from "../../bounds/kernels.js";
import { ROUNDED_TOTAL } from "../../bounds/rounding.js";
import { MAX_TABLE_BLOCKS } from "../../bounds/tables.js";
import { asWholeNumber } from "../../core/document.js";
import { ensure } from "../../core/rejection.js";
import { readSteps } from "../steps.js";
import { type Lemma, type LemmaData, checkLemma } from "./lemmas.js";
import { type Listed, listReports } from "./listing.js";
import { type CaseData, type ClosingData, readClosing, readLemma, readNumbers } from "./pieces.js";
import { type Closing, replayTree } from "./tree.js";

/** Told of the work that a check does. All it can do is throw, and then nothing is accepted. */
export type Spend = (work: number) => void;

export class CaseProof {
  #bound: bigint | undefined;
  #steps: readonly number[] = Object.freeze([]);
  readonly #grid: CellGrid;
  readonly #cellBounds: Int32Array;
  readonly #tabulate: (cell: number) => number;
  readonly #lemmas: Lemma[] = [];
  readonly #closings: Closing[] = [];
  readonly #data = { tables: [] as number[], lemmas: [] as LemmaData[], closings: [] as ClosingData[] };

  constructor(grid: CellGrid, shares: readonly number[], kernels: Kernels, spend: Spend) {
    this.#grid = grid;
    this.#cellBounds = blendedCells(grid, shares, spend);
    this.#tabulate = grid.tabulator(kernels);
  }

  /** In exact units, by the last steps. Pieces added since can only have lowered what those prove. */
  get bound(): bigint {
    return (this.#bound ??= this.#replay(this.#steps));
  }

  get data(): CaseData {
    const { tables, lemmas, closings } = this.#data;
    return {
      short: this.roles.short,
      tables: [...tables],
      lemmas: [...lemmas],
      closings: [...closings],
      steps: this.#steps,
    };
  }

  get roles(): Roles {
    return structuredClone(this.#grid.roles);
  }

  copyCellBounds(): Int32Array {
    return this.#cellBounds.slice();
  }

  /** Returns the table's rounded bound on the cell. */
  addTable(cell: number): number {
    asWholeNumber(cell, "a table's cell");
    ensure(
      cell < this.#grid.cellCount && this.#grid.blockCount <= MAX_TABLE_BLOCKS,
      "a table is out of range",
    );
    const bound = this.#tabulate(cell);
    this.#tighten(cell, bound);
    this.#data.tables.push(cell);
    return bound;
  }

  addLemma(piece: LemmaData, spend: Spend): { readonly index: number; readonly bound: number } {
    const data = readLemma(piece);
    const lemma = checkLemma(this.#grid, this.#lemmas, data, spend);
    if ("cell" in data) this.#tighten(data.cell, lemma.bound);
    this.#data.lemmas.push(data);
    return { bound: lemma.bound, index: this.#lemmas.push(lemma) - 1 };
  }

  addClosing(piece: ClosingData, spend: Spend): Listed & { readonly index: number } {
    const data = readClosing(piece);
    const lemma = this.#lemmas.at(data.lemma);
    ensure(lemma !== undefined && data.target <= 2 * ROUNDED_TOTAL, "a closing is out of range");
    const listed = listReports(this.#grid, lemma, data.target, spend);
    this.#data.closings.push(data);
    return { ...listed, index: this.#closings.push({ cells: lemma.cells, bound: listed.bound }) - 1 };
  }

  setSteps(piece: readonly number[]): void {
    const steps = readNumbers(piece, "steps");
    this.#bound = this.#replay(steps);
    this.#steps = steps;
  }

  #tighten(cell: number, bound: number): void {
    this.#cellBounds[cell] = Math.min(this.#cellBounds[cell], bound);
  }

  #replay(list: readonly number[]): bigint {
    const steps = readSteps(list);
    const facts = {
      grid: this.#grid,
      cellBounds: this.#cellBounds,
      lemmas: this.#lemmas,
      closings: this.#closings,
    };
    const bound = replayTree(facts, steps);
    ensure(steps.ended(), "steps are left over after the proof is complete");
    return bound;
  }
}
