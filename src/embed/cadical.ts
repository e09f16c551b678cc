import { type CadicalModule, createModule } from "cadical-wasm";
import packed from "#embedded/cadical-wasm";
import { instantiating } from "./instantiate.js";

export { Cadical } from "cadical-wasm";

let loading: Promise<CadicalModule> | undefined;

export function loadCadical(): Promise<CadicalModule> {
  return (loading ??= instantiating(packed).then(createModule));
}
