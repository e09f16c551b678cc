// The solvers look for their WebAssembly in a file beside them. The copies made from this folder carry it along.
import { fromBase64 } from "../core/bytes.js";

declare const WebAssembly: {
  compile(code: ArrayBuffer): Promise<object>;
  Instance: new (module: object, imports: object) => object;
};

export function unpack(packed: string): Promise<ArrayBuffer> {
  const stream = new Blob([fromBase64(packed)]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

/** Options for an Emscripten loader. Its hook has no way to fail later, so the slow part is done first. */
export async function instantiating(packed: string): Promise<Record<string, unknown>> {
  const module = await WebAssembly.compile(await unpack(packed));
  return {
    instantiateWasm: (imports: object, receive: (instance: object) => void) =>
      receive(new WebAssembly.Instance(module, imports)),
  };
}
