// Whether a node's profiles above the floor would all make a split that it has refused. Below the optimum, the bound
// alone cannot tell: it stays high in every node that could still be refined to a good partition met elsewhere.
import { type AtomSet, atomsIn, holds, isCut } from "../../bounds/central/atom-sets.js";
import { MAX_ATOMS } from "../../bounds/central/short-weights.js";

type PairTest = (one: number, other: number) => boolean;

export class ForcedSplits {
  work = 0;
  /** The sides of the splits that the branchings above the node have refused. */
  readonly sides: AtomSet[] = [];
  private assumed: readonly AtomSet[] | undefined;
  private readonly isParted = new Uint8Array(MAX_ATOMS * MAX_ATOMS);

  /** `findAssumed` gives the sides that the assumptions refuse. Most proofs never need them. */
  constructor(private readonly findAssumed: () => readonly AtomSet[]) {}

  /** Whether one of the `most` latest refused splits separates, within the cells, only pairs that must part. */
  isAnyForced(cells: readonly AtomSet[], mustPart: PairTest, most: number): boolean {
    const { sides } = this;
    const assumed = (this.assumed ??= this.findAssumed());
    const loose: [number, number][] = [];
    this.isParted.fill(0);
    for (let back = 1; back <= Math.min(most, sides.length + assumed.length); back++) {
      const side = sides.at(-back) ?? assumed[assumed.length + sides.length - back];
      const { low, high } = side;
      this.work += 6;
      if (loose.some(([one, other]) => holds(low, high, one) !== holds(low, high, other))) continue;
      const pair = this.findLoosePair(cells, side, mustPart);
      if (!pair) return true;
      loose.push(pair);
    }
    return false;
  }

  /** Two atoms of a cell, on different sides, that may stay together. */
  private findLoosePair(
    cells: readonly AtomSet[],
    { low, high }: AtomSet,
    mustPart: PairTest,
  ): [number, number] | undefined {
    for (const cell of cells) {
      if (!isCut(cell, low, high)) continue;
      const outside = atomsIn({ low: cell.low & ~low, high: cell.high & ~high });
      for (const inner of atomsIn({ low: cell.low & low, high: cell.high & high })) {
        this.work += 10 + outside.length;
        for (const outer of outside) {
          const [one, other] = [Math.max(inner, outer), Math.min(inner, outer)];
          if (this.isParted[one * MAX_ATOMS + other] === 0 && !mustPart(one, other)) return [one, other];
          this.isParted[one * MAX_ATOMS + other] = 1;
        }
      }
    }
    return undefined;
  }
}
