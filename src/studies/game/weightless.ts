// A block of no weight changes no payment wherever it goes, so the game is solved without such blocks.
// But each place for one makes another report, and so another equilibrium.
import type { Instance } from "../../core/instance.js";
import { type Labels, canonical, countParts } from "../../core/partition.js";
import { atomsOf } from "../../core/problem.js";
import type { Profile } from "../../core/profile.js";

/** For each mediator, how many of its blocks hold no atom. */
export function countWeightless(instance: Instance): number[] {
  const { knowledge } = atomsOf(instance).problem;
  return instance.mediators.map(({ blocks }, index) => countParts(blocks) - countParts(knowledge[index]));
}

/** A function that says how many profiles on items stand for a profile on atoms. */
export function placementCounter(weightless: readonly number[]): (profile: Profile) => bigint {
  const known = weightless.map((): bigint[] => []);
  return (profile) =>
    profile.reduce((product, report, mediator) => {
      if (weightless[mediator] === 0) return product;
      const signals = countParts(report);
      return product * (known[mediator][signals] ??= countPlacements(signals, weightless[mediator]));
    }, 1n);
}

/** Each block joins a signal that is there, or opens one. `ways[opened]` counts by how many were opened. */
function countPlacements(signals: number, blocks: number): bigint {
  const ways = [1n];
  for (let placed = 0; placed < blocks; placed++) {
    ways.push(0n);
    for (let opened = ways.length - 1; opened >= 0; opened--)
      ways[opened] = ways[opened] * BigInt(signals + opened) + (ways[opened - 1] ?? 0n);
  }
  return ways.reduce((sum, count) => sum + count);
}

/** Every profile on items that stands for one on atoms. */
export function* allPlacements(instance: Instance, profile: Profile): Generator<Profile> {
  const { itemsOfAtom } = atomsOf(instance);
  const placements = instance.mediators.map(({ blocks }, mediator) => {
    const signalOfBlock = new Int32Array(countParts(blocks)).fill(-1);
    itemsOfAtom.forEach(([item], atom) => (signalOfBlock[blocks[item]] = profile[mediator][atom]));
    return new Placement(blocks, signalOfBlock);
  });
  do yield placements.map((placement) => placement.report());
  while (placements.some((placement) => placement.advance()));
}

/** One wheel of an odometer: a place for each of a mediator's weightless blocks. */
class Placement {
  private readonly free: readonly number[];
  private readonly fixedSignals: number;

  /** A weightless block has the signal -1. */
  constructor(
    private readonly blocks: Labels,
    private readonly signalOfBlock: Int32Array,
  ) {
    this.free = [...signalOfBlock.keys()].filter((block) => signalOfBlock[block] < 0);
    this.fixedSignals = countParts(signalOfBlock);
    for (const block of this.free) signalOfBlock[block] = 0;
  }

  report(): Labels {
    return canonical(this.blocks.map((block) => this.signalOfBlock[block]));
  }

  /** Moves to the next placement, or returns to the first and answers false. */
  advance(): boolean {
    let [signals, movable] = [this.fixedSignals, -1];
    this.free.forEach((block, index) => {
      if (this.signalOfBlock[block] < signals) movable = index;
      else signals++;
    });
    for (const block of this.free.slice(movable + 1)) this.signalOfBlock[block] = 0;
    if (movable >= 0) this.signalOfBlock[this.free[movable]]++;
    return movable >= 0;
  }
}
