import loader from "highs";
import packed from "#embedded/highs-wasm";
import { instantiating } from "./instantiate.js";

export default async function load(): Promise<unknown> {
  return (loader as unknown as (options: object) => Promise<unknown>)(await instantiating(packed));
}
