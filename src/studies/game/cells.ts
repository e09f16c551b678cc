// The signalling game as an unfolding: its pieces are cells, the parts of a joint partition.
import type { Labels } from "../../core/partition.js";
import { type Profile, speaks } from "../../core/profile.js";
import { Rational } from "../../core/rational.js";
import { secondPrice, sumBids } from "../../core/revenue.js";
import type { Weights } from "../../core/weights.js";
import { type ShapleyValue, shapleyValue } from "./coalitions.js";

export interface Cell {
  readonly atoms: readonly number[];
  readonly bids: readonly bigint[];
  readonly price: bigint;
}

function cellOf(atoms: readonly number[], bids: readonly bigint[]): Cell {
  return { atoms, bids, price: secondPrice(bids) };
}

export function isSplitBy({ atoms }: Cell, report: Labels): boolean {
  for (let index = 1; index < atoms.length; index++)
    if (report[atoms[index]] !== report[atoms[0]]) return true;
  return false;
}

export class Cells {
  /** The one cell that silence leaves. */
  readonly whole: Cell;
  private readonly singles: readonly Cell[];
  /** For each signal of the report being applied, its place among the groups; -1 between calls. */
  private readonly groupOfSignal: Int32Array;

  constructor(private readonly weights: Weights) {
    const atoms = weights.map((_, atom) => atom);
    this.whole = cellOf(atoms, sumBids(weights, atoms));
    this.singles = weights.map((bids, atom) => cellOf([atom], bids));
    this.groupOfSignal = new Int32Array(weights.length).fill(-1);
  }

  /** The cells into which a report cuts this one, or undefined if it leaves it whole. */
  split(cell: Cell, report: Labels): Cell[] | undefined {
    if (!isSplitBy(cell, report)) return undefined;
    const groups = this.group(cell.atoms, report);
    const largest = groups.reduce((best, group) => (group.length > best.length ? group : best));
    if (largest.length === 1) return groups.map(([atom]) => this.singles[atom]);

    // The largest part gets its bids by subtraction, so that cutting a little off a large cell costs little.
    const rest = cell.bids.slice();
    const parts: Cell[] = [];
    for (const atoms of groups) {
      if (atoms === largest) continue;
      const part = atoms.length === 1 ? this.singles[atoms[0]] : cellOf(atoms, sumBids(this.weights, atoms));
      for (let bidder = 0; bidder < rest.length; bidder++) rest[bidder] -= part.bids[bidder];
      parts.push(part);
    }
    parts.push(cellOf(largest, rest));
    return parts;
  }

  /** Adds a report to a joint partition. Cells of one atom can gain no more, and are left out. */
  refine(cells: readonly Cell[], report: Labels): { cells: Cell[]; gain: bigint } {
    const refined: Cell[] = [];
    let gain = 0n;
    for (const cell of cells) {
      const parts = this.split(cell, report);
      if (!parts) {
        refined.push(cell);
        continue;
      }
      gain -= cell.price;
      for (const part of parts) {
        gain += part.price;
        if (part.atoms.length > 1) refined.push(part);
      }
    }
    return { cells: refined, gain };
  }

  private group(atoms: readonly number[], report: Labels): number[][] {
    const groups: number[][] = [];
    for (const atom of atoms) {
      const place = this.groupOfSignal[report[atom]];
      if (place < 0) this.groupOfSignal[report[atom]] = groups.push([atom]) - 1;
      else groups[place].push(atom);
    }
    for (const group of groups) this.groupOfSignal[report[group[0]]] = -1;
    return groups;
  }
}

/** Every mediator's payment and the potential, in units of weight. Silent mediators cost no work. */
export function signallingValue(cells: Cells, profile: Profile): ShapleyValue {
  const spoken = profile.filter(speaks);
  const { payments, potential } = shapleyValue<Cell>({
    playerCount: spoken.length,
    start: cells.whole,
    join: (cell, speaker) => cells.split(cell, spoken[speaker]),
    worth: (cell) => cell.price,
  });
  let speaker = 0;
  return {
    payments: profile.map((report) => (speaks(report) ? payments[speaker++] : Rational.ZERO)),
    potential,
  };
}
