// A quick try at keeping pairs apart under a least share. A SAT solver is slow at sums over many atoms, even where
// almost any even split would do.
import { type Constraints, type LeastMass, admits, coarsestProfile } from "../core/constraints.js";
import { type Labels, canonical, listParts, refine } from "../core/partition.js";
import type { Problem } from "../core/problem.js";
import type { Profile } from "../core/profile.js";
import { Random } from "../core/random.js";
import type { Pair } from "./conditions.js";

const MAX_ATTEMPTS = 200;
/** Atoms times mediators, over all the splits that are tried. It takes about a second. */
const MAX_WORK = 1e7;
const TRIES_PER_PAIR = 8;

/** Undefined if no profile turned up, which proves nothing. */
export function tryBalancedSplits(
  problem: Problem,
  constraints: Constraints & { readonly minShare: LeastMass },
  shouldStop: () => boolean = () => false,
): Profile | undefined {
  const { knowledge, weights } = problem;
  const { apart = [], ranges = [], minShare } = constraints;
  const random = new Random(1);
  const isOpen = (profile: Profile, [one, other]: Pair): boolean =>
    profile.every((report) => report[one] === report[other]);

  /** Cuts the signal that holds the first pair in two. It parts as many of the other pairs as it easily can. */
  const split = (profile: Profile, mediator: number, open: readonly Pair[]): Profile => {
    const [[one, other]] = open;
    const [blocks, report] = [knowledge[mediator], profile[mediator]];
    const positions = ranges.find((entry) => entry.mediator === mediator)?.positions;
    let sides: ArrayLike<number>;
    if (positions) {
      const [low, high] = [positions[one], positions[other]].sort((a, b) => a - b);
      const cut = random.between(low + 1, high);
      sides = positions.map((position) => Number(position >= cut));
    } else {
      const members = random.shuffled(listParts(blocks).filter(([atom]) => report[atom] === report[one]));
      const pairs = open
        .filter(([atom]) => report[atom] === report[one])
        .map((pair) => pair.map((atom) => blocks[atom]));
      sides = balance(blocks, members, pairs, refine(weights.length, profile), minShare);
    }
    return profile.with(
      mediator,
      canonical(report.map((signal, atom) => (signal === report[one] && sides[atom] ? -1 : signal))),
    );
  };

  let work = 0;
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    let profile = coarsestProfile(problem, constraints);
    let open = random.shuffled(apart).filter((pair) => isOpen(profile, pair));
    for (let tries = 0; open.length > 0 && tries < TRIES_PER_PAIR; tries++) {
      const [[one, other]] = open;
      const able = [...knowledge.keys()].filter(
        (mediator) => knowledge[mediator][one] !== knowledge[mediator][other],
      );
      work += (weights.length + open.length) * (knowledge.length + 5);
      if (able.length === 0 || work > MAX_WORK || shouldStop()) return undefined;
      const finer = split(profile, able[random.below(able.length)], open);
      if (!admits(problem, { ...constraints, apart: [] }, finer)) continue;
      [profile, open, tries] = [finer, open.filter((pair) => isOpen(finer, pair)), -1];
    }
    if (open.length === 0) return profile;
  }
  return undefined;
}

/** By atom, its side. The blocks of the pairs go to different sides, and then each other goes where its cells are lighter. */
function balance(
  blocks: Labels,
  members: readonly (readonly number[])[],
  pairs: readonly (readonly number[])[],
  cells: Labels,
  { masses }: LeastMass,
): Uint8Array {
  const sideOfBlock = new Map<number, number>();
  for (const [one, other] of pairs) {
    const side = sideOfBlock.get(one) ?? 1 - (sideOfBlock.get(other) ?? 1);
    sideOfBlock.set(one, side);
    if (!sideOfBlock.has(other)) sideOfBlock.set(other, 1 - side);
  }
  const sides = new Uint8Array(blocks.length);
  const excess = new Map<number, bigint>();
  const isPlaced = ([atom]: readonly number[]): boolean => sideOfBlock.has(blocks[atom]);
  for (const atoms of [...members.filter(isPlaced), ...members.filter((atoms) => !isPlaced(atoms))]) {
    const pull = atoms.reduce((sum, atom) => sum + masses[atom] * (excess.get(cells[atom]) ?? 0n), 0n);
    const side = sideOfBlock.get(blocks[atoms[0]]) ?? Number(pull > 0n);
    for (const atom of atoms) {
      sides[atom] = side;
      excess.set(cells[atom], (excess.get(cells[atom]) ?? 0n) + (side ? -masses[atom] : masses[atom]));
    }
  }
  return sides;
}
