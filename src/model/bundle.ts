// The bundle formulation: a binary for every set of atoms that can be a part, linked to the merges.
// A profile's point sets the binaries of its own merges and of the parts of its joint partition.
import { type Constraints, isAllowedPart } from "../core/constraints.js";
import { listParts } from "../core/partition.js";
import type { Problem } from "../core/problem.js";
import { secondPrice, sumBids } from "../core/revenue.js";
import {
  type Informed,
  type Merges,
  addProfiles,
  informedMediators,
  mergesJoining,
  orderOfBlocks,
  profilesSize,
} from "./merges.js";
import { type Formulation, MAX_ENTRIES, Program, allPairs, pairIndex, range } from "./program.js";

const MAX_BUNDLES = 60_000;
const MAX_LISTING_STEPS = 2_000_000;

export const bundleFormulation: Formulation = {
  takesConditions: true,

  size(problem, limits) {
    const { weights, knowledge } = problem;
    const informed = informedMediators(knowledge);
    let size = profilesSize(knowledge) + (weights.length ** 2 * (informed.length + 1)) / 2;
    const bundles = size <= MAX_ENTRIES ? listBundles(problem, limits) : undefined;
    if (!bundles) return Infinity;
    for (const atoms of bundles) {
      const links = informed.reduce((sum, { blockCount }) => sum + Math.min(blockCount, atoms.length) - 1, 0);
      size += atoms.length * (1 + links + atoms.length / 2);
    }
    return size;
  },

  build(problem, limits) {
    const { weights, knowledge } = problem;
    const program = new Program();
    // Added first, so that a bundle's place in the list is its variable.
    const bundles = listBundles(problem, limits);
    if (!bundles) throw new RangeError("there are too many bundles");
    const holding = weights.map((): number[] => []);
    for (const atoms of bundles) {
      const part = program.addVariable({ role: "part", atoms }, secondPrice(sumBids(weights, atoms)));
      for (const atom of atoms) holding[atom].push(part);
    }
    for (const parts of holding) program.require("cover", parts, [], "=", 1);
    const all = addProfiles(program, knowledge, limits);
    for (const merges of all) linkToMerges(program, bundles, merges);
    keepTogether(program, bundles, all, weights.length);
    limitParts(program, bundles.length, all, limits, weights.length);
    return program;
  },
};

/** Every non-empty intersection of one possible signal for each mediator that the conditions allow as a part, unless there are too many. */
export function listBundles({ weights, knowledge }: Problem, limits: Constraints): number[][] | undefined {
  const atoms = range(weights.length);
  const maskOf = (members: number[]): bigint =>
    members.reduce((mask, atom) => mask | (1n << BigInt(atom)), 0n);
  const bundles = new Set(atoms.length > 0 ? [maskOf(atoms)] : []);
  let steps = 0;
  // Public mediators go first, as their cells are few, and replace the sets that they cut.
  const isPublic = ({ mediator }: Informed): boolean => limits.public?.includes(mediator) ?? false;
  for (const informed of informedMediators(knowledge).sort(
    (a, b) => Number(isPublic(b)) - Number(isPublic(a)),
  )) {
    const members = listParts(informed.blocks);
    const order = orderOfBlocks(informed, limits);
    const blockMasks = (order?.map((block) => members[block]) ?? members).map(maskOf);
    const earlier = [...bundles];
    if (isPublic(informed)) bundles.clear();
    for (const bundle of earlier) {
      const pieces = blockMasks.map((block) => block & bundle).filter((piece) => piece !== 0n);
      const count = isPublic(informed)
        ? pieces.length
        : order
          ? (pieces.length * (pieces.length + 1)) / 2
          : 2 ** pieces.length;
      steps += blockMasks.length + count;
      if (steps > MAX_LISTING_STEPS || count > MAX_BUNDLES) return undefined;
      for (const union of isPublic(informed) ? pieces : order ? runsOf(pieces) : unionsOf(pieces))
        bundles.add(union);
      if (bundles.size > MAX_BUNDLES) return undefined;
    }
  }
  return Array.from(bundles, (mask) => {
    const digits = mask.toString(2);
    return atoms.filter((atom) => digits[digits.length - 1 - atom] === "1");
  }).filter((members) => isAllowedPart(members, limits));
}

function unionsOf(pieces: readonly bigint[]): bigint[] {
  const unions = [0n];
  for (const piece of pieces) for (const union of [...unions]) unions.push(union | piece);
  return unions.slice(1);
}

function runsOf(pieces: readonly bigint[]): bigint[] {
  return pieces.flatMap((_, first) => {
    let run = 0n;
    return pieces.slice(first).map((piece) => (run |= piece));
  });
}

/** An atom's part reaches into another block only if the mediator merges that block with the atom's own. */
function linkToMerges(program: Program, bundles: number[][], { blocks, blockCount, merge }: Merges): void {
  const reaching = Array.from(blocks, () => range(blockCount).map((): number[] => []));
  bundles.forEach((atoms, part) => {
    const touched = new Set(atoms.map((atom) => blocks[atom]));
    for (const atom of atoms) for (const block of touched) reaching[atom][block].push(part);
  });
  blocks.forEach((own, atom) => {
    reaching[atom].forEach((parts, block) => {
      if (block !== own) program.require("link", parts, [merge(own, block)], "<=", 0);
    });
  });
}

/** Two atoms that no report separates share a part. */
function keepTogether(program: Program, bundles: number[][], all: Merges[], atomCount: number): void {
  const pairs = allPairs(atomCount);
  const holdingBoth = pairs.map((): number[] => []);
  bundles.forEach((atoms, part) => {
    for (let second = 1; second < atoms.length; second++)
      for (let first = 0; first < second; first++)
        holdingBoth[pairIndex(atoms[first], atoms[second])].push(part);
  });
  pairs.forEach(([one, other], pair) => {
    const merges = mergesJoining(all, one, other);
    program.require("together", merges, holdingBoth[pair], "<=", merges.length - 1);
  });
}

/** There are no more parts than combinations of signals. It follows from the other rows only at whole points. */
function limitParts(
  program: Program,
  bundleCount: number,
  all: Merges[],
  { maxSignals = Infinity, maxSpeakers = Infinity, public: known = [] }: Constraints,
  atomCount: number,
): void {
  const sizesOf = (arePublic: boolean): number[] =>
    all.filter(({ mediator }) => known.includes(mediator) === arePublic).map(({ blockCount }) => blockCount);
  const signals = sizesOf(false)
    .map((size) => Math.min(size, maxSignals))
    .sort((a, b) => b - a);
  const most = [...sizesOf(true), ...signals.slice(0, maxSpeakers)].reduce(
    (product, count) => product * count,
    1,
  );
  if (most < atomCount) program.require("parts", range(bundleCount), [], "<=", most);
}
