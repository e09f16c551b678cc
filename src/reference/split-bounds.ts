// The section "The bound" of the rule `split`, and the test of a pair.
import { centralTable, exactCentralTable } from "./central.js";
import { type Fraction, ceilDivide } from "./fractions.js";
import { bigSum, largest, least, secondLargest, sum } from "./lists.js";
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
  /** A set is small if its mass is above 0 and below this. */
  private readonly leastMass: bigint;

  constructor(
    private readonly reduced: Reduced,
    private readonly splits: Splits,
    share: Fraction | undefined,
  ) {
    const massAt = ({ top, bottom }: Fraction): bigint => ceilDivide(top * reduced.totalMass, bottom);
    this.leastMass = share ? least([massAt(share), massAt(reduced.minShare)]) : 0n;
    const weights = reduced.atoms.map((atom) => this.weightsOf(atom));
    this.divisor = largest([1n, ceilDivide(bigSum(weights.map(largest)), 65471n)]);
    this.r = weights.map((bids) => bids.map((weight) => Number(ceilDivide(weight, this.divisor))));
  }

  private weightsOf(atom: number): bigint[] {
    return this.reduced.weights.map((row) => row[atom]);
  }

  private massOf(set: number[]): bigint {
    return bigSum(set.map((atom) => this.reduced.masses[atom]));
  }

  private isSmall(set: number[]): boolean {
    const mass = this.massOf(set);
    return mass > 0n && mass < this.leastMass;
  }

  private coverOf(covered: number[]): Cover {
    const bits = this.r.map((_, atom) => (covered.includes(atom) ? 1 << covered.indexOf(atom) : 0));
    const extras = this.r.map((bids, atom) => (bits[atom] ? 0 : largest(bids)));
    const isSmall = (set: number): boolean => this.isSmall(covered.filter((atom) => set & bits[atom]));
    const rows = covered.map((atom) => this.r[atom]);
    return { central: centralTable(rows, this.leastMass > 0n ? isSmall : undefined), bits, extras };
  }

  rootCover(covered: number[]): Cover {
    const [key, latest] = [`${covered.join()} ${this.leastMass}`, latestRoots.get(this.reduced)];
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
   * That fails for a small E, so the search goes on until E is too heavy for it or a superset to be small.
   */
  isPairAtMost({ atoms, cover }: Cell, pair: number[], most: number): boolean {
    /** `settled` is the length of the shortest start of the part whose highest bid was low enough. */
    const holdsFrom = (part: number[], addable: number[], settled?: number): boolean => {
      const bids = this.r[0].map((_, bidder) => sum(part.map((atom) => this.r[atom][bidder])));
      const rest = this.of({ atoms: atoms.filter((atom) => !part.includes(atom)), cover });
      if (largest(bids) + rest <= most) settled ??= part.length;
      if (settled !== undefined && this.massOf(part.slice(settled)) >= this.leastMass) return true;
      if ((this.isSmall(part) ? 0 : secondLargest(bids)) + rest > most) return false;
      return addable.every((atom, place) => holdsFrom([...part, atom], addable.slice(place + 1), settled));
    };
    return holdsFrom(
      pair,
      atoms.filter((atom) => cover.bits[atom] && !pair.includes(atom)),
    );
  }
}
