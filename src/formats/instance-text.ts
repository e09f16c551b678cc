// Instances and other JSON documents, from and to text.
import { toUtf8 } from "../core/bytes.js";
import { InputError } from "../core/errors.js";
import { Instance, type InstanceData, type InstanceInput } from "../core/instance.js";
import { SIZE_LIMITS, requireAtMost } from "../core/size-limits.js";
import { commonDenominators } from "../core/weights.js";
import { CERTIFICATE_FORMAT } from "../proof/certificate.js";
import { decodeText } from "./encoding.js";
import { type DocumentLimits, JsonCensus } from "./json-census.js";
import { formatJson, parseJson } from "./json.js";

const CHUNK_BYTES = 2 ** 20;
const { items, bidders, mediators, tableCells, rowBytes } = SIZE_LIMITS;
export const INSTANCE_LIMITS: DocumentLimits = {
  tokenBytes: rowBytes,
  lists: new Map([
    ["items", { what: "items", entries: items }],
    ["prior", { what: 'numbers in "prior"', entries: items }],
    ["bidders", { what: "bidders", entries: bidders }],
    [
      "values",
      { what: 'rows of "values"', entries: bidders, inner: { what: "values", entries: tableCells } },
    ],
    ["mediators", { what: "mediators", entries: mediators }],
  ]),
};

/** Reads the text or the bytes of an instance file. Numbers are taken exactly as written. */
export function parseInstance(content: string | Uint8Array): Instance {
  if (typeof content !== "string" && !(content instanceof Uint8Array)) {
    throw new InputError("an instance file must be given as text or as bytes");
  }
  return toInstance(parseDocument(content, INSTANCE_LIMITS));
}

/** Reads the text or the bytes of a JSON file, with exact numbers. */
export function parseDocument(content: string | Uint8Array, limits?: DocumentLimits): unknown {
  requireAtMost(content.length, SIZE_LIMITS.fileBytes, "bytes");
  const census = new JsonCensus(limits);
  for (let start = 0; start < content.length; start += CHUNK_BYTES) {
    const end = start + CHUNK_BYTES;
    census.count(
      typeof content === "string" ? toUtf8(content.slice(start, end)) : content.subarray(start, end),
    );
  }
  return parseJson(typeof content === "string" ? content : decodeText(content));
}

/** The limits on the weights are checked at once, so that the message names this file and not the next. */
export function toInstance(document: unknown): Instance {
  if ((document as { format?: unknown } | null)?.format === CERTIFICATE_FORMAT)
    throw new InputError("this is a certificate, where an instance belongs");
  const instance = Instance.from(document as InstanceData);
  commonDenominators(instance);
  return instance;
}

/** The text of an instance file. Throws an InputError rather than write one too large to be read back. */
export function formatInstance(instance: InstanceInput): string {
  const text = formatJson(Instance.from(instance));
  requireAtMost(toUtf8(text).length, SIZE_LIMITS.fileBytes, "bytes in the instance file");
  return text;
}
