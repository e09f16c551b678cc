// Whether two atoms of a cell can share a part without bringing the bound down to the floor.
import { atomsIn } from "../../bounds/central/atom-sets.js";
import { MAX_ATOMS } from "../../bounds/central/short-weights.js";
import type { Board } from "./board.js";
import type { Cell } from "./cell-tables.js";

export class TogetherTest {
  work = 0;
  /** A row of bids for each depth of the search. */
  private readonly bids: Int32Array;
  /** By bidder, the atoms of the cell's core that it leads; and by place in the core, the atom. */
  private readonly ledBy: Int32Array;
  private readonly atomAt = new Int32Array(32);
  private loaded: Cell | undefined;
  private offset = 0;
  private needed = 0;
  private stepsLeft = 0;

  constructor(private readonly board: Board) {
    this.bids = new Int32Array(MAX_ATOMS * board.weights.bidderCount);
    this.ledBy = new Int32Array(board.weights.bidderCount);
  }

  /**
   * True if every part that holds both atoms lowers the cell's bound by `slack` or more. False if one does not,
   * or if that is still open after `mostSteps`.
   */
  mustPart(cell: Cell, one: number, other: number, slack: number, mostSteps: number): boolean {
    const { bids: weights, tops, bidderCount } = this.board.weights;
    const { offset, digits } = cell.table;
    if (this.loaded !== cell) this.load(cell);
    for (let bidder = 0; bidder < bidderCount; bidder++)
      this.bids[bidder] = weights[one * bidderCount + bidder] + weights[other * bidderCount + bidder];
    const outside = (digits[one] === 0 ? tops[one] : 0) + (digits[other] === 0 ? tops[other] : 0);
    this.offset = offset;
    this.needed = this.board.memory.entries[offset + cell.core] + outside - slack;
    this.stepsLeft = mostSteps;
    const rest = cell.core & ~digits[one] & ~digits[other];
    return !this.mayEarn(0, rest, rest);
  }

  private load(cell: Cell): void {
    const { leaders } = this.board.weights;
    this.loaded = cell;
    this.ledBy.fill(0);
    for (const atom of atomsIn(cell)) {
      const digit = cell.table.digits[atom];
      this.ledBy[leaders[atom]] |= digit;
      if (digit !== 0) this.atomAt[31 - Math.clz32(digit)] = atom;
    }
  }

  /** Whether the part whose bids start at `row`, or it with more of `open`, earns over `needed` with the `rest`. */
  private mayEarn(row: number, rest: number, open: number): boolean {
    const { bids } = this;
    const { bids: weights, bidderCount } = this.board.weights;
    let leader = 0;
    let first = bids[row];
    let second = 0;
    for (let bidder = 1; bidder < bidderCount; bidder++) {
      const bid = bids[row + bidder];
      if (bid > first) {
        second = first;
        first = bid;
        leader = bidder;
      } else if (bid > second) second = bid;
    }
    this.work += bidderCount + 4;
    const owed = this.needed - this.board.memory.entries[this.offset + rest];
    if (first <= owed) return false;
    if (second > owed || --this.stepsLeft < 0) return true;
    // Atoms that the leader leads add no more than they earn alone, so one of the others has to join.
    for (let left = open & ~this.ledBy[leader]; left !== 0; left &= left - 1) {
      const digit = left & -left;
      const from = this.atomAt[31 - Math.clz32(digit)] * bidderCount;
      for (let bidder = 0; bidder < bidderCount; bidder++)
        bids[row + bidderCount + bidder] = bids[row + bidder] + weights[from + bidder];
      open ^= digit;
      if (this.mayEarn(row + bidderCount, rest ^ digit, open)) return true;
    }
    return false;
  }
}
