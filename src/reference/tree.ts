import { type Lot, Q, canExceed } from "./candidates.js";
import { range, sum } from "./lists.js";
import type { Pair } from "./pairs.js";
import { type Atoms, revenueOf } from "./reduced.js";
import { type Rounded, roundedBids } from "./rounding.js";

export interface Slot {
  /** By cell. */
  pairs: Pair[];
  field: number[];
  counted: boolean;
}

export interface Tree {
  /** The atoms of each cell in each block. */
  pieces: Atoms[][];
  slots: Slot[];
  capacity: number;
}

/** For each slot, the blocks that have an open place in it. */
type Places = number[][];

/** "Nodes". A node's value is always the largest of what lies below it, so one running maximum serves for all. */
export function treeValue(on: Rounded, tree: Tree): number {
  const { steps } = on;
  const bids = tree.pieces.map((cell) => cell.map((piece) => roundedBids(on, piece)));
  const waiting = [{ open: tree.slots.map(({ field }) => field), bound: Infinity }];
  let value = -(2 ** 30);
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const { open, bound } = node;
    const choice = steps.choice();
    steps.must(choice >= 0 && choice <= 3, "there is no such node");
    if (choice === 0) value = Math.max(value, bound);
    if (choice === 1) {
      const move = readPrices(on, tree);
      const stillOpen = checkPrices(on, tree, bids, open, move);
      if (move.bans.size > 0) value = Math.max(value, move.target);
      /** Dividing by a power of 2 is exact. */
      waiting.push({ open: stillOpen, bound: Math.min(bound, Math.floor(move.total / Q)) });
    }
    if (choice === 2) {
      const block = steps.index(tree.pieces[0].length);
      const listed = new Set(steps.indices(tree.slots.length));
      const closedIn = (isListed: boolean): Places =>
        open.map((blocks, slot) =>
          listed.has(slot) === isListed ? blocks.filter((b) => b !== block) : blocks,
        );
      /** The first node goes on top, as its steps come first. */
      waiting.push({ open: closedIn(true), bound }, { open: closedIn(false), bound });
    }
    if (choice === 3) value = Math.max(value, Math.min(bound, evaluate(on, tree, open)));
  }
  return value;
}

/** The number of open places of each block. */
function countPlaces({ pieces }: Tree, open: Places): number[] {
  const counts = pieces[0].map(() => 0);
  for (const blocks of open) for (const block of blocks) counts[block]++;
  return counts;
}

function evaluate(on: Rounded, tree: Tree, open: Places): number {
  const counts = countPlaces(tree, open);
  const inUse = tree.slots.filter(
    ({ counted }, slot) => counted && open[slot].some((block) => counts[block] === 1),
  );
  if (counts.includes(0) || inUse.length > tree.capacity) return -Infinity;
  on.steps.must(
    counts.every((count) => count === 1),
    "a block to evaluate has several open places",
  );
  const sets = open.filter((blocks) => blocks.length > 0);
  const parts = tree.pieces.flatMap((cell) => sets.map((blocks) => blocks.flatMap((block) => cell[block])));
  return on.rounded(revenueOf(on.weights, parts), tree.pieces.flat(2));
}

interface PriceMove {
  prices: number[];
  fee: number;
  /** By slot. */
  caps: number[];
  target: number;
  bans: Map<number, number[]>;
  total: number;
  shortfall: number;
}

/**
 * The arguments of a price move, with conditions 1 to 3. The size is exact up to 2^53, and no rounding brings
 * a larger one back down. Once it is at most 2^51, the total and the shortfall are exact too.
 */
function readPrices({ steps }: Rounded, { pieces, slots, capacity }: Tree): PriceMove {
  const prices = range(pieces[0].length).map(() => steps.argument());
  const fee = steps.argument();
  const caps = slots.map(() => 0);
  for (const slot of steps.indices(slots.length)) caps[slot] = steps.argument();
  const target = steps.argument();
  const bans = new Map(steps.indices(slots.length).map((slot) => [slot, steps.indices(prices.length)]));

  const terms = [...prices, ...caps, fee * capacity];
  steps.must(sum(terms.map(Math.abs)) <= 2 ** 51, "the prices are too large");
  steps.must(Math.abs(target) <= 2 ** 30, "the target is too large");
  steps.must(capacity > 0 ? fee >= 0 : fee === 0, "this fee is not allowed");
  const total = sum(terms);
  const shortfall = total - Q * (target + 1) + 1;
  steps.must(bans.size === 0 || (shortfall > 0 && shortfall <= 2 ** 50), "the shortfall is out of range");
  return { prices, fee, caps, target, bans, total, shortfall };
}

/** Conditions 4 to 6, given the rounded bids by cell, block and bidder. It gives the places that stay open. */
function checkPrices(
  { steps }: Rounded,
  tree: Tree,
  bids: number[][][],
  open: Places,
  move: PriceMove,
): Places {
  const counts = countPlaces(tree, open);
  return tree.slots.map(({ pairs, counted }, slot) => {
    const blocks = open[slot];
    const lots: Lot[] = blocks.map((block) => ({
      price: move.prices[block],
      first: pairs.map(([a], cell) => bids[cell][block][a]),
      second: pairs.map(([, b], cell) => bids[cell][block][b]),
    }));
    /** Whether a candidate has a profit above the threshold. It has to hold the block `held`, if one is given. */
    const exceeds = (threshold: number, held?: number): boolean => {
      const isRequired = blocks.map((block) => counts[block] === 1 || block === held);
      const required = lots.filter((_, index) => isRequired[index]);
      return canExceed(
        pairs.length,
        required,
        lots.filter((_, index) => !isRequired[index]),
        threshold,
      );
    };
    const room = move.caps[slot] + (counted ? move.fee : 0);
    const hasForced = blocks.some((block) => counts[block] === 1);
    steps.must(hasForced || move.caps[slot] >= 0, `slot ${slot} has a negative cap and no forced block`);
    steps.must(!exceeds(room), `a candidate of slot ${slot} exceeds its cap`);

    const list = move.bans.get(slot);
    if (!list || blocks.length === 0) return blocks;
    const banned = new Set(list.length > 0 ? list : blocks);
    for (const block of banned) {
      steps.must(blocks.includes(block), `slot ${slot} bans block ${block}, whose place is not open`);
      steps.must(!exceeds(room - move.shortfall, block), `slot ${slot} may not ban block ${block}`);
    }
    return blocks.filter((block) => !banned.has(block));
  });
}
