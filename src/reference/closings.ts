import type { Layout } from "./group-cells.js";
import { type Lemma, TICKS, groupsAbove } from "./group-search.js";
import { bigSum, largest } from "./lists.js";
import { revenueOf } from "./reduced.js";

/** A group of long blocks, as the sum of 2^i over them. It earns `exact` units, and is `short` of its fee and prices. */
interface Group {
  set: bigint;
  exact: bigint;
  short: number;
}

/** The larger of `floor` and the most that a long report earns on the lemma's cells, in exact units. */
export function closingValue(on: Layout, lemma: Lemma, floor: bigint): bigint {
  let most = floor;
  /** A report that earns more than `most` has more than `most / D` rounded weights, so it is at most this far short. */
  const slack = (): number => lemma.total - TICKS * (Number(most / on.divisor) + 1);
  if (slack() < 0) return most;

  const pieces = lemma.cells.map(on.pieces);
  const listed = new Map<bigint, Group>();
  for (const { blocks, profit } of groupsAbove(lemma, lemma.fee - slack() - 1)) {
    const set = bigSum(blocks.map((block) => 1n << BigInt(block)));
    const parts = pieces.map((cell) => blocks.flatMap((block) => cell[block]));
    listed.set(set, { set, exact: revenueOf(on.weights, parts), short: lemma.fee - profit });
  }

  /** Tries every way to cut `open` into `groups`, which all lie within it, and are sorted by how short they are. */
  function extend(open: bigint, groups: Group[], partsLeft: number, earned: bigint, short: number): void {
    if (open === 0n) most = largest([most, earned]);
    if (partsLeft === 0 || groups.reduce((all, { set }) => all | set, 0n) !== open) return;
    const lowest = open & -open;
    for (const group of groups.filter(({ set }) => set & lowest)) {
      const room = slack() - short - group.short;
      if (room < 0) return;
      const fitting = groups.filter((other) => other.short <= room && !(other.set & group.set));
      extend(open - group.set, fitting, partsLeft - 1, earned + group.exact, short + group.short);
    }
  }
  const bestFirst = [...listed.values()].sort((a, b) => a.short - b.short);
  extend((1n << BigInt(on.long.length)) - 1n, bestFirst, on.capacity, 0n, 0);
  return most;
}
