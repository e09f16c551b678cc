// The files of a zip archive, each streamed. Sections are those of PKWARE's APPNOTE.
import { platform } from "../../core/platform/index.js";
import { requireAtMost } from "../../core/size-limits.js";
import { crc32, inflate, piecesOf } from "./inflate.js";

const MOST_FILES = 10_000;
const SIGNATURES = { local: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, locator64: 0x07064b50 };
const EXTRAS = { sizes64: 0x0001, unicodePath: 0x7075 };
const [STORED, DEFLATED] = [0, 8];
const [END_BYTES, LOCATOR_BYTES, LONGEST_COMMENT] = [22, 20, 0xffff];
/** The upper half of code page 437, in which old archives name their files. */
const DOS_LETTERS =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

export interface ZipEntry {
  readonly path: string;
  readonly packedBytes: number;
  /** Reading fails as soon as it passes this size, so it can be trusted. */
  readonly bytes: number;
  read(): AsyncIterable<Uint8Array>;
}

function slice(bytes: Uint8Array, start: number, length: number): Uint8Array {
  if (start + length > bytes.length) throw new Error("it is cut short");
  return bytes.subarray(start, start + length);
}

function numberAt(bytes: Uint8Array, start: number, length: 2 | 4 | 8): number {
  return slice(bytes, start, length).reduceRight((number, byte) => 256 * number + byte, 0);
}

/** A damaged archive throws a plain Error, here or while an entry is read. */
export async function listZip(archive: Uint8Array): Promise<ZipEntry[]> {
  const { count, start } = findDirectory(archive);
  requireAtMost(count, MOST_FILES, "files in the archive");
  const entries: ZipEntry[] = [];
  for (let at = start; entries.length < count;) {
    // 4.3.12
    const header = slice(archive, at, 46);
    if (numberAt(header, 0, 4) !== SIGNATURES.entry) throw new Error("its list of files is broken");
    const name = slice(archive, (at += header.length), numberAt(header, 28, 2));
    const extras = slice(archive, (at += name.length), numberAt(header, 30, 2));
    at += extras.length + numberAt(header, 32, 2);
    entries.push(readEntry(archive, header, name, extras));
  }
  return entries;
}

/** 4.3.14 to 4.3.16 */
function findDirectory(archive: Uint8Array): { count: number; start: number } {
  const last = archive.length - END_BYTES;
  for (let end = last; end >= Math.max(0, last - LONGEST_COMMENT); end--) {
    if (numberAt(archive, end, 4) !== SIGNATURES.end || numberAt(archive, end + 20, 2) > last - end) continue;
    if (end >= LOCATOR_BYTES && numberAt(archive, end - LOCATOR_BYTES, 4) === SIGNATURES.locator64) {
      const end64 = numberAt(archive, end - 12, 8);
      return { count: numberAt(archive, end64 + 32, 8), start: numberAt(archive, end64 + 48, 8) };
    }
    if (numberAt(archive, end + 4, 2) !== 0) throw new Error("it is split over several files");
    return { count: numberAt(archive, end + 10, 2), start: numberAt(archive, end + 16, 4) };
  }
  throw new Error("its list of files is missing, as when it is cut short");
}

/** 4.5 */
function findExtra(extras: Uint8Array, id: number): Uint8Array | undefined {
  for (let at = 0; at + 4 <= extras.length; at += 4 + numberAt(extras, at + 2, 2))
    if (numberAt(extras, at, 2) === id) return slice(extras, at + 4, numberAt(extras, at + 2, 2));
  return undefined;
}

/** Many programs write UTF-8 without the flag that says so. */
function readPath(name: Uint8Array, extras: Uint8Array): string {
  const unicode = findExtra(extras, EXTRAS.unicodePath);
  const bytes = unicode && numberAt(unicode, 1, 4) === crc32(name) ? unicode.subarray(5) : name;
  const path = platform.isUtf8(bytes)
    ? new TextDecoder().decode(bytes)
    : Array.from(bytes, (byte) => DOS_LETTERS[byte - 128] ?? String.fromCharCode(byte)).join("");
  return path.replaceAll("\\", "/");
}

function readEntry(archive: Uint8Array, header: Uint8Array, name: Uint8Array, extras: Uint8Array): ZipEntry {
  const wide = findExtra(extras, EXTRAS.sizes64);
  let wideCount = 0;
  const [bytes, packedBytes, local] = [24, 20, 42]
    .map((at) => numberAt(header, at, 4))
    .map((number) => (number === 0xffffffff && wide ? numberAt(wide, 8 * wideCount++, 8) : number));
  return {
    path: readPath(name, extras),
    packedBytes,
    bytes,
    async *read() {
      const method = numberAt(header, 10, 2);
      if (header[8] & 1) throw new Error("it has a password");
      if (method !== STORED && method !== DEFLATED) throw new Error(`it is packed by method ${method}`);
      // 4.3.7
      if (numberAt(archive, local, 4) !== SIGNATURES.local)
        throw new Error("a file is not where it is listed");
      const start = local + 30 + numberAt(archive, local + 26, 2) + numberAt(archive, local + 28, 2);
      const packed = slice(archive, start, packedBytes);
      let [size, checksum] = [0, 0];
      for await (const chunk of method === STORED ? piecesOf(packed) : inflate(packed)) {
        if ((size += chunk.length) > bytes) throw new Error("a file has too many bytes");
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
      if (size < bytes) throw new Error("a file has too few bytes");
      if (checksum !== numberAt(header, 16, 4)) throw new Error("a checksum is wrong");
    },
  };
}
