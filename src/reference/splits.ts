// The section "Splits".
import { must } from "./faults.js";
import { splitBy } from "./lists.js";
import type { Fact } from "./pieces.js";
import type { Mediator, Reduced } from "./reduced.js";

/** A split is named by its fact. */
export type Split = Fact;

export const numberOf = ({ mediator, index }: Split): number => mediator * 2 ** 30 + index;

function countSplits({ blocks, order, isPublic }: Mediator): number {
  if (isPublic) return 0;
  must(order !== undefined || blocks.length <= 31, "a mediator has over 31 blocks");
  return order ? blocks.length - 1 : 2 ** (blocks.length - 1) - 1;
}

export class Splits {
  readonly limitsBind: boolean;
  /** By mediator. */
  private readonly counts: number[];
  private readonly hasRanges: boolean[];
  /** By mediator and atom: the number of its block, or under ranges the position of that. */
  private readonly places: number[][];

  constructor({ mediators, maxSignals, maxSpeakers }: Reduced) {
    this.counts = mediators.map(countSplits);
    this.hasRanges = mediators.map(({ order }) => order !== undefined);
    this.places = mediators.map(({ blockOf, order }) =>
      blockOf.map((block) => order?.indexOf(block) ?? block),
    );
    const able = mediators.filter((_, mediator) => this.counts[mediator] > 0);
    this.limitsBind = able.length > maxSpeakers || able.some(({ blocks }) => blocks.length > maxSignals);
  }

  *all(): Generator<Split> {
    for (const [mediator, count] of this.counts.entries())
      for (let index = 1; index <= count; index++) yield { mediator, index };
  }

  exists({ mediator, index }: Fact): boolean {
    return mediator < this.counts.length && index >= 1 && index <= this.counts[mediator];
  }

  /** 1 for an atom in the split's side, else 0. */
  sideOf({ mediator, index }: Split, atom: number): number {
    const place = this.places[mediator][atom];
    return this.hasRanges[mediator] ? Number(place < index) : (index >> place) & 1;
  }

  cuts(split: Split, set: number[]): boolean {
    const first = this.sideOf(split, set[0]);
    return set.some((atom) => this.sideOf(split, atom) !== first);
  }

  /**
   * Whether a split cuts one of the sets. It is asked of very many, so each set is turned into its blocks first.
   * Under ranges there may be more blocks than a number has bits.
   */
  cutTest(sets: number[][]): (split: Split) => boolean {
    const blockSets = this.places.map((places) =>
      Int32Array.from(sets.map((set) => set.reduce((blocks, atom) => blocks | (1 << places[atom]), 0))),
    );
    return (split) => {
      if (this.hasRanges[split.mediator]) return sets.some((set) => this.cuts(split, set));
      const own = blockSets[split.mediator];
      for (let place = 0; place < own.length; place++)
        if (own[place] & split.index && own[place] & ~split.index) return true;
      return false;
    };
  }

  piecesOf(split: Split, set: number[]): number[][] {
    return splitBy(set, (atom) => this.sideOf(split, atom));
  }
}
