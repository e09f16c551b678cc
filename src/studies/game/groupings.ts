// The best ways to group blocks when each group has a value of its own. A set of blocks is a bit mask.
import type { Labels } from "../../core/partition.js";
import { bitLength } from "../../core/rational.js";

/** Doubles add integers of this many bits without error. */
const EXACT_BITS = 52;

export class BestGroupings {
  /** The largest total value of a grouping of all the blocks. */
  readonly total: bigint;
  private readonly best: bigint[];
  /** For each set met so far, the groups that hold its lowest block in some best grouping of it. */
  private readonly openings = new Map<number, number[]>();

  /** `values` holds a non-negative value for every set of the blocks, and 0 for the empty one. */
  constructor(private readonly values: readonly bigint[]) {
    this.best = bestTotals(values);
    this.total = this.best[values.length - 1];
  }

  /** Every best grouping, once, as the group of each block. The single group comes first if it is one. */
  *all(): Generator<Labels> {
    yield* this.complete(new Int32Array(Math.log2(this.values.length)), this.values.length - 1, 0);
  }

  private *complete(groupOfBlock: Labels, left: number, group: number): Generator<Labels> {
    if (left === 0) return yield groupOfBlock.slice();
    for (const members of this.openingsOf(left)) {
      for (let block = 0; members >> block; block++) if ((members >> block) & 1) groupOfBlock[block] = group;
      yield* this.complete(groupOfBlock, left ^ members, group + 1);
    }
  }

  private openingsOf(set: number): number[] {
    let groups = this.openings.get(set);
    if (groups) return groups;
    this.openings.set(set, (groups = []));
    const others = set & (set - 1);
    for (let left = 0; ; left = (left - others) & others) {
      if (this.values[set ^ left] + this.best[left] === this.best[set]) groups.push(set ^ left);
      if (left === others) return groups;
    }
  }
}

/** The subset DP. The first group takes block 0, so only the full set and those without it are solved. */
function bestTotals(values: readonly bigint[]): bigint[] {
  const full = values.length - 1;
  // Doubles hold the leading bits, and turn away every candidate that cannot win. BigInt decides the rest.
  const largest = values.reduce((most, value) => (value > most ? value : most));
  const shift = BigInt(Math.max(0, bitLength(largest * BigInt(Math.log2(values.length))) - EXACT_BITS));
  const droppedBits = shift === 0n ? 0 : 2;
  const roughValues = new Float64Array(values.length);
  values.forEach((value, set) => (roughValues[set] = Number(value >> shift)));
  const roughBest = new Float64Array(values.length);
  const best = new Array<bigint>(values.length).fill(0n);

  const solve = (set: number): void => {
    const others = set & (set - 1);
    let [total, rough] = [values[set], roughValues[set]];
    for (let left = others; left > 0; left = (left - 1) & others) {
      if (roughValues[set ^ left] + roughBest[left] + droppedBits <= rough) continue;
      const candidate = values[set ^ left] + best[left];
      if (candidate > total) [total, rough] = [candidate, Number(candidate >> shift)];
    }
    [best[set], roughBest[set]] = [total, rough];
  };
  for (let set = 2; set < full; set += 2) solve(set);
  solve(full);
  return best;
}
