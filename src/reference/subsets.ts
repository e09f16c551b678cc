/**
 * A table has a value for each subset of at most 22 elements, at the sum of 2^i over its elements i.
 * The values are all rounded weights or all exact ones.
 */
export type Table<T extends number | bigint> = T[];

/** JavaScript adds two numbers or two big integers alike, but TypeScript has no type for that. */
export const plus = <T extends number | bigint>(a: T, b: T): T => ((a as number) + (b as number)) as T;

/** The subsets of a set, in increasing order and without the empty one. */
export function* groupsWithin(set: number): Generator<number> {
  for (let group = set & -set; group !== 0; group = (group - set) & set) yield group;
}

/** The second largest bid on each subset, given the bids of two bidders or more on each element. */
export function secondBidTable<T extends number | bigint>(bidsByElement: T[][], zero: T): Table<T> {
  const tableOf = (bidder: number): Table<T> => {
    const sums = [zero];
    for (const bids of bidsByElement)
      for (let set = 0, count = sums.length; set < count; set++) sums.push(plus(sums[set], bids[bidder]));
    return sums;
  };
  const highest = tableOf(0);
  const second: Table<T> = [];
  for (let bidder = 1; bidder < bidsByElement[0].length; bidder++) {
    const sums = tableOf(bidder);
    for (let set = 0; set < sums.length; set++) {
      const lower = sums[set] < highest[set] ? sums[set] : highest[set];
      if (bidder === 1 || lower > second[set]) second[set] = lower;
      if (sums[set] > highest[set]) highest[set] = sums[set];
    }
  }
  return second;
}

/** The most that a set is worth as one part with its lowest element, and a rest that is valued by `rests`. */
function bestSplit<T extends number | bigint>(set: number, values: Table<T>, rests: Table<T>): T {
  const others = set & (set - 1);
  let best = values[set];
  for (let rest = others; rest > 0; rest = (rest - 1) & others) {
    const value = plus(values[set - rest], rests[rest]);
    if (value > best) best = value;
  }
  return best;
}

/**
 * The largest sum of values over the partitions of a set into at most `maxParts` parts, which is 1 or more.
 * It is filled in only for the sets without element 0, as no other is ever the rest of a partition.
 */
export function bestOfRests<T extends number | bigint>(values: Table<T>, maxParts: number): Table<T> {
  const best = [...values];
  if (2 ** (maxParts + 1) >= values.length) {
    /** The limit does not bind. Going upwards, every rest is final before it is used. */
    for (let set = 2; set < best.length; set += 2) best[set] = bestSplit(set, values, best);
  } else {
    /** Going downwards, every rest is still from the pass before, so a pass allows one more part. */
    for (let parts = 2; parts <= maxParts; parts++)
      for (let set = best.length - 2; set > 0; set -= 2) best[set] = bestSplit(set, values, best);
  }
  return best;
}

/** The same for the set of all elements. */
export function bestPartition<T extends number | bigint>(values: Table<T>, maxParts: number): T {
  const all = values.length - 1;
  return maxParts === 1 ? values[all] : bestSplit(all, values, bestOfRests(values, maxParts - 1));
}
