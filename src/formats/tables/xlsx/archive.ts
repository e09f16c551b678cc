// The XML parts of a workbook's zip archive, each streamed, so that none is ever held whole.
import { Parser } from "saxen";
import { InputError, quote } from "../../../core/errors.js";
import { SIZE_LIMITS, requireAtMost } from "../../../core/size-limits.js";
import { unescapeXml } from "../../xml-text.js";
import type { ZipEntry } from "../zip.js";

/** Real sheets shrink some 5 to 30 times; an archive built to exhaust memory, about a thousand times. */
const MOST_SHRINKAGE = 200;
const ALWAYS_UNPACKED_BYTES = 2 ** 22;
/** A cell holds at most 32,767 characters. */
const LONGEST_TOKEN = 2 ** 20;

/** Tags come without their namespace prefix, and text comes unescaped. */
export interface XmlVisitor {
  open?(tag: string, attributes: () => Readonly<Record<string, string | undefined>>): void;
  close?(tag: string): void;
  text?(text: string): void;
  isDone?(): boolean;
}

export interface Archive {
  has(path: string): boolean;
  readXml(path: string, visitor: XmlVisitor): Promise<void>;
}

export function damaged(cause: string): InputError {
  return new InputError(`the workbook is damaged or is not xlsx: ${cause}`);
}

export function openArchive(parts: readonly ZipEntry[]): Archive {
  const entries = new Map(parts.map((entry) => [entry.path.toLowerCase(), entry]));
  return {
    has: (path) => entries.has(path.toLowerCase()),
    readXml: (path, visitor) =>
      blamingTheFile(async () => {
        const entry = entries.get(path.toLowerCase());
        if (!entry) throw damaged(`it has no part ${quote(path)}`);
        const plausible = Math.max(ALWAYS_UNPACKED_BYTES, MOST_SHRINKAGE * entry.packedBytes);
        const limit = Math.min(plausible, SIZE_LIMITS.unpackedBytes);
        requireAtMost(entry.bytes, limit, `bytes in ${quote(path)} once it is unpacked`);
        await parseXml(entry.read(), visitor);
      }),
  };
}

async function blamingTheFile<T>(read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof InputError ? error : damaged((error as Error).message);
  }
}

async function parseXml(chunks: AsyncIterable<Uint8Array>, visitor: XmlVisitor): Promise<void> {
  const localName = (tag: string): string => tag.slice(tag.indexOf(":") + 1);
  let sinceLastTag = 0;
  const parser = new Parser()
    .on("openTag", (tag, attributes) => {
      sinceLastTag = 0;
      visitor.open?.(localName(tag), attributes);
    })
    .on("closeTag", (tag) => visitor.close?.(localName(tag)))
    .on("text", (text) => visitor.text?.(unescapeXml(text)))
    .on("cdata", (text) => visitor.text?.(text))
    .on("error", (error) => {
      throw error;
    });
  const decoder = new TextDecoder("utf-8", { fatal: true });
  for await (const chunk of chunks) {
    requireAtMost(sinceLastTag, LONGEST_TOKEN, "bytes or more in one cell or tag");
    sinceLastTag += chunk.length;
    parser.write(decoder.decode(chunk, { stream: true }));
    if (visitor.isDone?.()) return;
  }
  parser.end();
}
