import { must } from "./faults.js";
import { largest, splitBy, sum } from "./lists.js";
import { type Atoms, type Reduced, revenueOf } from "./reduced.js";

const MOST_PROFILES = 1e8;

/** Counts stop just past the limit. A product that a double would round is far beyond it, so it is cut off too. */
const capped = (count: number): number => Math.min(count, MOST_PROFILES + 1);

/** The number of reports with 2 to `maxSignals` groups. `ways[k]` counts partitions into k groups. */
function countSpeeches(blockCount: number, maxSignals: number): number {
  let ways = [1];
  for (let block = 0; block < blockCount && sum(ways) <= MOST_PROFILES; block++) {
    const before = ways;
    ways = [...before, 0].map((count, k) => k * count + (before[k - 1] ?? 0)).slice(0, maxSignals + 1);
  }
  return capped(sum(ways.slice(2)));
}

/** `ways[k]` counts the profiles of the mediators so far in which k of them speak. */
function countProfiles({ mediators, maxSignals, maxSpeakers }: Reduced): number {
  let ways = [1];
  for (const { blocks } of mediators) {
    const [before, speeches] = [ways, countSpeeches(blocks.length, maxSignals)];
    ways = [...before, 0].map((count, k) => capped(count + speeches * (before[k - 1] ?? 0)));
    ways = ways.slice(0, maxSpeakers + 1);
  }
  return sum(ways);
}

/** Each report with 2 to `maxSignals` groups, as the group of each block. */
function* speechesOf(blockCount: number, maxSignals: number, begun = [0]): Generator<number[]> {
  const used = largest(begun) + 1;
  if (begun.length < blockCount) {
    for (let group = 0; group <= used && group < maxSignals; group++)
      yield* speechesOf(blockCount, maxSignals, [...begun, group]);
  } else if (used > 1) yield begun;
}

/** The rule `enumeration`. */
export function enumerationBound(reduced: Reduced): bigint {
  const { atoms, weights, mediators, maxSignals, maxSpeakers } = reduced;
  must(countProfiles(reduced) <= MOST_PROFILES, "there are too many profiles to enumerate");

  /** The most that the parts earn if up to `speakers` of the mediators from `first` on refine them. */
  function most(parts: Atoms[], first: number, speakers: number): bigint {
    let best = revenueOf(weights, parts);
    for (let next = first; next < mediators.length && speakers > 0; next++) {
      const { blocks, blockOf } = mediators[next];
      for (const groupOf of speechesOf(blocks.length, maxSignals)) {
        const finer = parts.flatMap((part) => splitBy(part, (atom) => groupOf[blockOf[atom]]));
        best = largest([best, most(finer, next + 1, speakers - 1)]);
      }
    }
    return best;
  }
  return most([atoms], 0, maxSignals > 1 ? maxSpeakers : 0);
}
