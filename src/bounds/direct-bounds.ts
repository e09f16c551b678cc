// Bounds on what one cell can earn that need no proof: the checker computes them outright.
import { type Labels, listParts } from "../core/partition.js";
import { BoundMemo } from "./bound-memo.js";
import { type Blocks, type Kernels, emptyBlocks, gatherBids } from "./kernels.js";
import type { Rounding } from "./rounding.js";
import type { Stage } from "./stage.js";
import { BELOW_ANY_BID, tableWork } from "./tables.js";

/** The best partition of single atoms is the same at every stage, so it has one tag in the memo. */
const ANY_STAGE = 1;
/** A table over fewer classes is computed faster than it is looked up. */
const MEMO_CLASSES = 5;

export class DirectBounds {
  work = 0;
  /** The atoms that were last asked about, with their classes as blocks. */
  private readonly classes: Blocks;
  private readonly blockOfClass: Int32Array;
  private readonly bids: Int32Array;
  private readonly lossWithout: Int32Array;
  private readonly oneClass: Labels;
  private readonly largestBlock: readonly number[];
  private readonly memo: BoundMemo;

  constructor(
    private readonly rounding: Rounding,
    private readonly kernels: Kernels,
    private readonly tableLimit: number,
    private readonly maxSignals: number,
  ) {
    const { weights, knowledge } = rounding.problem;
    this.classes = emptyBlocks(rounding);
    this.blockOfClass = new Int32Array(weights.length).fill(-1);
    this.bids = new Int32Array(rounding.weights.length);
    this.lossWithout = new Int32Array(rounding.bidderCount);
    this.oneClass = new Int32Array(weights.length);
    this.largestBlock = knowledge.map((blocks) => {
      const sizes = listParts(blocks).map((block) => block.length);
      return sizes.reduce((largest, size, block) => (size > sizes[largest] ? block : largest), 0);
    });
    this.memo = new BoundMemo(weights.length);
  }

  /** For the first `size` of `atoms`: the best partition of their classes if those are few, or a looser bound. */
  bound(atoms: readonly number[], size: number, stage: Stage): number {
    const { memo } = this;
    const classes = this.classify(atoms, size, stage.classes);
    const maxParts = stage.isLast ? this.maxSignals : Infinity;
    if (classes.blockCount > this.tableLimit) {
      return (
        memo.find(classes, ANY_STAGE + 1 + stage.id) ?? memo.store(this.loosely(atoms.slice(0, size), stage))
      );
    }
    if (classes.blockCount < MEMO_CLASSES) return this.kernels.bestOfBlocks(classes, maxParts);
    const tag = classes.blockCount === size && maxParts >= size ? ANY_STAGE : ANY_STAGE + 1 + stage.id;
    return memo.find(classes, tag) ?? memo.store(this.tabulate(classes, maxParts));
  }

  private tabulate(classes: Blocks, maxParts: number): number {
    this.work += tableWork(classes.blockCount, this.rounding.bidderCount);
    return this.kernels.bestOfBlocks(classes, maxParts);
  }

  /** For a cell of any size. */
  loosely(atoms: readonly number[], { classes, mediators }: Stage): number {
    const ceiling = this.byCeiling(atoms, classes);
    if (this.rounding.shifted) return ceiling;
    // At most one part meets the largest block of every mediator. Each other part lies outside the
    // largest block of some mediator. Without negative weights, a part earns less than a set around it.
    let bound = this.byCeiling(atoms, this.oneClass);
    for (let index = 0; index < mediators.length && bound < ceiling; index++) {
      const blocks = this.rounding.problem.knowledge[mediators[index]];
      const largest = this.largestBlock[mediators[index]];
      const field = atoms.filter((atom) => blocks[atom] !== largest);
      bound += this.byCeiling(field, classes);
    }
    return Math.min(bound, ceiling);
  }

  /** Leave out any one bidder: no price exceeds the highest of the other bids. Exact for one class. */
  private byCeiling(atoms: readonly number[], labels: Labels): number {
    const { bidderCount } = this.rounding;
    const classes = this.classify(atoms, atoms.length, labels);
    this.work += 20 + atoms.length * (4 + bidderCount);
    const bids = gatherBids(classes, this.bids);
    const lossWithout = this.lossWithout.fill(0);
    let total = 0;
    let largestLoss = 0;
    for (let row = 0; row < classes.blockCount * bidderCount; row += bidderCount) {
      let leader = 0;
      let second = BELOW_ANY_BID;
      for (let bidder = 1; bidder < bidderCount; bidder++) {
        second = Math.max(second, Math.min(bids[row + leader], bids[row + bidder]));
        if (bids[row + bidder] > bids[row + leader]) leader = bidder;
      }
      largestLoss = Math.max(largestLoss, (lossWithout[leader] += bids[row + leader] - second));
      total += bids[row + leader];
    }
    return total - largestLoss;
  }

  /** Numbers the classes that the atoms meet. The result is valid until the next call. */
  private classify(atoms: readonly number[], size: number, labels: Labels): Blocks {
    const { classes, blockOfClass } = this;
    let count = 0;
    for (let index = 0; index < size; index++) {
      const label = labels[atoms[index]];
      if (blockOfClass[label] < 0) blockOfClass[label] = count++;
      classes.atoms[index] = atoms[index];
      classes.blocks[index] = blockOfClass[label];
    }
    for (let index = 0; index < size; index++) blockOfClass[labels[atoms[index]]] = -1;
    classes.size = size;
    classes.blockCount = count;
    return classes;
  }
}
