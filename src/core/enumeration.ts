import { type Constraints, admits, coarsestProfile } from "./constraints.js";
import { type Labels, allPartitions, canonical, countPartitions, countParts } from "./partition.js";
import type { Problem } from "./problem.js";
import type { Profile } from "./profile.js";

/** Every profile that meets the constraints, the coarsest first. The list is reused: copy it to keep it. */
export function* allProfiles(problem: Problem, constraints: Constraints): Generator<Profile> {
  const profile = [...coarsestProfile(problem, constraints)];
  const isFiltered = constraints.apart !== undefined || constraints.minShare !== undefined;
  function* withSpeakersFrom(first: number, speakersLeft: number): Generator<Profile> {
    if (!isFiltered || admits(problem, constraints, profile)) yield profile;
    for (let mediator = first; mediator < profile.length && speakersLeft > 0; mediator++) {
      const silence = profile[mediator];
      for (const report of allSpeeches(problem, constraints, mediator)) {
        profile[mediator] = report;
        yield* withSpeakersFrom(mediator + 1, speakersLeft - 1);
      }
      profile[mediator] = silence;
    }
  }
  yield* withSpeakersFrom(0, constraints.maxSpeakers ?? Infinity);
}

/** The reports of several signals that a mediator may choose. A public one has no choice. */
function* allSpeeches({ knowledge }: Problem, constraints: Constraints, mediator: number): Generator<Labels> {
  if (constraints.public?.includes(mediator)) return;
  const { maxSignals = Infinity } = constraints;
  const blocks = knowledge[mediator];
  const positions = constraints.ranges?.find((entry) => entry.mediator === mediator)?.positions;
  if (positions) {
    for (const runs of allRuns(new Int32Array(countParts(blocks)), 1, maxSignals - 1))
      yield canonical(positions.map((position) => runs[position]));
    return;
  }
  for (const groups of allPartitions(countParts(blocks), maxSignals))
    if (groups.includes(1)) yield blocks.map((block) => groups[block]);
}

/** Every way to begin from 1 to `most` more runs at or after the position `first`. */
function* allRuns(runs: Int32Array, first: number, most: number): Generator<Int32Array> {
  for (let position = first; position < runs.length && most > 0; position++) {
    const finer = runs.slice().fill(runs[position] + 1, position);
    yield finer;
    yield* allRuns(finer, position + 1, most - 1);
  }
}

function countSpeeches({ knowledge }: Problem, constraints: Constraints, mediator: number): number {
  if (constraints.public?.includes(mediator)) return 0;
  const { maxSignals = Infinity } = constraints;
  const blockCount = countParts(knowledge[mediator]);
  if (!constraints.ranges?.some((entry) => entry.mediator === mediator))
    return countPartitions(blockCount, maxSignals) - 1;
  let [count, withCuts] = [0, 1];
  for (let cuts = 1; cuts < Math.min(blockCount, maxSignals); cuts++)
    count += withCuts = (withCuts * (blockCount - cuts)) / cuts;
  return count;
}

/** How many profiles `allProfiles` looks at, before "apart" and the least share drop some: an estimate past 2^53. */
export function countProfiles(problem: Problem, constraints: Constraints): number {
  const withSpeakers = [1];
  for (const mediator of problem.knowledge.keys()) {
    const spoken = countSpeeches(problem, constraints, mediator);
    if (spoken === 0) continue;
    for (
      let speakers = Math.min(withSpeakers.length, constraints.maxSpeakers ?? Infinity);
      speakers > 0;
      speakers--
    ) {
      withSpeakers[speakers] = (withSpeakers[speakers] ?? 0) + withSpeakers[speakers - 1] * spoken;
    }
  }
  return withSpeakers.reduce((sum, count) => sum + count);
}
