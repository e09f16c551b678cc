// The kernels on the SIMD loops of wasm/vector-loops.ts. This file lays out their memory and copies tables to it.
import type { Problem } from "../core/problem.js";
import { type Blocks, type Kernels, plainKernels } from "./kernels.js";
import type { Rounding } from "./rounding.js";
import { MAX_TABLE_BLOCKS, countBits } from "./tables.js";
import { startLoops } from "./vector-loops.js";

/** Tables are given by their addresses in bytes. */
interface Loops {
  add(first: number, second: number, out: number, length: number): void;
  gatherBids(
    weights: number,
    width: number,
    places: number,
    size: number,
    blockCount: number,
    bids: number,
  ): void;
  fillPrices(
    bids: number,
    width: number,
    blockCount: number,
    bidderCount: number,
    low: number,
    table: number,
  ): void;
  bestPartitions(table: number, within: number, best: number): void;
  addPart(table: number, rest: number, within: number, out: number): void;
  bestTopPart(table: number, rest: number, top: number, within: number): number;
}

/** The loops need this many blocks. Blocks with no bids, which change no result, make up the number. */
const LEAST_BLOCKS = 3;
const LEAST_SUBSETS = 2 ** LEAST_BLOCKS;
/** The memory is a row of regions, each as large as the largest table. Pages cost nothing until they are used. */
const REGION_BYTES = 4 * 2 ** MAX_TABLE_BLOCKS;
/** The regions are staggered, so that the same subset in each does not fall on the same line of the cache. */
const region = (index: number): number => index * (REGION_BYTES + 704);
const [PLACES, WEIGHTS, BIDS, LOW_BIDS, TABLE, EVEN_LAYER, ODD_LAYER, SUMS] = [0, 1, 2, 3, 4, 5, 6, 7].map(
  region,
);
const END = region(11);
/** With no more atoms than this, the plain kernels are done before the vector ones would have loaded. */
const FEW_ATOMS = 12;

/** Rows of weights and bids are padded to whole vectors. */
const widthFor = (bidderCount: number): number => (bidderCount + 3) & ~3;

export class VectorKernels implements Kernels {
  private readonly loops: Loops;
  private readonly memory: Int32Array;
  /** The tables of the last `bestOfSum`, whose running sums are kept, as the next call mostly starts alike. */
  private readonly summed: Int32Array[] = [];
  /** Whose weights are in the memory. */
  private rounding: Rounding | undefined;

  constructor() {
    const { loops, memory } = startLoops(END);
    this.loops = loops as Loops;
    this.memory = new Int32Array(memory.buffer);
  }

  prices(blocks: Blocks): Int32Array {
    this.fillPrices(blocks);
    return this.copyOfTable(1 << blocks.blockCount);
  }

  bestOfBlocks(blocks: Blocks, maxParts: number): number {
    this.fillPrices(blocks);
    return this.bestPartition(TABLE, (1 << blocks.blockCount) - 1, maxParts);
  }

  sum(tables: readonly Int32Array[]): Int32Array {
    const { length } = tables[0];
    if (length < LEAST_SUBSETS) return plainKernels.sum(tables);
    this.memory.set(tables[0], TABLE >> 2);
    for (let index = 1; index < tables.length; index++) {
      this.memory.set(tables[index], EVEN_LAYER >> 2);
      this.loops.add(TABLE, EVEN_LAYER, TABLE, length);
    }
    return this.copyOfTable(length);
  }

  bestOfSum(tables: readonly Int32Array[], all: number, maxParts: number): number {
    const { summed } = this;
    const { length } = tables[0];
    const bytes = 4 * length;
    if (length < LEAST_SUBSETS) return plainKernels.bestOfSum(tables, all, maxParts);
    if (SUMS + tables.length * bytes > END) return this.bestOfSum([this.sum(tables)], all, maxParts);
    let count = 0;
    while (count < tables.length && summed[count] === tables[count]) count++;
    for (summed.length = count; count < tables.length; count++) {
      const address = SUMS + count * bytes;
      this.memory.set(tables[count], address >> 2);
      if (count > 0) this.loops.add(address - bytes, address, address, length);
      summed.push(tables[count]);
    }
    return this.bestPartition(SUMS + (tables.length - 1) * bytes, all, maxParts);
  }

  private fillPrices({ rounding, atoms, blocks, size, blockCount }: Blocks): void {
    const { memory, loops } = this;
    if (this.rounding !== rounding) this.loadWeights(rounding);
    for (let index = 0, at = PLACES >> 2; index < size; index++) {
      memory[at++] = atoms[index];
      memory[at++] = blocks[index];
    }
    const width = widthFor(rounding.bidderCount);
    const padded = Math.max(blockCount, LEAST_BLOCKS);
    loops.gatherBids(WEIGHTS, width, PLACES, size, padded, BIDS);
    loops.fillPrices(BIDS, width, padded, rounding.bidderCount, LOW_BIDS, TABLE);
  }

  private loadWeights(rounding: Rounding): void {
    const { weights, bidderCount } = (this.rounding = rounding);
    for (let atom = 0; atom * bidderCount < weights.length; atom++) {
      const row = weights.subarray(atom * bidderCount, (atom + 1) * bidderCount);
      this.memory.set(row, (WEIGHTS >> 2) + atom * widthFor(bidderCount));
    }
  }

  private bestPartition(table: number, touched: number, maxParts: number): number {
    if (maxParts === 1) return this.memory[(table >> 2) + touched];
    const all = touched | (LEAST_SUBSETS - 1);
    const top = 1 << (31 - Math.clz32(all));
    const within = all ^ top;
    if (maxParts >= countBits(touched)) {
      this.loops.bestPartitions(table, within, EVEN_LAYER);
      return this.loops.bestTopPart(table, EVEN_LAYER, top, within);
    }
    let rest = table;
    for (let parts = 2; parts < maxParts; parts++) {
      const layer = parts % 2 === 0 ? EVEN_LAYER : ODD_LAYER;
      this.loops.addPart(table, rest, within, layer);
      rest = layer;
    }
    return this.loops.bestTopPart(table, rest, top, within);
  }

  private copyOfTable(length: number): Int32Array {
    return this.memory.slice(TABLE >> 2, (TABLE >> 2) + length);
  }
}

let loaded: Kernels | undefined;

/** The vector kernels where they pay and can be had, and otherwise the plain ones. The results are the same. */
export function fastKernels({ weights, bidderCount }: Problem): Kernels {
  const largestRegion = 4 * Math.max(weights.length, MAX_TABLE_BLOCKS) * widthFor(bidderCount);
  if (weights.length <= FEW_ATOMS || largestRegion > REGION_BYTES) return plainKernels;
  try {
    return (loaded ??= new VectorKernels());
  } catch {
    // The processor has no SIMD, or the process may not have WebAssembly or its address space.
    return (loaded = plainKernels);
  }
}
