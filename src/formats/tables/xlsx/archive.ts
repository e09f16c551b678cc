// The XML parts of a workbook's zip archive, each streamed, so that none is ever held whole.
import { InputError, quote } from "../../../core/errors.js";
import { SIZE_LIMITS, requireAtMost } from "../../../core/size-limits.js";
import { type Attributes, unescapeXml, xmlParser } from "../../xml.js";
import type { ZipEntry } from "../zip.js";

/** Real sheets shrink some 5 to 30 times; an archive built to exhaust memory, about a thousand times. */
const MOST_SHRINKAGE = 200;
const ALWAYS_UNPACKED_BYTES = 2 ** 22;
/** A cell holds at most 32,767 characters. */
const LONGEST_TOKEN = 2 ** 20;
/** What these hold is for programs that know some extension. Its tags may have the names of the standard ones. */
const EXTENSIONS = new Set(["extLst", "Choice"]);

/** Tags come without their namespace prefix, and text comes unescaped. */
export interface XmlVisitor {
  open?(tag: string, attributes: () => Attributes): void;
  close?(tag: string): void;
  text?(text: string): void;
  isDone?(): boolean;
}

export interface Archive {
  has(path: string): boolean;
  readXml(path: string, visitor: XmlVisitor): Promise<void>;
  /** Visits the part as plain text, in pieces, which is far quicker than parsing it. */
  readText(path: string, visit: (text: string) => void): Promise<void>;
}

export function damaged(cause: string): InputError {
  return new InputError(`the workbook is damaged or is not xlsx: ${cause}`);
}

export function openArchive(parts: readonly ZipEntry[]): Archive {
  const entries = new Map(parts.map((entry) => [entry.path.toLowerCase(), entry]));
  async function* texts(path: string): AsyncGenerator<string> {
    const entry = entries.get(path.toLowerCase());
    if (!entry) throw damaged(`it has no part ${quote(path)}`);
    const plausible = Math.max(ALWAYS_UNPACKED_BYTES, MOST_SHRINKAGE * entry.packedBytes);
    const limit = Math.min(plausible, SIZE_LIMITS.unpackedBytes);
    requireAtMost(entry.bytes, limit, `bytes in ${quote(path)} once it is unpacked`);
    const decoder = new TextDecoder("utf-8", { fatal: true });
    for await (const chunk of entry.read()) yield decoder.decode(chunk, { stream: true });
  }
  return {
    has: (path) => entries.has(path.toLowerCase()),
    readXml: (path, visitor) => blamingTheFile(() => parseXml(texts(path), visitor)),
    readText: (path, visit) =>
      blamingTheFile(async () => {
        for await (const text of texts(path)) visit(text);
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

async function parseXml(texts: AsyncIterable<string>, visitor: XmlVisitor): Promise<void> {
  const localName = (tag: string): string => tag.slice(tag.indexOf(":") + 1);
  let [sinceLastTag, skippedDepth] = [0, 0];
  const parser = xmlParser((tag, attributes) => {
    const name = localName(tag);
    sinceLastTag = 0;
    if (skippedDepth > 0 || EXTENSIONS.has(name)) skippedDepth++;
    else visitor.open?.(name, attributes);
  })
    .on("closeTag", (tag) => (skippedDepth > 0 ? skippedDepth-- : visitor.close?.(localName(tag))))
    .on("text", (text) => skippedDepth > 0 || visitor.text?.(unescapeXml(text)))
    .on("cdata", (text) => skippedDepth > 0 || visitor.text?.(text));
  for await (const text of texts) {
    requireAtMost(sinceLastTag, LONGEST_TOKEN, "bytes or more in one cell or tag");
    sinceLastTag += text.length;
    parser.write(text);
    if (visitor.isDone?.()) return;
  }
  parser.end();
}
