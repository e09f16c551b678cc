// Bounds on cells. Letting the later mediators report anew for each cell can only raise the revenue, so
// the cells' separate bounds add up to a bound on all of them.
import { Cell, CellStore, selectAtoms } from "./cell-store.js";
import { DirectBounds } from "./direct-bounds.js";
import { type Blocks, type Kernels, emptyBlocks } from "./kernels.js";
import { ensure } from "../core/rejection.js";
import type { Rounding } from "./rounding.js";
import type { Stage } from "./stage.js";
import { partitionLayers } from "./tables.js";

/** Tables that wait to be added up hold at most about this many entries. */
const MAX_WAITING_ENTRIES = 2 ** 22;
/** Lemmas cannot be forgotten, as that would change which steps are read. */
export const MAX_LEMMA_BYTES = 2 ** 28;
const LEMMA_BYTES = 100;

export interface CellSettings {
  readonly maxSignals: number;
  /** A cell of at most this many classes is bounded by its best partition. */
  readonly tableLimit: number;
  /** With i + 1 mediators to report, a cell of more than `lemmaSizes[i]` atoms gets a proof of its own. */
  readonly lemmaSizes: readonly number[];
}

/** Supplies the proofs of single cells, in the order in which they are first needed. */
export interface LemmaSource {
  lemma(cell: Cell, stage: Stage): number;
  /** Whether the result is no longer wanted. */
  ended(): boolean;
}

const NO_LEMMAS: LemmaSource = { lemma: () => Infinity, ended: () => false };

/** The bounds on the next mediator's groups, given some cells. */
export interface Branching {
  /** The blocks that the cells meet. */
  readonly all: number;
  /** For each group of them, a bound on what its pieces earn if the mediator reports it as a part. */
  readonly bounds: Int32Array;
  /** The `partitionLayers` of those bounds, for what is left after a first group. */
  readonly layers: readonly Int32Array[];
}

export class Cells {
  /** The cell of all atoms. */
  readonly whole: Cell;
  lemmaBytes = 0;
  private readonly store = new CellStore();
  private readonly direct: DirectBounds;
  private readonly lemmas = new Map<string, number>();
  private readonly members: number[] = [];
  private readonly blocks: Blocks;
  /** Every piece of a search starts with the same branching, which is also the dearest. */
  private first: { stage: Stage; branching: Branching } | undefined;

  constructor(
    rounding: Rounding,
    private readonly settings: CellSettings,
    private readonly kernels: Kernels,
    /** Without lemmas nothing that is kept here depends on it, so it may be replaced for another proof. */
    public source: LemmaSource = NO_LEMMAS,
  ) {
    this.direct = new DirectBounds(rounding, kernels, settings.tableLimit, settings.maxSignals);
    this.whole = new Cell([...rounding.problem.weights.keys()], undefined);
    this.blocks = emptyBlocks(rounding);
  }

  /** The subset of the stage's blocks that the cells meet. */
  touched(cells: readonly Cell[], stage: Stage): number {
    let touched = 0;
    for (const cell of cells) touched |= this.store.at(cell, stage).touched;
    return touched;
  }

  /** Appends to `out` what each cell has in the blocks of `group`. */
  cut(cells: readonly Cell[], stage: Stage, group: number, out: Cell[]): Cell[] {
    for (const cell of cells) {
      const piece = this.store.piece(cell, stage, group);
      if (piece) out.push(piece);
    }
    return out;
  }

  /** At a stage that is not last. Undefined if the source ends first. */
  branching(cells: readonly Cell[], stage: Stage): Branching | undefined {
    const isWhole = cells[0] === this.whole;
    if (isWhole && this.first?.stage === stage) return this.first.branching;
    const all = this.touched(cells, stage);
    const tables: Int32Array[] = [];
    let together = 0;
    for (const cell of cells) {
      const values = this.store.at(cell, stage).values ?? this.pieceBounds(cell, stage);
      if (!values) return undefined;
      this.addTable(tables, values);
      together += this.bound(cell, stage.afterOnePart(all));
    }
    const bounds = this.kernels.sum(tables);
    bounds[all] = together;
    const layers = partitionLayers(bounds, all & (all - 1), this.settings.maxSignals - 1);
    const branching = { all, bounds, layers };
    if (isWhole) this.first ??= { stage, branching };
    return branching;
  }

  /** At a last stage, what each group of blocks earns in all the cells. */
  groupPrices(cells: readonly Cell[], stage: Stage): Int32Array {
    return this.kernels.sum(this.priceTables(cells, stage));
  }

  /** At a last stage, the most that the cells earn together. */
  bestReport(cells: readonly Cell[], stage: Stage): number {
    const all = this.touched(cells, stage);
    return this.kernels.bestOfSum(this.priceTables(cells, stage), all, this.settings.maxSignals);
  }

  /** A cell of more atoms than this has a lemma at this stage. */
  lemmaSize({ mediators: { length } }: Stage): number {
    const { lemmaSizes } = this.settings;
    return length > 0 && length <= lemmaSizes.length ? lemmaSizes[length - 1] : Infinity;
  }

  /** The most that one cell can earn from this stage on. */
  private bound(cell: Cell, stage: Stage): number {
    if (cell.boundStage === stage) return cell.bound;
    const { atoms } = cell;
    cell.bound =
      atoms.length > this.lemmaSize(stage)
        ? this.lemma(cell, stage)
        : this.direct.bound(atoms, atoms.length, stage);
    cell.boundStage = stage;
    return cell.bound;
  }

  private lemma(cell: Cell, stage: Stage): number {
    const key = `${stage.id}:${cell.atoms.join()}`;
    let bound = this.lemmas.get(key);
    if (bound === undefined) {
      ensure((this.lemmaBytes += LEMMA_BYTES + key.length) <= MAX_LEMMA_BYTES, "there are too many lemmas");
      bound = Math.min(this.direct.loosely(cell.atoms, stage), this.source.lemma(cell, stage));
      this.lemmas.set(key, bound);
    }
    return bound;
  }

  private pieceBounds(cell: Cell, stage: Stage): Int32Array | undefined {
    const { touched } = cell;
    const next = stage.afterSpeech();
    const lemmaSize = this.lemmaSize(next);
    const values = new Int32Array(1 << stage.blockCount);
    for (let group = 1; group < values.length; group++) {
      if ((group & touched) !== group) {
        values[group] = values[group & touched];
        continue;
      }
      if (this.source.ended()) return undefined;
      // Most pieces are never entered, so only those with a lemma are made into cells.
      const size = selectAtoms(cell, stage, group, this.members);
      values[group] =
        size > lemmaSize
          ? this.lemma(this.cut([cell], stage, group, [])[0], next)
          : this.direct.bound(this.members, size, next);
    }
    return this.store.keepValues(cell, stage, values);
  }

  private priceTables(cells: readonly Cell[], stage: Stage): Int32Array[] {
    const tables: Int32Array[] = [];
    for (const cell of cells)
      this.addTable(tables, this.store.at(cell, stage).values ?? this.prices(cell, stage));
    return tables;
  }

  private prices(cell: Cell, stage: Stage): Int32Array {
    const { blocks } = this;
    blocks.size = cell.atoms.length;
    blocks.blockCount = stage.blockCount;
    cell.atoms.forEach((atom, index) => {
      blocks.atoms[index] = atom;
      blocks.blocks[index] = stage.blocks[atom];
    });
    return this.store.keepValues(cell, stage, this.kernels.prices(blocks));
  }

  private addTable(tables: Int32Array[], table: Int32Array): void {
    if (tables.length * table.length >= MAX_WAITING_ENTRIES) tables.push(this.kernels.sum(tables.splice(0)));
    tables.push(table);
  }
}
