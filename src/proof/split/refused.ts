// The splits that the profiles of a node do not make. A node that would make one has been covered elsewhere.
import { type AtomSet, cutsAny } from "../../bounds/central/atom-sets.js";
import type { Candidates } from "./candidates.js";
import type { Splitter } from "./splits.js";

/** Up to so many splits of a mediator, it is quickest to look at each. */
const FEW = 24;

export class RefusedSplits {
  work = 0;
  /** By mediator, the refused candidates, and their numbers. */
  private readonly ids: number[][];
  private readonly indexes: Set<number>[];
  private readonly linked = new Int32Array(32);

  constructor(
    private readonly splitters: readonly Splitter[],
    private readonly candidates: Candidates,
  ) {
    this.ids = splitters.map(() => []);
    this.indexes = splitters.map(() => new Set());
  }

  add(id: number): void {
    const mediator = this.candidates.mediators[id];
    if (this.ids[mediator].push(id) > FEW) this.indexes[mediator].add(this.candidates.indexes[id]);
  }

  /** Takes back the `add` of this candidate, which must be the last of its mediator. */
  remove(id: number): void {
    const mediator = this.candidates.mediators[id];
    if (this.ids[mediator].length > FEW) this.indexes[mediator].delete(this.candidates.indexes[id]);
    this.ids[mediator].pop();
  }

  /** Whether some refused split of the mediator cuts none of the sets. */
  isImplied(mediator: number, sets: readonly AtomSet[]): boolean {
    const ids = this.ids[mediator];
    if (this.scan(ids, Math.min(ids.length, FEW), sets)) return true;
    if (ids.length <= FEW) return false;
    const splitter = this.splitters[mediator];
    const count = splitter.isRanged ? Infinity : this.link(splitter, sets);
    if (2 ** count > ids.length) return this.scan(ids, ids.length, sets);
    // The splits that cut no set are the unions of linked blocks, which a Gray code runs through.
    const indexes = this.indexes[mediator];
    this.work += 4 << count;
    for (let turn = 1, index = 0; turn < 1 << count; turn++)
      if (indexes.has((index ^= this.linked[31 - Math.clz32(turn & -turn)]))) return true;
    return false;
  }

  private scan(ids: readonly number[], count: number, sets: readonly AtomSet[]): boolean {
    const { lows, highs } = this.candidates;
    this.work += count;
    for (let at = 0; at < count; at++) if (!cutsAny(sets, lows[ids[at]], highs[ids[at]])) return true;
    return false;
  }

  /** Fills `linked` with the groups of blocks that the sets join, less that of the last block, and counts them. */
  private link({ blocks, blockCount }: Splitter, sets: readonly AtomSet[]): number {
    const { linked } = this;
    let [count, met] = [0, 0];
    for (const { low, high } of sets) {
      let group = 0;
      for (let left = low; left !== 0; left &= left - 1) group |= 1 << blocks[31 - Math.clz32(left & -left)];
      for (let left = high; left !== 0; left &= left - 1) group |= 1 << blocks[63 - Math.clz32(left & -left)];
      let kept = 0;
      for (let at = 0; at < count; at++) {
        if ((linked[at] & group) === 0) linked[kept++] = linked[at];
        else group |= linked[at];
      }
      linked[kept] = group;
      count = kept + 1;
      met |= group;
    }
    for (let block = 0; block < blockCount; block++)
      if (((met >> block) & 1) === 0) linked[count++] = 1 << block;
    let last = 0;
    while (linked[last] >>> (blockCount - 1) === 0) last++;
    linked[last] = linked[--count];
    this.work += blocks.length;
    return count;
  }
}
