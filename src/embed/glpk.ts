import loader from "glpk.js/node";
import packed from "#embedded/glpk-wasm";
import { unpack } from "./instantiate.js";

export default async function load(): Promise<unknown> {
  const options = { wasmBinary: await unpack(packed), locateFile: (name: string) => name };
  return (loader as unknown as (options: object) => Promise<unknown>)(options);
}
