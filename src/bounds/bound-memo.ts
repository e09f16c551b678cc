// Remembers a number for a set of atoms and a tag. Keys are compared in full. A new entry overwrites the
// one in its place, so the memo may forget, but never confuses two sets.
import type { Blocks } from "./kernels.js";

const FIRST_ENTRIES = 2 ** 10;
const MAX_INTEGERS = 2 ** 24;

export class BoundMemo {
  /** The tag, and then a bit for each atom. */
  private readonly key: Int32Array;
  /** An entry is a key and its number. */
  private entries: Int32Array;
  private entryCount = 1;
  private stores = 0;
  private place = 0;

  constructor(atomCount: number) {
    this.key = new Int32Array(1 + Math.ceil(atomCount / 32));
    this.entries = new Int32Array(this.key.length + 1);
  }

  /** `tag` is positive. */
  find({ atoms, size }: Blocks, tag: number): number | undefined {
    const { key, entries } = this;
    key[0] = tag;
    for (let word = 1; word < key.length; word++) key[word] = 0;
    for (let index = 0; index < size; index++) key[1 + (atoms[index] >> 5)] |= 1 << atoms[index];
    let hash = 0;
    for (let word = 0; word < key.length; word++) {
      hash = Math.imul(hash ^ key[word], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const place = (this.place = (hash & (this.entryCount - 1)) * (key.length + 1));
    for (let word = 0; word < key.length; word++) if (entries[place + word] !== key[word]) return undefined;
    return entries[place + key.length];
  }

  /** Keeps the number that the last `find` missed, and returns it. */
  store(value: number): number {
    const { key, entries, place } = this;
    for (let word = 0; word < key.length; word++) entries[place + word] = key[word];
    entries[place + key.length] = value;
    if (++this.stores > this.entryCount / 2) this.grow();
    return value;
  }

  /** Starts again with more room, which costs less than moving the entries. */
  private grow(): void {
    const entryCount = Math.max(8 * this.entryCount, FIRST_ENTRIES);
    if (entryCount * (this.key.length + 1) > MAX_INTEGERS) return;
    this.entries = new Int32Array(entryCount * (this.key.length + 1));
    this.entryCount = entryCount;
  }
}
