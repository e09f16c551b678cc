import { appendFileSync, closeSync, fstatSync, fsyncSync, openSync, statSync } from "node:fs";
import { InputError } from "../core/errors.js";
import { fileError } from "../formats/files.js";
import { lock } from "./lock.js";
import { type BatchLine, formatLine } from "./result-line.js";
import { type Resumption, resume } from "./resume.js";

/** A file of results, open for appending. */
export interface ResultLog {
  /** The line has reached the system when this returns, so a kill cannot lose it. */
  append(line: BatchLine): void;
  close(): void;
}

function writing<T>(out: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw fileError("write", out, error);
  }
}

function requireUntouched(out: string, descriptor: number, size: number): void {
  const now = writing(out, () => fstatSync(descriptor));
  if (now.size !== size || now.nlink === 0)
    throw new InputError(
      `another batch or program has changed ${out}; when it has ended, run this one again`,
    );
}

/** Creates the file, or carries on with it. A pipe or a device is only written to. */
export async function openResultLog(out: string, resumption: Resumption): Promise<ResultLog> {
  const open = (): number => writing(out, () => openSync(out, "a"));
  const isFile = writing(out, () => statSync(out, { throwIfNoEntry: false })?.isFile() ?? true);
  if (isFile) closeSync(open());
  const release = isFile ? await lock(out) : undefined;
  try {
    if (isFile) await resume(out, resumption);
    // Opened only now, as resuming may put a new file in the old one's place.
    const descriptor = open();
    let { size } = fstatSync(descriptor);
    return {
      append(line) {
        // No lock reaches another machine or container. A device such as /dev/stdout may be shared on purpose.
        if (isFile && !/^\/(dev\/(std|fd)|proc\/)/.test(out)) requireUntouched(out, descriptor, size);
        const text = formatLine(line);
        writing(out, () => appendFileSync(descriptor, text));
        size += Buffer.byteLength(text);
      },
      close() {
        try {
          if (isFile) writing(out, () => fsyncSync(descriptor));
        } finally {
          closeSync(descriptor);
          release?.();
        }
      },
    };
  } catch (error) {
    release?.();
    throw error;
  }
}
