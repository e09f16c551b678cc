// The section "The bound" of the rule `split`, and the test of a pair.
import { centralTable, exactCentralTable } from "./central.js";
import { ceilDivide } from "./fractions.js";
import { bigSum, largest, secondLargest, sum } from "./lists.js";
import type { Reduced } from "./reduced.js";
import type { Split, Splits } from "./splits.js";

/** `central` for the subsets of some atoms. */
export interface Cover {
  central: Uint16Array;
  /** By atom: its bit in the table, or 0 if it is not covered. */
  bits: number[];
  /** By atom: its largest rounded weight, or 0 if it is covered. */
  extras: number[];
}

export interface Cell {
  /** By rising rank. The covered ones always come first, as cutting and covering both keep that so. */
  atoms: number[];
  cover: Cover;
}

/** The pieces of a proof mostly cover the same atoms at their roots, and that table is by far the largest. */
const latestRoots = new WeakMap<Reduced, { key: string; cover: Cover }>();

export class SplitBounds {
  readonly divisor: bigint;
  /** The rounded weights, by atom, then by bidder. */
  private readonly r: number[][];

  constructor(
    private readonly reduced: Reduced,
    private readonly splits: Splits,
  ) {
    const weights = reduced.atoms.map((atom) => this.weightsOf(atom));
    this.divisor = largest([1n, ceilDivide(bigSum(weights.map(largest)), 65471n)]);
    this.r = weights.map((bids) => bids.map((weight) => Number(ceilDivide(weight, this.divisor))));
  }

  private weightsOf(atom: number): bigint[] {
    return this.reduced.weights.map((row) => row[atom]);
  }

  private coverOf(covered: number[]): Cover {
    const bits = this.r.map((_, atom) => (covered.includes(atom) ? 1 << covered.indexOf(atom) : 0));
    const extras = this.r.map((bids, atom) => (bits[atom] ? 0 : largest(bids)));
    return { central: centralTable(covered.map((atom) => this.r[atom])), bits, extras };
  }

  rootCover(covered: number[]): Cover {
    const [key, latest] = [covered.join(), latestRoots.get(this.reduced)];
    const cover = latest?.key === key ? latest.cover : this.coverOf(covered);
    latestRoots.set(this.reduced, { key, cover });
    return cover;
  }

  /** The cell with its first `count` atoms covered. */
  covering(cell: Cell, count: number): Cell {
    const first = cell.atoms.slice(0, count);
    return first.every((atom) => cell.cover.bits[atom]) ? cell : { ...cell, cover: this.coverOf(first) };
  }

  of({ atoms, cover: { central, bits, extras } }: Cell): number {
    return central[sum(atoms.map((atom) => bits[atom]))] + sum(atoms.map((atom) => extras[atom]));
  }

  /** The bound of all the cells' pieces. This is where a check spends its time, so it makes no lists. */
  ofPieces(cells: Cell[], split: Split): number {
    let bound = 0;
    for (const { atoms, cover } of cells) {
      let whole = 0;
      let side = 0;
      for (const atom of atoms) {
        whole += cover.bits[atom];
        side += cover.bits[atom] * this.splits.sideOf(split, atom);
        bound += cover.extras[atom];
      }
      bound += cover.central[side] + cover.central[whole - side];
    }
    return bound;
  }

  /** For any split, the sum of `exactCentral` over the cell's pieces. */
  exactly({ atoms }: Cell): (split: Split) => bigint {
    const central = exactCentralTable(atoms.map((atom) => this.weightsOf(atom)));
    return (split) => {
      const side = sum(atoms.map((atom, place) => this.splits.sideOf(split, atom) << place));
      return central[side] + central[central.length - 1 - side];
    };
  }

  /**
   * Whether g(B) + bound(C − B) is at most `most` for every subset B of the cell that holds the pair.
   *
   * An atom that is not covered need not be tried in B, as it adds no more there than outside. And if B grows by a set
   * E, then g is at most B's highest bid plus g(E), while g(E) + bound(C − B − E) is at most bound(C − B).
   */
  isPairAtMost({ atoms, cover }: Cell, pair: number[], most: number): boolean {
    const holdsFrom = (part: number[], addable: number[]): boolean => {
      const bids = this.r[0].map((_, bidder) => sum(part.map((atom) => this.r[atom][bidder])));
      const rest = this.of({ atoms: atoms.filter((atom) => !part.includes(atom)), cover });
      if (largest(bids) + rest <= most) return true;
      if (secondLargest(bids) + rest > most) return false;
      return addable.every((atom, place) => holdsFrom([...part, atom], addable.slice(place + 1)));
    };
    return holdsFrom(
      pair,
      atoms.filter((atom) => cover.bits[atom] && !pair.includes(atom)),
    );
  }
}
