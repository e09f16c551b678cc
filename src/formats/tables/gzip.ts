// A gzip file (RFC 1952) may hold several members, as when logs are joined. The platforms' own readers differ
// in what they make of all but the first, so the members are taken apart here.
import { Inflate } from "fflate";
import { crc32 } from "./inflate.js";

/** Each may unpack to a thousand times its size. */
const PIECE_BYTES = 2 ** 14;
const [HEADER_BYTES, TRAILER_BYTES] = [10, 8];
const FLAGS = { checksum: 2, extra: 4, name: 8, comment: 16 };
/** The packed form of no bytes at all is no longer than this. */
const LONGEST_EMPTY_BODY = 16;

/** A damaged file throws a plain Error. */
export function* gunzip(file: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < file.length;) {
    start = yield* readMember(file, skipHeader(file, start));
    // Tapes and some upload tools pad a member with zeros.
    while (file[start] === 0) start++;
  }
}

function skipHeader(file: Uint8Array, start: number): number {
  if (file[start] !== 0x1f || file[start + 1] !== 0x8b || file[start + 2] !== 8)
    throw new Error(`what follows byte ${start} is not gzip`);
  const flags = file[start + 3];
  let at = start + HEADER_BYTES;
  if (flags & FLAGS.extra) at += 2 + file[at] + 256 * file[at + 1];
  for (const text of [FLAGS.name, FLAGS.comment])
    if (flags & text) at = file.indexOf(0, at) + 1 || file.length;
  return flags & FLAGS.checksum ? at + 2 : at;
}

/**
 * Returns where the member ends. The inflater does not tell, but the end is where the checksum and the length
 * of all that it has given stand, and finding them there also checks them.
 */
function* readMember(file: Uint8Array, body: number): Generator<Uint8Array, number> {
  const chunks: Uint8Array[] = [];
  const inflater = new Inflate((chunk) => chunks.push(chunk));
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  let [size, checksum] = [0, 0];
  for (let start = body; start < file.length; start += PIECE_BYTES) {
    inflater.push(file.subarray(start, start + PIECE_BYTES));
    for (const chunk of chunks.splice(0)) {
      [size, checksum] = [size + chunk.length, crc32(chunk, checksum)];
      yield chunk;
    }
    const last = Math.min(
      size === 0 ? body + LONGEST_EMPTY_BODY : start + PIECE_BYTES,
      file.length - TRAILER_BYTES,
    );
    // An empty body is "03 00" or "01 00 00 ff ff", so its own zeros must not pass for the trailer's.
    for (let at = Math.max(start - TRAILER_BYTES, body + 2); at <= last; at++) {
      if (view.getUint32(at, true) === checksum && view.getUint32(at + 4, true) === size)
        return at + TRAILER_BYTES;
    }
  }
  throw new Error("the gzip data is cut short, or its checksum is wrong");
}
