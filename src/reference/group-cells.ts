import { must } from "./faults.js";
import { jointParts, labelsOf, range, sum } from "./lists.js";
import type { Atoms } from "./reduced.js";
import { type Rounding, roundedBids } from "./rounding.js";

/** "Cells" of the rule `groups`, for one case. */
export interface Layout extends Rounding {
  long: Atoms[];
  capacity: number;
  /** For each short mediator, where its mask lies in the number of a cell. */
  fields: { shift: number; width: number; isPublic?: boolean }[];
  cellCount: number;
  /** The atoms of a cell, by long block. */
  pieces: (cell: number) => Atoms[];
  /** Their rounded bids, by long block, then by bidder. */
  bids: (cell: number) => number[][];
}

export function layOut(on: Rounding, speakers: number[], short: number[]): Layout {
  const { atoms, mediators, maxSignals, weights } = on;
  const others = speakers.filter((speaker) => !short.includes(speaker));
  must(others.length + short.length === speakers.length, "the short mediators must be different speakers");
  const long = jointParts(
    atoms.length,
    others.map((mediator) => mediators[mediator].blockOf),
  );
  const capacity = others.reduce(
    (product, mediator) =>
      mediators[mediator].isPublic ? long.length : Math.min(long.length, product * maxSignals),
    1,
  );

  const widths = short.map((mediator) => mediators[mediator].blocks.length);
  const fields = widths.map((width, i) => ({
    width,
    shift: sum(widths.slice(i + 1)),
    isPublic: mediators[short[i]].isPublic,
  }));
  const cellCount = 2 ** sum(widths);
  must(sum(widths) <= 22 && cellCount * long.length * weights.length <= 2 ** 30, "there are too many cells");

  /** The sort is stable, so equal blocks stay in the order of their numbers. */
  const heft = (block: Atoms): number => sum(roundedBids(on, block));
  const ranks = short.map((mediator) =>
    labelsOf(mediators[mediator].blocks.toSorted((a, b) => heft(b) - heft(a))),
  );
  /** An atom has one bit in each mask, and lies in the cells that have all of them. */
  const bits = atoms.map((atom) =>
    sum(range(short.length).map((i) => 1 << (fields[i].shift + ranks[i][atom]))),
  );
  const pieces = (cell: number): Atoms[] =>
    long.map((block) => block.filter((atom) => (cell & bits[atom]) === bits[atom]));
  const bids = (cell: number): number[][] => pieces(cell).map((piece) => roundedBids(on, piece));
  return { ...on, long, capacity, fields, cellCount, pieces, bids };
}
