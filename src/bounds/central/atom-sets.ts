// Sets of up to 64 atoms as two words, since a BigInt is too slow for the inner loops of a search.

export interface AtomSet {
  /** Atoms 0 to 31. */
  readonly low: number;
  /** Atoms 32 to 63. */
  readonly high: number;
}

export function setOf(atoms: Iterable<number>): AtomSet {
  let [low, high] = [0, 0];
  for (const atom of atoms) {
    if (atom < 32) low |= 1 << atom;
    else high |= 1 << (atom - 32);
  }
  return { low, high };
}

/** In increasing order. */
export function atomsIn({ low, high }: AtomSet): number[] {
  const atoms: number[] = [];
  for (let left = low; left !== 0; left &= left - 1) atoms.push(31 - Math.clz32(left & -left));
  for (let left = high; left !== 0; left &= left - 1) atoms.push(63 - Math.clz32(left & -left));
  return atoms;
}

export function holds(low: number, high: number, atom: number): boolean {
  return (((atom < 32 ? low : high) >>> (atom & 31)) & 1) === 1;
}

/** Whether the set has atoms both inside and outside the side that the two words give. */
export function isCut(set: AtomSet, low: number, high: number): boolean {
  return ((set.low & low) | (set.high & high)) !== 0 && ((set.low & ~low) | (set.high & ~high)) !== 0;
}

export function cutsAny(sets: readonly AtomSet[], low: number, high: number): boolean {
  for (let index = 0; index < sets.length; index++) if (isCut(sets[index], low, high)) return true;
  return false;
}

/** Adds up a number for each atom of a set, a byte of the set at a time. */
export class SetSums {
  private readonly sums = new Int32Array(8 * 256);
  private within: AtomSet = { low: 0, high: 0 };

  /** Only the atoms `within` count. It takes few steps if they are few. */
  load(values: ArrayLike<number>, within: AtomSet): this {
    const { sums } = this;
    this.within = { low: within.low, high: within.high };
    for (let byte = 0; byte < 8; byte++) {
      const all = ((byte < 4 ? within.low : within.high) >>> (8 * (byte & 3))) & 255;
      for (let subset = all & -all; subset !== 0; subset = (subset - all) & all) {
        const atom = 8 * byte + 31 - Math.clz32(subset & -subset);
        sums[256 * byte + subset] = sums[256 * byte + (subset & (subset - 1))] + values[atom];
      }
    }
    return this;
  }

  of(low: number, high: number): number {
    return this.ofLow(low) + (this.within.high === 0 ? 0 : this.ofWord(1024, high & this.within.high));
  }

  ofLow(low: number): number {
    return this.ofWord(0, low & this.within.low);
  }

  private ofWord(first: number, word: number): number {
    const { sums } = this;
    return (
      sums[first + (word & 255)] +
      sums[first + 256 + ((word >>> 8) & 255)] +
      sums[first + 512 + ((word >>> 16) & 255)] +
      sums[first + 768 + (word >>> 24)]
    );
  }
}
