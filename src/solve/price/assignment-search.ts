// Good assignments of blocks to slots, by simulated annealing from the relaxation's rounded answer.
import { Random } from "../../core/random.js";
import type { SlotProblem } from "../../bounds/slots.js";

export interface Assignment {
  readonly slotOfBlock: Int32Array;
  readonly value: number;
}

export class AssignmentSearch {
  private readonly random = new Random(1);
  private readonly width: number;
  /** By slot, the bids of its two bidders in each cell, and their sums over its blocks. */
  private readonly bidsOfSlot: (Float64Array[] | undefined)[];
  private readonly sums: Float64Array;
  private readonly sizes: Int32Array;
  private countedInUse = 0;

  constructor(private readonly problem: SlotProblem) {
    this.width = 2 * problem.bids.length;
    this.bidsOfSlot = new Array<undefined>(problem.slots.length);
    this.sums = new Float64Array(problem.slots.length * this.width);
    this.sizes = new Int32Array(problem.slots.length);
  }

  /**
   * `options` lists the slots that each block may take, and `start` picks one. The result is the best
   * assignment met that keeps to the capacity.
   */
  anneal(
    options: readonly (readonly number[])[],
    start: Int32Array,
    moves: number,
    heat: number,
  ): Assignment | undefined {
    const { random, problem } = this;
    const slotOfBlock = start.slice();
    const movable = [...options.keys()].filter((block) => options[block].length > 1);
    const overuse = (): number => Math.max(0, this.countedInUse - problem.capacity);
    let value = slotOfBlock.reduce((sum, slot, block) => sum + this.shift(block, slot, 1), 0);
    let best = overuse() === 0 ? { slotOfBlock: slotOfBlock.slice(), value } : undefined;
    const move = (block: number, slot: number): void => {
      value += this.shift(block, slotOfBlock[block], -1) + this.shift(block, slot, 1);
      slotOfBlock[block] = slot;
    };
    for (let turn = movable.length > 0 ? moves : 0; turn > 0; turn--) {
      const [valueBefore, overuseBefore] = [value, overuse()];
      const block = movable[random.next() % movable.length];
      const from = slotOfBlock[block];
      const to = options[block][random.next() % options[block].length];
      if (to === from) continue;
      // Half the moves are answered by one out of the same slot, which is how two bids stay in balance.
      let second = -1;
      if (turn % 2 === 0 && this.sizes[to] > 0) {
        const offset = random.next() % movable.length;
        for (let step = 0; step < movable.length && second < 0; step++) {
          const other = movable[(offset + step) % movable.length];
          if (slotOfBlock[other] === to) second = other;
        }
      }
      move(block, to);
      if (second >= 0)
        move(
          second,
          options[second].includes(from) && turn % 4 === 0
            ? from
            : options[second][random.next() % options[second].length],
        );
      const allowance = heat * (turn / moves) * ((random.next() % 1024) / 1024) ** 2;
      if (overuse() > overuseBefore || (overuse() === overuseBefore && value < valueBefore - allowance)) {
        if (second >= 0) move(second, to);
        move(block, from);
      } else if (overuse() === 0 && value > (best?.value ?? -Infinity))
        best = { slotOfBlock: slotOfBlock.slice(), value };
    }
    slotOfBlock.forEach((slot, block) => this.shift(block, slot, -1));
    return best;
  }

  /** Adds a block to a slot or takes it out, and returns the change in what the slot earns. */
  private shift(block: number, slot: number, sign: 1 | -1): number {
    const { sums, width, problem } = this;
    const bids = (this.bidsOfSlot[slot] ??= problem.slots[slot].pairs.flatMap((pair, cell) =>
      pair.map((bidder) => problem.bids[cell][bidder]),
    ));
    let change = 0;
    for (let index = 0, at = slot * width; index < width; index += 2, at += 2) {
      change -= Math.min(sums[at], sums[at + 1]);
      change += Math.min(
        (sums[at] += sign * bids[index][block]),
        (sums[at + 1] += sign * bids[index + 1][block]),
      );
    }
    this.sizes[slot] += sign;
    if (problem.slots[slot].counted && this.sizes[slot] === Math.max(0, sign)) this.countedInUse += sign;
    return change;
  }
}
