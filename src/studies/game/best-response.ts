// A mediator is paid its expected gain on joining a random coalition of the others. That gain is a sum
// over the coalition's cells and over the mediator's own groups of blocks, so a subset DP maximises it.
// What one group earns does not depend on the others, and all best groupings take about 3^blocks / 6 steps.
import { type Labels, countParts } from "../../core/partition.js";
import type { Problem } from "../../core/problem.js";
import { type Profile, speaks } from "../../core/profile.js";
import { Rational } from "../../core/rational.js";
import { secondPrice, sumBids } from "../../core/revenue.js";
import { type Cell, Cells, isSplitBy } from "./cells.js";
import { orderChances } from "./coalitions.js";
import { BestGroupings } from "./groupings.js";

export interface BestResponses {
  /** In units of weight. */
  readonly payment: Rational;
  /** Every report that is paid this much, on atoms. Silence comes first if it is one of them. */
  reports(): Generator<Labels>;
}

interface LikelyCell {
  readonly cell: Cell;
  /** Scaled to an integer. */
  chance: bigint;
}

export class Responder {
  readonly cells: Cells;

  constructor(private readonly problem: Problem) {
    this.cells = new Cells(problem.weights);
  }

  /** The best that a mediator can do against the others' reports. Its own in `profile` is ignored. */
  bestResponses(profile: Profile, mediator: number): BestResponses {
    const blocks = this.problem.knowledge[mediator];
    const others = profile.filter((report, other) => other !== mediator && speaks(report));
    const { likely, scale } = this.cellsMet(others, blocks);
    const values = new Array<bigint>(2 ** countParts(blocks)).fill(0n);
    for (const met of likely) this.addGroupValues(values, met, blocks);
    const groupings = new BestGroupings(values);
    return {
      payment: Rational.of(groupings.total - values[values.length - 1], scale),
      *reports() {
        for (const groups of groupings.all()) yield blocks.map((block) => groups[block]);
      },
    };
  }

  /** The cells that the mediator could split, each with the chance that it finds that cell on joining. */
  private cellsMet(others: Profile, blocks: Labels): { likely: LikelyCell[]; scale: bigint } {
    const { chances, scale } = orderChances(others.length + 1);
    const likely = new Map<string, LikelyCell>();
    const unfold = (cell: Cell, first: number, joined: number, absent: number): void => {
      if (!isSplitBy(cell, blocks)) return;
      for (let other = first; other < others.length; other++) {
        const parts = this.cells.split(cell, others[other]);
        if (!parts) continue;
        for (const part of parts) unfold(part, other + 1, joined + 1, absent);
        absent++;
      }
      const key = cell.atoms.join();
      const known = likely.get(key);
      if (known) known.chance += chances[joined][absent];
      else likely.set(key, { cell, chance: chances[joined][absent] });
    };
    unfold(this.cells.whole, 0, 0, 0);
    return { likely: [...likely.values()], scale };
  }

  /** Adds, for every set of blocks, the cell's chance times what its atoms in those blocks earn together. */
  private addGroupValues(values: bigint[], { cell, chance }: LikelyCell, blocks: Labels): void {
    const atomsOfBlock: number[][] = [];
    for (const atom of cell.atoms) (atomsOfBlock[blocks[atom]] ??= []).push(atom);
    const pieces = atomsOfBlock.flatMap((atoms, block) => ({
      bit: 1 << block,
      bids: sumBids(this.problem.weights, atoms),
    }));
    const untouched = pieces.reduce((set, { bit }) => set ^ bit, values.length - 1);

    const extend = (set: number, bids: readonly bigint[], first: number): void => {
      for (let next = first; next < pieces.length; next++) {
        const grown = set | pieces[next].bit;
        const grownBids = pieces[next].bids.map((bid, bidder) => bid + bids[bidder]);
        const value = chance * secondPrice(grownBids);
        for (let extra = untouched; value > 0n; extra = (extra - 1) & untouched) {
          values[grown | extra] += value;
          if (extra === 0) break;
        }
        extend(grown, grownBids, next + 1);
      }
    };
    extend(0, new Array<bigint>(this.problem.bidderCount).fill(0n), 0);
  }
}
