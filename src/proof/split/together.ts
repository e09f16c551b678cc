// Whether two atoms of a cell can share a part without bringing the bound down to the floor.
import { atomsIn } from "../../bounds/central/atom-sets.js";
import { MAX_ATOMS } from "../../bounds/central/short-weights.js";
import type { Board } from "./board.js";
import type { Cell } from "./cell-tables.js";
import type { ShareTest } from "./share-test.js";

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
  private second = 0;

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
    const { share } = this.board;
    return !(share ? this.mayEarnIfLarge(share, cell.core, 0, rest, rest, -1) : this.mayEarn(0, rest, rest));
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
    const leader = this.rank(row);
    const owed = this.needed - this.board.memory.entries[this.offset + rest];
    if (this.bids[row + leader] <= owed) return false;
    if (this.second > owed || --this.stepsLeft < 0) return true;
    // Atoms that the leader leads add no more than they earn alone, so one of the others has to join.
    for (let left = open & ~this.ledBy[leader]; left !== 0; left &= left - 1) {
      const digit = left & -left;
      open ^= digit;
      if (this.mayEarn(this.add(row, digit), rest ^ digit, open)) return true;
    }
    return false;
  }

  /**
   * The same where small parts earn nothing, so that any atom may be worth adding. `hopeless` is the rest of a
   * smaller part whose highest bid fell short, or -1: adding to that part a set that can stand alone does not help.
   */
  private mayEarnIfLarge(
    share: ShareTest,
    cell: number,
    row: number,
    rest: number,
    open: number,
    hopeless: number,
  ): boolean {
    if (hopeless >= 0 && share.isAmple(hopeless ^ rest)) return false;
    const leader = this.rank(row);
    const owed = this.needed - this.board.memory.entries[this.offset + rest];
    if ((share.isLarge(cell ^ rest, 0) ? this.second : 0) > owed || --this.stepsLeft < 0) return true;
    if (hopeless < 0 && this.bids[row + leader] <= owed) hopeless = rest;
    while (open !== 0) {
      const digit = open & -open;
      open ^= digit;
      if (this.mayEarnIfLarge(share, cell, this.add(row, digit), rest ^ digit, open, hopeless)) return true;
    }
    return false;
  }

  /** Returns the highest bidder of a row, and leaves the second highest bid in `second`. */
  private rank(row: number): number {
    const { bids } = this;
    const { bidderCount } = this.board.weights;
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
    this.second = second;
    return leader;
  }

  /** Writes the bids of a row with one more atom as the next row, and returns that. */
  private add(row: number, digit: number): number {
    const { bids } = this;
    const { bids: weights, bidderCount } = this.board.weights;
    const from = this.atomAt[31 - Math.clz32(digit)] * bidderCount;
    for (let bidder = 0; bidder < bidderCount; bidder++)
      bids[row + bidderCount + bidder] = bids[row + bidder] + weights[from + bidder];
    return row + bidderCount;
  }
}
