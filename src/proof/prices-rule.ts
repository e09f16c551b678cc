// A tree of prices. Charge each block any price: an assignment earns the sum of the prices, plus each
// slot's profit at those prices. So a cap on every slot's profit, which the knapsack confirms, gives a bound.
import { Knapsack, PRICE_STEPS } from "../bounds/knapsack.js";
import { Rejection, ensure } from "../core/rejection.js";
import { ROUNDED_TOTAL } from "../bounds/rounding.js";
import { Places, type SlotProblem } from "../bounds/slots.js";
import { type Steps, readIndex } from "./steps.js";

export const PRICE_MOVE = { none: 0, price: 1, split: 2, evaluate: 3 } as const;
/** On the sizes of all prices, fees and caps of one move together. It keeps the arithmetic exact. */
export const MAX_PRICE_TOTAL = 4 * ROUNDED_TOTAL;

/** The rounded bound that the steps prove on every assignment. */
export function replayPrices(problem: SlotProblem, steps: Steps): number {
  const places = new Places(problem);
  const knapsack = new Knapsack(problem);
  /** The other sides of the splits above the current node. */
  const waiting: { bans: number; block: number; slots: number[]; bound: number }[] = [];
  let [proved, bound] = [-Infinity, Infinity];
  for (;;) {
    const move = steps.move();
    if (move === PRICE_MOVE.price) {
      const priced = checkPrices(problem, places, knapsack, steps);
      bound = Math.min(bound, priced.bound);
      proved = Math.max(proved, priced.boundOfBanned);
      continue;
    }
    if (move === PRICE_MOVE.split) {
      // The block goes to one of the listed slots, or else to none of them.
      const block = readIndex(steps, problem.atoms.length, "a block");
      const slots = readList(steps, problem.slots.length, "a slot");
      waiting.push({ bans: places.bans.length, block, slots, bound });
      const listed = new Set(slots);
      for (const slot of places.slotsOf(block)) if (!listed.has(slot)) places.ban(slot, block);
      continue;
    }
    if (move === PRICE_MOVE.evaluate) bound = Math.min(bound, evaluate(problem, places));
    else if (move !== PRICE_MOVE.none) throw new Rejection(`there is no move ${move} among prices`);
    proved = Math.max(proved, bound);
    const other = waiting.pop();
    // No assignment earns less than this, and a finite bound is safe to add up.
    if (!other) return Math.max(proved, -2 * ROUNDED_TOTAL);
    places.restore(other.bans);
    for (const slot of other.slots) places.ban(slot, other.block);
    bound = other.bound;
  }
}

function readList(steps: Steps, count: number, what: string): number[] {
  return Array.from({ length: readIndex(steps, count + 1, "the length of a list") }, () =>
    readIndex(steps, count, what),
  );
}

/**
 * Confirms the caps, and then the bans: each says that no assignment which puts that block in that slot
 * earns more than `target`.
 */
function checkPrices(
  { atoms, slots, capacity }: SlotProblem,
  places: Places,
  knapsack: Knapsack,
  steps: Steps,
): { bound: number; boundOfBanned: number } {
  const amount = (): number => steps.argument() / PRICE_STEPS;
  const prices = Float64Array.from(atoms, amount);
  const fee = amount();
  const caps = new Float64Array(slots.length);
  for (const slot of readList(steps, slots.length, "a slot")) caps[slot] = amount();
  const target = steps.argument();
  const bans = new Map(
    readList(steps, slots.length, "a slot").map((slot) => [slot, readList(steps, atoms.length, "a block")]),
  );

  const amounts = [...prices, ...caps, fee * capacity];
  const size = amounts.reduce((sum, value) => sum + Math.abs(value), 0);
  ensure(size <= MAX_PRICE_TOTAL && Math.abs(target) <= 2 * ROUNDED_TOTAL, "the prices are too large");
  ensure(fee >= 0 && (fee === 0 || capacity > 0), "the fee for a counted slot is out of range");
  const bound = amounts.reduce((sum, value) => sum + value);
  // Assignments earn whole numbers, so one that falls short of the bound by this much earns at most the target.
  const shortfall = bound - (target + 1) + 1 / PRICE_STEPS;
  ensure(
    bans.size === 0 || (shortfall > 0 && shortfall <= 2 * ROUNDED_TOTAL),
    "the target of the bans is out of range",
  );

  const refute = (slot: number, what: string) => (): never => {
    throw new Rejection(`a set of blocks in slot ${slot} refutes ${what}`);
  };
  const confirmed: [number, number][] = [];
  slots.forEach(({ counted }, slot) => {
    if (places.sizes[slot] === 0)
      return ensure(caps[slot] >= 0, `slot ${slot} may stay empty, but its cap is negative`);
    knapsack.load(slot, places, prices);
    ensure(
      caps[slot] >= 0 || knapsack.forced.length > 0,
      `slot ${slot} may stay empty, but its cap is negative`,
    );
    const ceiling = caps[slot] + (counted ? fee : 0);
    knapsack.search(ceiling, refute(slot, "its cap"));
    const banned = bans.get(slot);
    // An empty list stands for every block.
    for (const block of banned?.length === 0 ? places.blocksOf(slot) : (banned ?? [])) {
      ensure(places.allows(slot, block), `block ${block} is banned from slot ${slot} already`);
      knapsack.search(ceiling - shortfall, refute(slot, `the ban on block ${block}`), block);
      confirmed.push([slot, block]);
    }
  });
  for (const [slot, block] of confirmed) places.ban(slot, block);
  return { bound: Math.floor(bound), boundOfBanned: bans.size > 0 ? target : -Infinity };
}

/** Settles a node that has no assignment, or just one, in exact arithmetic. */
function evaluate(problem: SlotProblem, places: Places): number {
  if (hasNoAssignment(problem, places)) return -Infinity;
  ensure(
    places.options.every((count) => count === 1),
    "an assignment is evaluated while a block still has a choice",
  );
  return assignmentBound(problem, places);
}

export function hasNoAssignment({ slots, capacity }: SlotProblem, places: Places): boolean {
  const isForced = (slot: number): boolean =>
    places.blocksOf(slot).some((block) => places.options[block] === 1);
  return (
    places.options.includes(0) ||
    slots.filter(({ counted }, slot) => counted && isForced(slot)).length > capacity
  );
}

/** What the parts earn when every block has one slot, as a rounded bound. */
export function assignmentBound({ rounding, atoms, bids, slots }: SlotProblem, places: Places): number {
  const groups = slots.map((_, slot) => places.blocksOf(slot)).filter(({ length }) => length > 0);
  const parts = groups.flatMap((blocks) =>
    bids.map((_, cell) => blocks.flatMap((block) => atoms[block][cell])),
  );
  return rounding.fromUnits(rounding.exactValue(parts), parts.flat());
}
