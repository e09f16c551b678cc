// Which mediators the rule "groups" should search, and which it should price.
import { MAX_CELL_BITS } from "../../bounds/cell-grid.js";
import { countParts, refine } from "../../core/partition.js";
import { speakerSets } from "../../proof/groups/rule.js";
import type { Task } from "../engine.js";

export interface Casting {
  /** One for each set of speakers, or just one. */
  readonly shortLists: readonly (readonly number[])[];
  /** Whether each case has one long mediator at most. Several are joined, and the bound then stays loose. */
  readonly isTight: boolean;
  /** Cells × long blocks × bidders, over all cases. The first bounds take about a step of work for each. */
  readonly bids: number;
}

/** The first bounds take about a second for this many. */
const MAX_BIDS = 4e8;
/** Each walk partitions a short mediator's blocks, in about 3^blocks steps. */
const MAX_SHORT_BLOCKS = 17;

export function castRoles({ problem, limits }: Task): Casting {
  const { knowledge, weights, bidderCount } = problem;
  const sets = speakerSets(problem, limits) ?? speakerSets(problem, {}) ?? [];
  const sizes = knowledge.map(countParts);
  const isPublic = (mediator: number): boolean => limits.public?.includes(mediator) ?? false;
  const mostBlocks = (limits.maxSignals ?? Infinity) <= 2 ? MAX_CELL_BITS : MAX_SHORT_BLOCKS;
  let bids = 0;
  const shortLists = sets.map((speakers) => {
    // A public mediator that is priced would be free to merge its blocks.
    const ranked = speakers.toSorted(
      (a, b) => Number(isPublic(b)) - Number(isPublic(a)) || sizes[a] - sizes[b],
    );
    for (let count = Math.max(0, Math.min(ranked.length - 1, MAX_CELL_BITS / 2)); ; count--) {
      const short = ranked.slice(0, count);
      const bits = short.reduce((sum, mediator) => sum + sizes[mediator], 0);
      if (bits > MAX_CELL_BITS || short.some((mediator) => sizes[mediator] > mostBlocks)) continue;
      const long = refine(
        weights.length,
        ranked.slice(count).map((mediator) => knowledge[mediator]),
      );
      const own = 2 ** bits * countParts(long) * bidderCount;
      if (count > 0 && own * sets.length > MAX_BIDS) continue;
      bids += own;
      return short;
    }
  });
  const heedsLimit = sets.every(
    (set) => set.filter((mediator) => !isPublic(mediator)).length <= (limits.maxSpeakers ?? Infinity),
  );
  return {
    shortLists,
    bids,
    isTight:
      heedsLimit &&
      (limits.public ?? []).every(
        (mediator) => sizes[mediator] < 2 || shortLists.every((short) => short.includes(mediator)),
      ) &&
      sets.every(({ length }, index) => length <= shortLists[index].length + 1),
  };
}
