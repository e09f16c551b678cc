// The mediators' reports as binaries: one for each pair of a mediator's blocks, set when it merges them.
import type { Constraints } from "../core/constraints.js";
import { type Labels, countParts } from "../core/partition.js";
import { type Program, allPairs, pairIndex, range } from "./program.js";

export interface Informed {
  readonly mediator: number;
  readonly blocks: Labels;
  readonly blockCount: number;
}

/** The mediators with several blocks. The others cannot but be silent, and no program mentions them. */
export function informedMediators(knowledge: readonly Labels[]): Informed[] {
  return knowledge
    .map((blocks, mediator) => ({ mediator, blocks, blockCount: countParts(blocks) }))
    .filter(({ blockCount }) => blockCount > 1);
}

export interface Merges extends Informed {
  /** The variable for two different blocks. */
  merge(one: number, other: number): number;
}

export function addMergeVariables(program: Program, informed: Informed): Merges {
  const { mediator, blockCount } = informed;
  const variables = allPairs(blockCount).map((blocks) =>
    program.addVariable({ role: "merge", mediator, blocks }),
  );
  return { ...informed, merge: (one, other) => variables[pairIndex(one, other)] };
}

/** The merges that must all be made for two atoms to share a part. */
export function mergesJoining(all: readonly Merges[], one: number, other: number): number[] {
  return all
    .filter(({ blocks }) => blocks[one] !== blocks[other])
    .map(({ blocks, merge }) => merge(blocks[one], blocks[other]));
}

/** Adds variables and rows whose solutions are the profiles that meet the constraints, but for the least share. */
export function addProfiles(program: Program, knowledge: readonly Labels[], limits: Constraints): Merges[] {
  const { maxSignals = Infinity, maxSpeakers = Infinity } = limits;
  const all = informedMediators(knowledge).map((informed) => addMergeVariables(program, informed));
  const isPublic = ({ mediator }: Merges): boolean => limits.public?.includes(mediator) ?? false;
  const free = all.filter((merges) => !isPublic(merges));
  for (const merges of free) {
    addTransitivity(program, merges);
    if (maxSignals < merges.blockCount) limitSignals(program, merges, maxSignals);
    const order = orderOfBlocks(merges, limits);
    if (order) keepInRuns(program, merges, order);
  }
  if (maxSpeakers < free.length) limitSpeakers(program, free, maxSpeakers);
  for (const { blockCount, merge } of all.filter(isPublic))
    program.require(
      "public",
      allPairs(blockCount).map(([a, b]) => merge(a, b)),
      [],
      "<=",
      0,
    );
  for (const [one, other] of limits.apart ?? []) {
    const merges = mergesJoining(all, one, other);
    program.require("apart", merges, [], "<=", merges.length - 1);
  }
  return all;
}

/** Undefined unless the mediator sends ranges. */
export function orderOfBlocks({ mediator, blocks }: Informed, { ranges }: Constraints): number[] | undefined {
  const positions = ranges?.find((entry) => entry.mediator === mediator)?.positions;
  if (!positions) return undefined;
  const order: number[] = [];
  positions.forEach((position, atom) => (order[position] = blocks[atom]));
  return order;
}

/** Two blocks are merged only if each is merged with the other's nearer neighbour, and so with all between them. */
function keepInRuns(program: Program, { merge }: Merges, order: readonly number[]): void {
  for (const [low, high] of allPairs(order.length)) {
    if (high === low + 1) continue;
    const whole = merge(order[low], order[high]);
    program.require("range", [whole], [merge(order[low], order[high - 1])], "<=", 0);
    program.require("range", [whole], [merge(order[low + 1], order[high])], "<=", 0);
  }
}

/** About how many entries `addProfiles` makes. */
export function profilesSize(knowledge: readonly Labels[]): number {
  return informedMediators(knowledge).reduce((sum, { blockCount }) => sum + 1.5 * blockCount ** 3, 0);
}

function addTransitivity(program: Program, { blockCount, merge }: Merges): void {
  for (const [a, b] of allPairs(blockCount)) {
    for (let via = 0; via < blockCount; via++) {
      if (via === a || via === b) continue;
      program.require("transitive", [merge(a, via), merge(via, b)], [merge(a, b)], "<=", 1);
    }
  }
}

/** Signals are counted by their first blocks: those merged with no earlier one. */
function limitSignals(program: Program, { mediator, blockCount, merge }: Merges, maxSignals: number): void {
  const firsts = range(blockCount).map((block) => {
    const first = program.addVariable({ role: "first", mediator, block });
    program.require("opens", [], [first, ...range(block).map((earlier) => merge(earlier, block))], "<=", -1);
    return first;
  });
  program.require("signals", firsts, [], "<=", maxSignals);
}

function limitSpeakers(program: Program, all: readonly Merges[], maxSpeakers: number): void {
  const speakers = all.map(({ mediator, blockCount, merge }) => {
    const speaks = program.addVariable({ role: "speaks", mediator });
    for (const [a, b] of allPairs(blockCount)) program.require("silent", [], [speaks, merge(a, b)], "<=", -1);
    return speaks;
  });
  program.require("speakers", speakers, [], "<=", maxSpeakers);
}
