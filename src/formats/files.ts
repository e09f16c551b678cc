// Reading and writing users' files, with every failure turned into a message that names the file.
import { createReadStream } from "node:fs";
import { access, constants, open, readlink, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../core/errors.js";
import { SIZE_LIMITS, requireAtMost } from "../core/size-limits.js";

export const CHUNK_BYTES = 2 ** 20;

const MOST_LINKS = 40;
const OPEN_OUTPUT = /^\/(dev\/(stdout|stderr|fd\/\d+)|proc\/self\/fd\/\d+)$/;
const REASONS: Record<string, string> = {
  ENOENT: "no such file or folder",
  EEXIST: "a file of that name exists",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  EACCES: "permission denied",
  EROFS: "the disk is read-only",
  ENAMETOOLONG: "the name is too long",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is larger than the system allows (see ulimit -f)",
};

export function fileLabel(path: string): string {
  return path === "-" ? "standard input" : path;
}

export function fileError(action: string, path: string, error: unknown): InputError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError(`cannot ${action} ${fileLabel(path)}: ${REASONS[code] ?? message}`);
}

/** The bytes of a file, or of standard input for "-". `inspect` sees them as they come, and may throw. */
export async function readBytes(
  path: string,
  maxBytes: number = SIZE_LIMITS.fileBytes,
  inspect?: (chunk: Buffer) => void,
): Promise<Buffer> {
  if (path === "-" && process.stdin.readableEnded)
    throw new InputError("only one file can be standard input");
  try {
    const expected = path === "-" ? 0 : (await stat(path)).size;
    requireAtMost(expected, maxBytes, "bytes");
    const source = path === "-" ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES });
    let [bytes, size] = [Buffer.alloc(expected), 0];
    for await (const chunk of source as AsyncIterable<Buffer>) {
      requireAtMost(size + chunk.length, maxBytes, "bytes or more");
      inspect?.(chunk);
      if (size + chunk.length > bytes.length) {
        const larger = Buffer.alloc(Math.min(maxBytes, 8 * (size + chunk.length)));
        bytes.copy(larger, 0, 0, size);
        bytes = larger;
      }
      size += chunk.copy(bytes, size);
    }
    return bytes.subarray(0, size);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** Writes beside the target and renames, so that a reader or a crash never meets half a file. */
export async function writeAtomically(path: string, content: string | Iterable<string>): Promise<void> {
  const target = await followLinks(path);
  const existing = await stat(path).catch(() => undefined);
  const temporary = join(dirname(target), `.dsp-${crypto.randomUUID()}.tmp`);
  try {
    // Renaming would replace a device or a pipe, or the file that the shell has opened as an output.
    if ((existing && !existing.isFile()) || OPEN_OUTPUT.test(path)) {
      return await writeFile(path, content, { flag: "a" });
    }
    if (existing) await access(target, constants.W_OK);
    const file = await open(temporary, "wx", existing?.mode);
    try {
      if (existing) await file.chmod(existing.mode);
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw (error as NodeJS.ErrnoException).syscall ? fileError("write", path, error) : error;
  }
}

/** Where a symbolic link leads, even if no file is there yet. */
async function followLinks(path: string): Promise<string> {
  for (let step = 0; step < MOST_LINKS; step++) {
    const next = await readlink(path).catch(() => undefined);
    if (next === undefined) break;
    path = resolve(await realpath(dirname(path)), next);
  }
  return path;
}
