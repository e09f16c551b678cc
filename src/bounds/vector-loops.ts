// Starts the SIMD loops of wasm/vector-loops.ts on a memory of their own.
import code from "#embedded/vector-loops-wasm";
import { fromBase64 } from "../core/bytes.js";

export const PAGE_BYTES = 2 ** 16;

export interface LoopMemory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

declare const WebAssembly: {
  Memory: new (size: { initial: number; maximum: number }) => LoopMemory;
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

/** Throws if the processor has no SIMD, or the process may not have WebAssembly or its address space. */
export function startLoops(bytes: number, mostBytes = bytes): { loops: unknown; memory: LoopMemory } {
  const [initial, maximum] = [bytes, mostBytes].map((size) => Math.ceil(size / PAGE_BYTES));
  // Under ulimit -v, Node 26 reserves the maximum. Without one, it would leave no room for threads.
  const memory = new WebAssembly.Memory({ initial, maximum });
  const module = new WebAssembly.Module(fromBase64(code));
  return { loops: new WebAssembly.Instance(module, { env: { memory } }).exports, memory };
}
