// The splits that leave the bound above the floor at the root of a search. Every node's candidates are among them.
import { type AtomSet, setOf } from "../../bounds/central/atom-sets.js";
import { factOf } from "../../core/assumptions.js";
import { NoRoom } from "../../core/errors.js";
import { type Splitter, blockSetsOf, sideOf } from "./splits.js";

/** Sorting packs a candidate's place and its loss into one number, which is right only below this. */
export const MAX_CANDIDATES = 2 ** 22;
const FAST_BLOCKS = 10;

/** A candidate is known by its place in these lists, which are in increasing order of `facts`. */
export interface Candidates {
  readonly facts: Float64Array;
  readonly mediators: Int32Array;
  readonly indexes: Int32Array;
  /** The atoms on one side. */
  readonly lows: Int32Array;
  readonly highs: Int32Array;
}

export interface RootBound {
  /** The table of the first atoms, and the subsets of those that the root's cells hold. */
  readonly entries: Uint16Array;
  readonly cores: readonly number[];
  /** A split is a candidate if the entries of its pieces add up to more than this. */
  readonly least: number;
}

/** Throws NoRoom if there are too many. `spend` hears of the work, and may throw. */
export function listCandidates(
  splitters: readonly Splitter[],
  root: RootBound,
  spend: (work: number) => void,
): Candidates {
  let room = MAX_CANDIDATES;
  const lists = splitters.map((splitter) => {
    const indexes = splitter.isRanged ? allSplits(splitter) : promisingSplits(splitter, root, room, spend);
    ensureRoom(indexes.length, room);
    room -= indexes.length;
    return indexes;
  });
  const count = MAX_CANDIDATES - room;
  const [mediators, indexes, lows, highs] = [0, 0, 0, 0].map(() => new Int32Array(count));
  const facts = new Float64Array(count);
  let id = 0;
  lists.forEach((list, mediator) => {
    const splitter = splitters[mediator];
    const sides = splitter.isRanged || list.length === 0 ? undefined : sidesByChunk(splitter);
    for (const index of list) {
      facts[id] = factOf(mediator, index);
      mediators[id] = mediator;
      indexes[id] = index;
      for (let chunk = 0; chunk < (sides?.length ?? 1); chunk++) {
        const side = sides ? sides[chunk][(index >> (8 * chunk)) & 255] : sideOf(splitter, index);
        lows[id] |= side.low;
        highs[id] |= side.high;
      }
      id++;
    }
  });
  return { facts, mediators, indexes, lows, highs };
}

/** The place of a fact among the candidates, or -1. */
export function findCandidate({ facts }: Candidates, fact: number): number {
  let [from, to] = [0, facts.length];
  while (from < to) {
    const middle = (from + to) >> 1;
    if (facts[middle] < fact) from = middle + 1;
    else to = middle;
  }
  return facts[from] === fact ? from : -1;
}

function ensureRoom(count: number, room: number): void {
  if (count > room)
    throw new NoRoom(`over ${MAX_CANDIDATES} splits are candidates, which is more than can be held`);
}

function allSplits({ splitCount }: Splitter): Int32Array {
  return Int32Array.from({ length: splitCount }, (_, index) => index + 1);
}

/** For each run of eight blocks, the atoms of each of its subsets. */
function sidesByChunk(splitter: Splitter): AtomSet[][] {
  const sets = blockSetsOf(splitter).slice(0, -1);
  return Array.from({ length: Math.ceil(sets.length / 8) }, (_, chunk) => {
    const sides = [setOf([])];
    for (const { low, high } of sets.slice(8 * chunk, 8 * chunk + 8))
      sides.push(...sides.map((side) => ({ low: side.low | low, high: side.high | high })));
    return sides;
  });
}

function promisingSplits(
  splitter: Splitter,
  { entries, cores, least }: RootBound,
  room: number,
  spend: (work: number) => void,
): Int32Array {
  if (splitter.splitCount === 0) return new Int32Array(0);
  const inTable = cores.reduce((all, core) => all | core, 0);
  // The last block stays on the other side. Those that move the place in the table least change fastest.
  const movable = blockSetsOf(splitter)
    .slice(0, -1)
    .map(({ low }, block) => ({ atoms: low & inTable, digit: 1 << block }))
    .sort((a, b) => a.atoms - b.atoms);
  const [fast, slow] = [movable.slice(0, FAST_BLOCKS), movable.slice(FAST_BLOCKS)];
  const [fastAtoms, fastDigits] = [0, 0].map(() => new Int32Array(1 << fast.length));
  fast.forEach(({ atoms, digit }, place) => {
    for (let subset = 0; subset < 1 << place; subset++) {
      fastAtoms[subset | (1 << place)] = fastAtoms[subset] | atoms;
      fastDigits[subset | (1 << place)] = fastDigits[subset] | digit;
    }
  });
  const sums = new Int32Array(fastAtoms.length);
  const found: number[] = [];
  for (let turn = 1, slowAtoms = 0, slowDigits = 0; ; turn++) {
    sums.fill(0);
    for (const core of cores) {
      for (let subset = 0; subset < sums.length; subset++) {
        const inside = (slowAtoms | fastAtoms[subset]) & core;
        sums[subset] += entries[inside] + entries[core ^ inside];
      }
    }
    for (let subset = turn === 1 ? 1 : 0; subset < sums.length; subset++)
      if (sums[subset] > least) found.push(slowDigits | fastDigits[subset]);
    ensureRoom(found.length, room);
    spend(cores.length * sums.length);
    // A Gray code: one slow block changes sides at each turn.
    const changed = slow.at(31 - Math.clz32(turn & -turn));
    if (!changed) return Int32Array.from(found).sort();
    slowAtoms ^= changed.atoms;
    slowDigits ^= changed.digit;
  }
}
