// One mediator's bids by block and cell, without the zeros that fill most of a real table.
import type { Rounding } from "../../bounds/rounding.js";
import { type Labels, countParts } from "../../core/partition.js";

export class CellTable {
  readonly blockCount: number;
  readonly bidderCount: number;
  readonly cellCount: number;
  /** A block has an entry for each cell that it meets, from its first up to the next block's. */
  readonly firstEntry: Int32Array;
  readonly cellOfEntry: Int32Array;
  readonly entryOfAtom: Int32Array;
  /** Likewise, an entry has bids. */
  readonly firstBid: Int32Array;
  readonly bidders: Int32Array;
  readonly bids: Int32Array;
  /** By block, the sum over the cells of its highest bid. */
  readonly mass: Float64Array;

  constructor(
    { weights, bidderCount }: Rounding,
    atomsOfBlock: readonly (readonly number[])[],
    cellOfAtom: Labels,
  ) {
    const cellCount = (this.cellCount = countParts(cellOfAtom));
    this.blockCount = atomsOfBlock.length;
    this.bidderCount = bidderCount;
    const firstEntry = (this.firstEntry = new Int32Array(this.blockCount + 1));
    const cellOfEntry = (this.cellOfEntry = new Int32Array(cellOfAtom.length));
    const firstBid = (this.firstBid = new Int32Array(cellOfAtom.length + 1));
    const bidders = (this.bidders = new Int32Array(weights.length));
    const bids = (this.bids = new Int32Array(weights.length));
    this.entryOfAtom = new Int32Array(cellOfAtom.length);
    this.mass = new Float64Array(this.blockCount);
    const entryOfCell = new Int32Array(cellCount).fill(-1);
    let [entries, size] = [0, 0];
    atomsOfBlock.forEach((atoms, block) => {
      const start = entries;
      // The sums are made in place, a row for each entry, and then closed up over their zeros.
      const rows = size - start * bidderCount;
      for (const atom of atoms) {
        const cell = cellOfAtom[atom];
        if (entryOfCell[cell] < start) {
          cellOfEntry[(entryOfCell[cell] = entries++)] = cell;
          bids.fill(0, rows + entryOfCell[cell] * bidderCount, rows + entries * bidderCount);
        }
        this.entryOfAtom[atom] = entryOfCell[cell];
        const row = rows + entryOfCell[cell] * bidderCount;
        for (let bidder = 0; bidder < bidderCount; bidder++)
          bids[row + bidder] += weights[atom * bidderCount + bidder];
      }
      for (let entry = start; entry < entries; entry++) {
        let highest = 0;
        for (let bidder = 0; bidder < bidderCount; bidder++) {
          const bid = bids[rows + entry * bidderCount + bidder];
          if (bid === 0) continue;
          highest = Math.max(highest, bid);
          bidders[size] = bidder;
          bids[size++] = bid;
        }
        firstBid[entry + 1] = size;
        this.mass[block] += highest;
      }
      firstEntry[block + 1] = entries;
    });
  }
}
