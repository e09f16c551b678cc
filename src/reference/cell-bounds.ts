import { largest, least, secondLargest, splitBy, sum } from "./lists.js";
import type { Atoms } from "./reduced.js";
import { type Rounded, roundedBids } from "./rounding.js";
import type { Stage } from "./stages.js";
import { bestPartition, secondBidTable } from "./subsets.js";

const classesOf = (set: Atoms, stage: Stage): Atoms[] => splitBy(set, (atom) => stage.classOf[atom]);

function ceiling(on: Rounded, set: Atoms, stage: Stage): number {
  const sums = on.r.map(() => 0);
  for (const members of classesOf(set, stage)) {
    const bids = roundedBids(on, members);
    const [highest, second] = [largest(bids), secondLargest(bids)];
    bids.forEach((bid, leftOut) => (sums[leftOut] += bid === highest ? second : highest));
  }
  return least(sums);
}

export function loose(on: Rounded, cell: Atoms, stage: Stage): number {
  if (on.hasBaseline) return ceiling(on, cell, stage);
  const outside = stage.list.map((mediator) => {
    const { blocks, blockOf } = on.mediators[mediator];
    const sizes = blocks.map((block) => block.length);
    const largestBlock = sizes.indexOf(largest(sizes));
    return ceiling(
      on,
      cell.filter((atom) => blockOf[atom] !== largestBlock),
      stage,
    );
  });
  return Math.min(ceiling(on, cell, stage), secondLargest(roundedBids(on, cell)) + sum(outside));
}

/** Cases 2 and 3 of `separate`. */
export function withoutLemma(on: Rounded, cell: Atoms, stage: Stage, tableLimit: number): number {
  const classes = classesOf(cell, stage);
  if (classes.length > tableLimit) return loose(on, cell, stage);
  const values = secondBidTable<number>(
    classes.map((members) => roundedBids(on, members)),
    0,
  );
  return bestPartition(values, stage.isLast ? on.maxSignals : Infinity);
}
