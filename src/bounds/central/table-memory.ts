// Room for tables of 16-bit entries, and the two loops that fill them: in WebAssembly, or in plain JavaScript.
import { roomForThreads } from "../../core/address-space.js";
import { type LoopMemory, PAGE_BYTES, startLoops } from "../vector-loops.js";

/** `target` and `source` are the places of two runs of `length` entries, a power of 2, indexed by subsets. */
interface Loops {
  /** Sets `target[S]` to `source[S] + gain`. */
  copyWithGain(target: number, source: number, length: number, gain: number): void;
  /** Raises `target[S ∪ bundle]` to `source[S] + gain`, for every `S` outside the bundle. */
  raiseWithBundle(target: number, source: number, length: number, bundle: number, gain: number): void;
}

const VECTOR_LENGTH = 8;
/** All that WebAssembly can address. */
const MOST_BYTES = 2 ** 32;
/** Where the address space is limited: the largest table of the root, and half as much again for those of cells. */
const MOST_BYTES_UNDER_LIMIT = 768 * 2 ** 20;

export class TableMemory implements Loops {
  /** Replaced when the memory grows. */
  entries = new Uint16Array(0);
  private vector: { loops: Loops; memory: LoopMemory } | undefined;

  constructor(wantsVectors: boolean) {
    const mostBytes = roomForThreads() < Infinity ? MOST_BYTES_UNDER_LIMIT : MOST_BYTES;
    try {
      if (wantsVectors) this.vector = startLoops(PAGE_BYTES, mostBytes) as typeof this.vector;
    } catch {
      // The plain loops give the same tables.
    }
  }

  /** Keeps the entries. Throws a RangeError if there is no room. */
  reserve(length: number): void {
    if (length <= this.entries.length) return;
    if (this.vector) {
      const { memory } = this.vector;
      memory.grow(Math.ceil((2 * length - memory.buffer.byteLength) / PAGE_BYTES));
      this.entries = new Uint16Array(memory.buffer);
    } else {
      const larger = new Uint16Array(length + (length >> 3));
      larger.set(this.entries);
      this.entries = larger;
    }
  }

  copyWithGain(target: number, source: number, length: number, gain: number): void {
    if (this.vector && length >= VECTOR_LENGTH)
      return this.vector.loops.copyWithGain(target, source, length, gain);
    const { entries } = this;
    for (let subset = 0; subset < length; subset++)
      entries[target + subset] = entries[source + subset] + gain;
  }

  raiseWithBundle(target: number, source: number, length: number, bundle: number, gain: number): void {
    if (this.vector && length >= VECTOR_LENGTH)
      return this.vector.loops.raiseWithBundle(target, source, length, bundle, gain);
    const { entries } = this;
    const free = (length - 1) & ~bundle;
    for (let others = 0; ; others = (others - free) & free) {
      const place = target + bundle + others;
      const lead = entries[place] - entries[source + others] - gain;
      entries[place] -= lead & (lead >> 31);
      if (others === free) return;
    }
  }
}
