import { must } from "./faults.js";
import { largest, splitBy, sum } from "./lists.js";
import { type Atoms, type Mediator, type Reduced, afterMeeting } from "./reduced.js";

const MOST_PROFILES = 1e8;

/** Counts stop just past the limit. A product that a double would round is far beyond it, so it is cut off too. */
const capped = (count: number): number => Math.min(count, MOST_PROFILES + 1);

/** The number of reports with 2 to `maxSignals` groups. `ways[k]` counts those of the blocks so far with k groups. */
function countSpeeches({ blocks, order }: Mediator, maxSignals: number): number {
  let ways = [1];
  for (let block = 0; block < blocks.length && sum(ways) <= MOST_PROFILES; block++) {
    const before = ways;
    const joinable = (k: number): number => (order ? Math.min(k, 1) : k);
    ways = [...before, 0]
      .map((count, k) => joinable(k) * count + (before[k - 1] ?? 0))
      .slice(0, maxSignals + 1);
  }
  return capped(sum(ways.slice(2)));
}

/** Of the mediators given, none of them public. `ways[k]` counts the profiles so far in which k of them speak. */
export function countProfiles({ maxSignals, maxSpeakers }: Reduced, mediators: Mediator[]): number {
  let ways = [1];
  for (const mediator of mediators) {
    const [before, speeches] = [ways, countSpeeches(mediator, maxSignals)];
    ways = [...before, 0].map((count, k) => capped(count + speeches * (before[k - 1] ?? 0)));
    ways = ways.slice(0, maxSpeakers + 1);
  }
  return sum(ways);
}

/** Each report with 2 to `maxSignals` groups, as the group of each block, or under ranges of each position. */
function* speechesOf(mediator: Mediator, maxSignals: number, begun = [0]): Generator<number[]> {
  const used = largest(begun) + 1;
  if (begun.length < mediator.blocks.length) {
    for (let group = mediator.order ? used - 1 : 0; group <= used && group < maxSignals; group++)
      yield* speechesOf(mediator, maxSignals, [...begun, group]);
  } else if (used > 1) yield begun;
}

/** For each profile of the mediators given, its joint partition with the public ones, and how many more may speak. */
export function* jointPartitions(reduced: Reduced, mediators: Mediator[]): Generator<[Atoms[], number]> {
  const { atoms, maxSignals, maxSpeakers } = reduced;
  function* refinements(parts: Atoms[], first: number, speakers: number): Generator<[Atoms[], number]> {
    yield [parts, speakers];
    for (let next = first; next < mediators.length && speakers > 0; next++) {
      const { blockOf, order } = mediators[next];
      const placeOf = order ? blockOf.map((block) => order.indexOf(block)) : blockOf;
      for (const groupOf of speechesOf(mediators[next], maxSignals)) {
        const finer = parts.flatMap((part) => splitBy(part, (atom) => groupOf[placeOf[atom]]));
        yield* refinements(finer, next + 1, speakers - 1);
      }
    }
  }
  const known = reduced.mediators.filter(({ isPublic }) => isPublic);
  const cells = splitBy(atoms, (atom) => known.map(({ blockOf }) => blockOf[atom]).join());
  yield* refinements(cells, 0, maxSignals > 1 ? maxSpeakers : 0);
}

/** The rule `enumeration`. */
export function enumerationBound(reduced: Reduced): bigint {
  const free = reduced.mediators.filter(({ isPublic }) => !isPublic);
  must(countProfiles(reduced, free) <= MOST_PROFILES, "there are too many profiles to enumerate");
  let best = -1n;
  for (const [parts] of jointPartitions(reduced, free)) best = afterMeeting(reduced, best, parts);
  return best;
}
