import { must, wellFormed } from "./faults.js";
import type { Layout } from "./group-cells.js";
import { type Lemma, TICKS, groupsAbove } from "./group-search.js";
import { largest, sum } from "./lists.js";
import { listOf, only, optional, whole } from "./shapes.js";

export const lemmaShape = only({
  fee: whole,
  prices: listOf(whole),
  cell: optional(whole),
  of: optional(listOf(whole)),
});

/** "Lemmas and closings": the lemmas of a case, checked in order, as each may lean on those before it. */
export function checkLemmas(on: Layout, written: ReturnType<typeof lemmaShape>[]): Lemma[] {
  const lemmas: Lemma[] = [];
  for (const [index, { fee, prices, cell, of }] of written.entries()) {
    const name = `lemma ${index}`;
    wellFormed((cell === undefined) !== (of === undefined), `${name} must have one of cell and of`);
    must(
      !of || (of.length >= 2 && largest(of) < index),
      `${name} must be made of two or more earlier lemmas`,
    );
    const parts = (of ?? []).map((part) => lemmas[part]);
    const cells = cell === undefined ? parts.flatMap((part) => part.cells) : [cell];
    must(
      cells.length <= 64 && largest(cells) < on.cellCount,
      `${name} has over 64 cells, or one that does not exist`,
    );
    must(prices.length === on.long.length, `${name} must have a price for each long block`);
    const bids = cell === undefined ? parts.flatMap((part) => part.bids) : [on.bids(cell)];
    /** No rounding brings a total past 2^53 back down. */
    const [total, mass] = [sum(prices) + fee * on.capacity, sum(bids.flat().map(largest))];
    must(mass <= 2 ** 30 && total <= TICKS * mass, `${name} has too large a mass or total`);
    const lemma = { fee, prices, parts, cells, bids, total, bound: Math.floor(total / TICKS) };
    must(groupsAbove(lemma, fee).next().done === true, `a group earns more than ${name} allows`);
    lemmas.push(lemma);
  }
  return lemmas;
}
