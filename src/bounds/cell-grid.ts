// The cells that a few short mediators can cut, each with its bids on the blocks of one long mediator.
// A cell is one bit mask: a group of the first short mediator's blocks in the highest bits, and so on down.
import { type Labels, countParts, listParts, refine } from "../core/partition.js";
import { ensure } from "../core/rejection.js";
import { emptyBlocks } from "./kernels.js";
import type { Kernels } from "./kernels.js";
import type { CellBids } from "./market.js";
import type { Rounding } from "./rounding.js";

export const MAX_CELL_BITS = 22;
/** Cells times long blocks times bidders. */
export const MAX_GRID_BIDS = 2 ** 30;

export interface Roles {
  readonly short: readonly number[];
  /** Treated as one mediator who knows what they all know, which can only raise the revenue. */
  readonly long: readonly number[];
}

/** One short mediator's place in a cell's mask. Its heaviest block has the lowest bit. */
export interface Field {
  readonly size: number;
  /** How many bits the later mediators take. */
  readonly shift: number;
  readonly bitOfAtom: Int32Array;
  /** Its only report has a group for each block. */
  readonly isPublic: boolean;
}

export class CellGrid {
  readonly fields: readonly Field[];
  readonly cellCount: number;
  /** The long mediator's block of each atom. */
  readonly blocks: Labels;
  readonly blockCount: number;
  /** The most signals that the long mediator can send. */
  readonly capacity: number;
  /** The smallest cells that hold any atom. */
  private readonly corners: { readonly mask: number; readonly atoms: readonly number[] }[];

  constructor(
    readonly rounding: Rounding,
    readonly roles: Roles,
    readonly maxSignals: number,
    publicMediators: readonly number[] = [],
  ) {
    const { knowledge, weights } = rounding.problem;
    const partitionsOf = (mediators: readonly number[]): Labels[] =>
      mediators.map((index) => knowledge[index]);
    const sizes = partitionsOf(roles.short).map(countParts);
    let shift = sizes.reduce((sum, size) => sum + size, 0);
    this.cellCount = 2 ** shift;
    this.blocks = refine(weights.length, partitionsOf(roles.long));
    this.blockCount = countParts(this.blocks);
    this.capacity = roles.long
      .map((mediator) => (publicMediators.includes(mediator) ? Infinity : maxSignals))
      .reduce((product, signals) => Math.min(this.blockCount, product * signals), 1);
    ensure(
      shift <= MAX_CELL_BITS && this.cellCount * this.blockCount * rounding.bidderCount <= MAX_GRID_BIDS,
      "the short mediators cut too many cells",
    );
    this.fields = partitionsOf(roles.short).map((blocks, index) => ({
      size: sizes[index],
      shift: (shift -= sizes[index]),
      bitOfAtom: rankByWeight(rounding, blocks),
      isPublic: publicMediators.includes(roles.short[index]),
    }));
    this.corners = listParts(refine(weights.length, partitionsOf(roles.short))).map((atoms) => ({
      mask: this.fields.reduce((mask, field) => mask | (1 << (field.shift + field.bitOfAtom[atoms[0]])), 0),
      atoms,
    }));
  }

  atomsOf(cell: number): number[] {
    const atoms: number[] = [];
    for (const corner of this.corners) {
      if ((corner.mask & cell) === corner.mask) for (const atom of corner.atoms) atoms.push(atom);
    }
    return atoms;
  }

  bidsOf(cell: number): CellBids {
    const { weights, bidderCount } = this.rounding;
    const bids = new Int32Array(this.blockCount * bidderCount);
    for (const atom of this.atomsOf(cell)) {
      const row = this.blocks[atom] * bidderCount;
      for (let bidder = 0; bidder < bidderCount; bidder++)
        bids[row + bidder] += weights[atom * bidderCount + bidder];
    }
    return bids;
  }

  /** A function that gives the long mediator's best report on one cell, from a table over its subsets of blocks. */
  tabulator(kernels: Kernels): (cell: number) => number {
    const members = { ...emptyBlocks(this.rounding), blockCount: this.blockCount };
    return (cell) => {
      members.size = 0;
      for (const atom of this.atomsOf(cell)) {
        members.atoms[members.size] = atom;
        members.blocks[members.size++] = this.blocks[atom];
      }
      return kernels.bestOfBlocks(members, this.capacity);
    };
  }
}

/** For each atom, how many blocks are heavier than its own, or as heavy and earlier. */
function rankByWeight({ weights, bidderCount }: Rounding, blocks: Labels): Int32Array {
  const totals = new Float64Array(countParts(blocks));
  weights.forEach((weight, at) => (totals[blocks[Math.floor(at / bidderCount)]] += weight));
  const ranked = [...totals.keys()].sort((a, b) => totals[b] - totals[a]);
  return blocks.map((block) => ranked.indexOf(block));
}
