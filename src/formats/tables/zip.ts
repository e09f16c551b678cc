// The files of a zip archive, each streamed. This is the only part of the importer that needs Node's zlib.
import zlib from "node:zlib";
import yauzl from "yauzl";
import { requireAtMost } from "../../core/size-limits.js";
import { asBuffer } from "../encoding.js";

const MOST_FILES = 10_000;

export interface ZipEntry {
  readonly path: string;
  readonly packedBytes: number;
  /** Reading fails as soon as it passes this size, so it can be trusted. */
  readonly bytes: number;
  read(): AsyncIterable<Uint8Array>;
}

/** A damaged archive throws a plain Error, here or while an entry is read. */
export async function listZip(bytes: Uint8Array): Promise<ZipEntry[]> {
  const zip = await yauzl.fromBufferPromise(asBuffer(bytes));
  requireAtMost(zip.entryCount, MOST_FILES, "files in the archive");
  const entries: ZipEntry[] = [];
  for await (const entry of zip.eachEntry()) {
    entries.push({
      path: entry.fileName,
      packedBytes: entry.compressedSize,
      bytes: entry.uncompressedSize,
      async *read() {
        if (entry.isEncrypted()) throw new Error("it has a password");
        let checksum = 0;
        for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
          // Node has crc32 from 20.15 on.
          checksum = zlib.crc32?.(chunk, checksum) ?? entry.crc32;
          yield chunk;
        }
        if (checksum !== entry.crc32) throw new Error("a checksum is wrong");
      },
    });
  }
  return entries;
}
