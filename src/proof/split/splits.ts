// The splits that the mediators can make, and their numbers. A split cuts a mediator's blocks in two.
import { type AtomSet, setOf } from "../../bounds/central/atom-sets.js";
import { readFact } from "../../core/assumptions.js";
import type { Constraints } from "../../core/constraints.js";
import { countParts } from "../../core/partition.js";
import type { Problem } from "../../core/problem.js";
import { ensure } from "../../core/rejection.js";

/** A mediator with one more would have over a thousand million splits. */
export const MAX_SPLIT_BLOCKS = 31;

export interface Splitter {
  /** By atom, in the proof's order: its block, or under ranges the position of that block. */
  readonly blocks: Int32Array;
  readonly blockCount: number;
  /** Split `i` then has the first `i` positions on one side, and otherwise the blocks of the binary digits of `i`. */
  readonly isRanged: boolean;
  /** Its splits are numbered from 1 to this. */
  readonly splitCount: number;
}

/** One for each mediator. A public mediator has no choice, and so no splits. */
export function splittersOf(
  { knowledge }: Problem,
  limits: Constraints,
  order: readonly number[],
): Splitter[] {
  return knowledge.map((known, mediator) => {
    const ranges = limits.ranges?.find((entry) => entry.mediator === mediator);
    const blocks = Int32Array.from(order, (atom) => (ranges?.positions ?? known)[atom]);
    const blockCount = countParts(blocks);
    const possible = ranges ? blockCount - 1 : 2 ** (blockCount - 1) - 1;
    const splitCount = limits.public?.includes(mediator) ? 0 : possible;
    return { blocks, blockCount, isRanged: ranges !== undefined, splitCount };
  });
}

export function blockSetsOf({ blocks, blockCount }: Splitter): AtomSet[] {
  return Array.from({ length: blockCount }, (_, block) =>
    setOf([...blocks.keys()].filter((atom) => blocks[atom] === block)),
  );
}

export function sideOf({ blocks, isRanged }: Splitter, index: number): AtomSet {
  const isInside = (block: number): boolean => (isRanged ? block < index : ((index >> block) & 1) === 1);
  return setOf([...blocks.keys()].filter((atom) => isInside(blocks[atom])));
}

/** Throws a Rejection if the fact names no split. */
export function readSplit(splitters: readonly Splitter[], fact: number): { mediator: number; index: number } {
  const { mediator, index } = readFact(fact);
  ensure(
    mediator < splitters.length && index >= 1 && index <= splitters[mediator].splitCount,
    `${fact} is not a split`,
  );
  return { mediator, index };
}

/** Whether a limit rules out some profile. Only then does it matter which mediator makes a split. */
export function limitsBind(splitters: readonly Splitter[], limits: Constraints): boolean {
  const { maxSignals = Infinity, maxSpeakers = Infinity } = limits;
  const able = splitters.filter(({ splitCount }) => splitCount > 0);
  return able.length > maxSpeakers || able.some(({ blockCount }) => blockCount > maxSignals);
}
