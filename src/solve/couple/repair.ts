// Makes any prices true: the checker's search, but where it would refute them, they are raised on the spot.
// Raising a price keeps every node that is closed already closed, so one pass is enough.
import { type GroupQuestion, GroupSearch } from "../../bounds/group-search.js";

/** A group that earned more than its price. Light blocks may be in it in part. */
export type OnGroup = (blocks: readonly number[], shares: readonly number[], blends?: Float64Array) => void;

/** Changes the question's prices in place. */
export class Repair extends GroupSearch {
  /** Only the heaviest `whole` blocks are branched on to the end. For the rest, the blends have to do. */
  constructor(
    question: GroupQuestion,
    private readonly whole: number,
    spend: (work: number) => void,
    private readonly onViolation: OnGroup,
  ) {
    super(question, spend);
  }

  protected override found(group: Int32Array, profit: number): void {
    const blocks = Array.from(group);
    this.onViolation(
      blocks,
      blocks.map(() => 1),
    );
    this.raise(blocks, blocks.length, profit - this.question.floor);
  }

  protected override settles(count: number, bound: number): boolean {
    const multipliers = this.multipliers[this.cellCount];
    const split = multipliers.firstSplitPosition();
    if (split >= 0 && this.undecided[split] < this.whole) return false;
    const blocks = Array.from(this.taken.subarray(0, this.takenCount));
    const shares = blocks.map(() => 1);
    for (let position = 0; position < count; position++) {
      const block = this.undecided[position];
      const share = multipliers.shareOf(block);
      if (share < 1e-6 && this.term[block] <= 0) continue;
      blocks.push(block);
      shares.push(share);
    }
    if (blocks.length > 0) this.onViolation(blocks, shares, this.lambda);
    this.raise(blocks, this.takenCount, bound - this.question.floor);
    return true;
  }

  /** Takes `amount` off the node's bound. An undecided block can give no more than its term. */
  private raise(blocks: readonly number[], takenCount: number, amount: number): void {
    const { market, prices } = this.question;
    const room = blocks.map((block, index) =>
      index < takenCount ? market.mass[block] : Math.max(0, this.term[block]),
    );
    const share = amount / room.reduce((sum, value) => sum + value, 0);
    blocks.forEach((block, index) => {
      const rise = share * room[index];
      prices[block] += rise;
      for (let depth = 0; depth <= this.cellCount; depth++) {
        this.gain[depth][block] -= rise;
        if (index < takenCount && (depth === this.cellCount || index < this.takenBefore[depth + 1]))
          this.takenGain[depth] -= rise;
      }
    });
    for (const multipliers of this.multipliers) multipliers.reset(multipliers.lambda);
    this.spend(200 + 20 * blocks.length * this.cellCount);
  }
}
