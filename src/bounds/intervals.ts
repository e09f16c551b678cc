// The best report of a mediator whose signals are ranges, by dynamic programming over intervals of its positions.
// The interval from `start` up to but not including `end` has the place `placeOf(start, end)` in a table.
import type { Constraints } from "../core/constraints.js";
import type { Rounding } from "./rounding.js";

/** The score of a part that a condition forbids. It outweighs all rounded weights, so a sum that holds it is negative. */
export const FORBIDDEN = -(2 ** 31);

export const placeOf = (start: number, end: number): number => (end * (end - 1)) / 2 + start;

/** What the atoms of one cell earn in each interval, in rounded weights. `positions` is by atom, and below `count`. */
export function scoreIntervals(
  { weights, bidderCount }: Rounding,
  { apart = [], minShare }: Constraints,
  { positions, count }: { readonly positions: Int32Array; readonly count: number },
  cell: readonly number[],
): Int32Array {
  const bids = new Int32Array(count * bidderCount);
  const massBefore = new Array<bigint>(count + 1).fill(0n);
  const isOccupied = new Uint8Array(count);
  for (const atom of cell) {
    const position = positions[atom];
    isOccupied[position] = 1;
    if (minShare) massBefore[position + 1] += minShare.masses[atom];
    for (let bidder = 0; bidder < bidderCount; bidder++)
      bids[position * bidderCount + bidder] += weights[atom * bidderCount + bidder];
  }
  for (let position = 0; minShare && position < count; position++)
    massBefore[position + 1] += massBefore[position];
  const clashes = new Int32Array(count).fill(-1);
  const members = new Set(apart.length > 0 ? cell : []);
  for (const [one, other] of apart) {
    if (!members.has(one) || !members.has(other)) continue;
    const high = Math.max(positions[one], positions[other]);
    clashes[high] = Math.max(clashes[high], Math.min(positions[one], positions[other]));
  }

  const scores = new Int32Array(placeOf(0, count + 1));
  const sums = new Int32Array(bidderCount);
  // For the end at hand, the last start that holds a pair which must be apart, that has any mass, and that has enough.
  let [lastClash, lastMass, lastLarge] = [-1, -1, -1];
  for (let end = 1; end <= count; end++) {
    lastClash = Math.max(lastClash, clashes[end - 1]);
    if (massBefore[end] > massBefore[end - 1]) lastMass = end - 1;
    while (minShare && lastLarge < lastMass && massBefore[end] - massBefore[lastLarge + 1] >= minShare.least)
      lastLarge++;
    sums.fill(0);
    let second = 0;
    const row = placeOf(0, end);
    for (let start = end - 1; start >= 0; start--) {
      if (isOccupied[start]) {
        let first = (second = 0);
        for (let bidder = 0; bidder < bidderCount; bidder++) {
          const bid = (sums[bidder] += bids[start * bidderCount + bidder]);
          if (bid <= second) continue;
          second = bid > first ? first : bid;
          if (bid > first) first = bid;
        }
      }
      scores[row + start] =
        start <= lastClash || (start <= lastMass && start > lastLarge) ? FORBIDDEN : second;
    }
  }
  return scores;
}

export function addScores(total: Float64Array, scores: Int32Array): void {
  for (let place = 0; place < scores.length; place++) total[place] += scores[place];
}

/** For each k from 0, the most that the first positions earn, by their number, in at most k intervals. Without a limit that binds there is one layer, for any k. */
export function bestPrefixes(scores: Float64Array, count: number, maxParts: number): Float64Array[] {
  const layers = [new Float64Array(count + 1).fill(-Infinity, 1)];
  const isLimited = maxParts < count;
  for (let parts = 1; parts <= (isLimited ? maxParts : 1); parts++) {
    const before = layers[parts - 1];
    const best = isLimited ? (layers[parts] = new Float64Array(count + 1)) : before;
    for (let end = 1; end <= count; end++) {
      const row = placeOf(0, end);
      let most = -Infinity;
      for (let start = 0; start < end; start++) {
        const value = before[start] + scores[row + start];
        if (value > most) most = value;
      }
      best[end] = most;
    }
  }
  return layers;
}

/** For each position, the most that it and all later ones earn, in any number of intervals. */
export function bestSuffixes(scores: Float64Array, count: number): Float64Array {
  const best = new Float64Array(count + 1).fill(-Infinity, 0, count);
  for (let end = count; end > 0; end--) {
    const row = placeOf(0, end);
    for (let start = 0; start < end; start++)
      best[start] = Math.max(best[start], scores[row + start] + best[end]);
  }
  return best;
}
