import { InputError, at } from "../core/errors.js";
import type { Instance } from "../core/instance.js";
import { SIZE_LIMITS } from "../core/size-limits.js";
import { decodeText } from "./encoding.js";
import { fileLabel, readBytes } from "./files.js";
import { INSTANCE_LIMITS, toInstance } from "./instance-text.js";
import { type DocumentLimits, JsonCensus } from "./json-census.js";
import { parseJson } from "./json.js";

export { INSTANCE_LIMITS, formatInstance, parseDocument, parseInstance } from "./instance-text.js";

/** The bytes of a JSON file ("-" is standard input). One that holds too much is refused while it is read. */
export function readDocumentBytes(path: string, limits?: DocumentLimits): Promise<Uint8Array> {
  const census = new JsonCensus(limits);
  return readBytes(path, SIZE_LIMITS.fileBytes, (chunk) => census.count(chunk));
}

/** Reads a JSON file ("-" is standard input) with exact numbers, and hands it to `interpret`. */
export async function readDocument<T>(
  path: string,
  interpret: (document: unknown) => T,
  limits?: DocumentLimits,
): Promise<T> {
  const bytes = await readDocumentBytes(path, limits);
  return at(fileLabel(path), () => interpret(parseJson(decodeText(bytes))));
}

/** Reads an instance file; "-" is standard input. */
export async function readInstance(path: string): Promise<Instance> {
  try {
    return await readDocument(path, toInstance, INSTANCE_LIMITS);
  } catch (error) {
    throw suggestImport(error, path);
  }
}

/** The error from reading an instance, with a hint if the file is named like a table. */
export function suggestImport(error: unknown, path: string): unknown {
  if (!(error instanceof InputError) || !/\.(csv|tsv|xlsx)$/i.test(path)) return error;
  return new InputError(`${error.message}; dsp import turns a table into an instance`);
}
