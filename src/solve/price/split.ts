// Where to branch: a block, and a set of slots that it is either kept to or kept from.
import type { Places, SlotProblem } from "../../bounds/slots.js";
import type { MasterSolution } from "./master.js";

export interface Split {
  readonly block: number;
  /** The side to try first. */
  readonly slots: readonly number[];
}

/** By block, how much of it the relaxation puts in each slot that may still take it. */
export function sharesOf(places: Places, solution: MasterSolution | undefined): Map<number, number>[] {
  const shares = Array.from(places.options, () => new Map<number, number>());
  solution?.basis.forEach(({ rows, slot }, index) => {
    const amount = solution.amounts[index];
    for (const block of slot < 0 || amount < 1e-5 ? [] : rows) {
      if (block < shares.length && places.allows(slot, block))
        shares[block].set(slot, (shares[block].get(slot) ?? 0) + amount);
    }
  });
  return shares;
}

/**
 * Splits the weightiest block that the relaxation divides. Where it can, it asks which pair of bidders
 * leads in one cell, as many slots share the answer and would otherwise stand in for each other.
 */
export function chooseSplit(
  { slots, bids }: SlotProblem,
  places: Places,
  shares: readonly ReadonlyMap<number, number>[],
  spread: Float64Array,
): Split {
  const questions: ((slot: number) => string | number)[] = [
    ...bids.map((_, cell) => (slot: number) => slots[slot].pairs[cell].join()),
    (slot) => slot,
  ];
  let best = { score: -1, block: 0, isAsked: (slot: number): boolean => slot === 0, share: 1 };
  shares.forEach((shareOfSlot, block) => {
    if (places.options[block] < 2) return;
    if (shareOfSlot.size < 2) {
      const [[only, share] = [places.slotsOf(block)[0], 0]] = shareOfSlot;
      const score = 1e-9 * spread[block] * (1.01 - share);
      if (score > best.score) best = { score, block, isAsked: (slot) => slot === only, share: 1 };
      return;
    }
    questions.forEach((question, index) => {
      const shareOfAnswer = new Map<string | number, number>();
      for (const [slot, share] of shareOfSlot)
        shareOfAnswer.set(question(slot), (shareOfAnswer.get(question(slot)) ?? 0) + share);
      if (shareOfAnswer.size < 2) return;
      for (const [answer, share] of shareOfAnswer) {
        const score =
          (spread[block] + 1) * Math.max(1e-6, Math.min(share, 1 - share)) * (index < bids.length ? 1 : 0.01);
        if (score > best.score) best = { score, block, isAsked: (slot) => question(slot) === answer, share };
      }
    });
  });
  return {
    block: best.block,
    slots: places.slotsOf(best.block).filter((slot) => best.isAsked(slot) === best.share >= 0.5),
  };
}
