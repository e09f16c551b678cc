// From a file's bytes to its sheets. The content tells the format, whatever the file is called. Each parser is
// loaded only when needed.
import { toHex } from "../../core/bytes.js";
import { InputError, quote } from "../../core/errors.js";
import { SIZE_LIMITS, requireAtMost } from "../../core/size-limits.js";
import type { ImportOptions } from "./options.js";
import { refuseOtherBytes } from "./other-formats.js";
import { type Sheet, fold } from "./sheet.js";
import type { ZipEntry } from "./zip.js";

const [ZIP, GZIP] = ["504b0304", "1f8b08"];
const MOST_WRAPPINGS = 2;
const OFFICE_PART = /^(_rels\/\.rels|\[content_types\]\.xml|content\.xml)$/i;
/** Folders, and what macOS and Windows add to an archive. */
const CLUTTER = /\/$|(^|\/)(\.[^/.]|__MACOSX\/|thumbs\.db$)/i;

export async function openSheets(
  content: string | Uint8Array,
  options: ImportOptions,
  wrappings = 0,
): Promise<Sheet[]> {
  if (typeof content !== "string" && !(content instanceof Uint8Array)) {
    throw new InputError("the table must be given as text or as bytes");
  }
  requireAtMost(content.length, SIZE_LIMITS.fileBytes, "bytes");
  requireAtMost(wrappings, MOST_WRAPPINGS, "archives inside each other");
  if (typeof content !== "string") {
    const start = toHex(content.subarray(0, 8));
    refuseOtherBytes(content);
    if (start.startsWith(ZIP)) return openZip(content, options, wrappings);
    if (start.startsWith(GZIP)) {
      const { gunzip } = await import("./gzip.js");
      return openSheets(await gather(gunzip(content)).catch(blame), options, wrappings + 1);
    }
  }
  if (options.sheet !== undefined) throw new InputError("--sheet is for workbooks, and this file is text");
  return (await import("./delimited.js")).textSheets(content, options);
}

async function openZip(bytes: Uint8Array, options: ImportOptions, wrappings: number): Promise<Sheet[]> {
  const entries = await (await import("./zip.js")).listZip(bytes).catch(blame);
  if (entries.some(({ path }) => OFFICE_PART.test(path)))
    return (await import("./xlsx/workbook.js")).workbookSheets(entries, options.sheet);
  const files = entries.filter(({ path }) => !CLUTTER.test(path));
  const named = files.find(({ path }) => fold(path) === fold(options.sheet));
  const file = named ?? onlyTable(files);
  requireAtMost(file.bytes, SIZE_LIMITS.fileBytes, `bytes in ${quote(file.path)} once it is unpacked`);
  const content = await gather(file.read(), file.bytes).catch(blame);
  const sheets = await openSheets(content, named ? { ...options, sheet: undefined } : options, wrappings + 1);
  return sheets.map((sheet) => ({ ...sheet, description: `${quote(file.path)}, ${sheet.description}` }));
}

function onlyTable(files: readonly ZipEntry[]): ZipEntry {
  const tables =
    files.length === 1 ? files : files.filter(({ path }) => /\.(csv|tsv|xlsx)(\.gz)?$/i.test(path));
  if (tables.length === 1) return tables[0];
  if (files.length === 0) throw new InputError("the archive is empty");
  const names = files.slice(0, 20).map(({ path }) => quote(path));
  throw new InputError(`the archive holds ${files.length} files; --sheet takes: ${names.join(", ")}`);
}

async function gather(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  expected = 2 ** 16,
): Promise<Uint8Array> {
  let [bytes, size] = [new Uint8Array(expected), 0];
  for await (const chunk of chunks) {
    requireAtMost(size + chunk.length, SIZE_LIMITS.fileBytes, "bytes or more once it is unpacked");
    if (size + chunk.length > bytes.length) {
      const larger = new Uint8Array(Math.min(SIZE_LIMITS.fileBytes, 4 * (size + chunk.length)));
      larger.set(bytes.subarray(0, size));
      bytes = larger;
    }
    bytes.set(chunk, size);
    size += chunk.length;
  }
  return bytes.subarray(0, size);
}

function blame(error: Error): never {
  throw error instanceof InputError
    ? error
    : new InputError(`the file is damaged, or cannot be unpacked: ${error.message}`);
}
