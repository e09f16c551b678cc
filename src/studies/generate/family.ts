// What a family of instances is, and what the families share.
import { InputError } from "../../core/errors.js";
import type { InstanceData, NumberInput } from "../../core/instance.js";
import { SIZE_LIMITS, requireAtMost } from "../../core/size-limits.js";
import type { Random } from "../../core/random.js";

/** Each family takes some of these, and refuses the others. */
export interface Sizes {
  /** The family's main size: its items, the side of a square grid, the nodes, or the n of the stability or cycle family. */
  readonly n?: number;
  readonly items?: number;
  readonly bidders?: number;
  readonly mediators?: number;
  /** Of each mediator. */
  readonly blocks?: number;
  /** How many items each local expert knows. */
  readonly field?: number;
  /** How many values each attribute of a grid or report has. */
  readonly shape?: readonly number[];
  /** Of the stability and cycle families, strictly between 0 and 1. */
  readonly epsilon?: NumberInput;
  readonly nodes?: number;
  /** The probability of each edge, from 0 to 1. */
  readonly density?: NumberInput;
  /** Of each node. */
  readonly copies?: number;
}

export interface Family {
  readonly summary: string;
  /** Other names that it answers to, in lower case and without separators. */
  readonly aliases: readonly string[];
  /** The sizes that it takes. `n` stands for the first. */
  readonly sizes: readonly (keyof Sizes)[];
  /** False if the seed makes no difference. */
  readonly seeded: boolean;
  /** The whole numbers among the sizes have been validated. */
  build(sizes: Sizes, random: Random): InstanceData;
}

export function numbered(prefix: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);
}

/** Refuses an instance that would be too large, before memory is spent on it. */
export function requireRoom(items: number, bidders: number, mediators: number): void {
  requireAtMost(items, SIZE_LIMITS.items, "items");
  requireAtMost(bidders, SIZE_LIMITS.bidders, "bidders");
  requireAtMost(mediators, SIZE_LIMITS.mediators, "mediators");
  requireAtMost(items * bidders, SIZE_LIMITS.tableCells, "values (items times bidders)");
  requireAtMost(items * mediators, SIZE_LIMITS.tableCells, "pairs of an item and a mediator");
}

/** The partition of the items in which `blockOf` gives the block of each position. */
export function partitionBy(items: readonly string[], blockOf: (position: number) => number): string[][] {
  const blocks: string[][] = [];
  items.forEach((item, position) => (blocks[blockOf(position)] ??= []).push(item));
  return blocks;
}

/** The sides of a grid of at most so many items, as nearly equal as they can be. */
export function evenShape(items: number, sides: number): number[] {
  if (2 ** sides > items)
    throw new InputError(`a grid of ${sides} attributes needs at least ${2 ** sides} items`);
  const shape = new Array<number>(sides).fill(2);
  for (let [axis, cells] = [0, 2 ** sides]; ; axis = (axis + 1) % sides) {
    cells += cells / shape[axis];
    if (cells > items) return shape;
    shape[axis]++;
  }
}
