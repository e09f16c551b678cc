// The engine's own copy of what the checker knows about one case. The checker lends none of its arrays, so that
// no fault in the engine can change a fact after it was checked.
import { CellGrid } from "../../bounds/cell-grid.js";
import type { Rounding } from "../../bounds/rounding.js";
import { SeparateCells } from "../../bounds/separate-cells.js";
import type { Constraints } from "../../core/constraints.js";
import type { CaseProof, Spend } from "../../proof/groups/case.js";
import { type Lemma, type LemmaData, TARIFF_STEPS } from "../../proof/groups/lemmas.js";

export class Mirror {
  readonly grid: CellGrid;
  private readonly cellBounds: Int32Array;
  private readonly lemmas: Lemma[] = [];

  constructor(
    private readonly checked: CaseProof,
    rounding: Rounding,
    { maxSignals = Infinity, public: known }: Constraints,
  ) {
    this.grid = new CellGrid(rounding, checked.roles, maxSignals, known);
    this.cellBounds = checked.copyCellBounds();
  }

  /** In exact units. */
  get bound(): bigint {
    return this.checked.bound;
  }

  cellBound(cell: number): number {
    return this.cellBounds[cell];
  }

  separateCells(): SeparateCells {
    return new SeparateCells(this.grid, this.cellBounds);
  }

  addTable(cell: number): void {
    this.tighten(cell, this.checked.addTable(cell));
  }

  addLemma(data: LemmaData, spend: Spend): Lemma & { readonly index: number } {
    const { index, bound } = this.checked.addLemma(data, spend);
    const parts = "of" in data ? data.of.map((part) => this.lemmas[part]) : [];
    const cells = "cell" in data ? [data.cell] : parts.flatMap((part) => part.cells);
    const prices = Float64Array.from(data.prices, (price) => price / TARIFF_STEPS);
    if ("cell" in data) this.tighten(data.cell, bound);
    this.lemmas[index] = { cells, parts, prices, fee: data.fee / TARIFF_STEPS, bound };
    return { ...this.lemmas[index], index };
  }

  readonly addClosing: CaseProof["addClosing"] = (data, spend) => this.checked.addClosing(data, spend);

  setSteps(steps: readonly number[]): void {
    this.checked.setSteps(steps);
  }

  private tighten(cell: number, bound: number): void {
    this.cellBounds[cell] = Math.min(this.cellBounds[cell], bound);
  }
}
