import { appendFileSync, closeSync, fstatSync, fsync, fsyncSync, openSync } from "node:fs";
import { InputError } from "../core/errors.js";
import { fileError } from "../formats/files.js";

export function writing<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** A file, a pipe or a device that is only ever added to. */
export class AppendLog {
  private readonly descriptor: number;
  private readonly isFile: boolean;
  private size: number;
  private flushing: "no" | "now" | "again" = "no";
  private isClosed = false;

  /** `writer` names what else might write to it. */
  constructor(
    private readonly path: string,
    private readonly writer: string,
  ) {
    this.descriptor = writing(path, () => openSync(path, "a"));
    const status = fstatSync(this.descriptor);
    [this.isFile, this.size] = [status.isFile(), status.size];
  }

  /** The text has reached the system when this returns, so a kill cannot lose it. The disk follows soon. */
  append(text: string): void {
    // No lock reaches another machine or container. A device such as /dev/stdout may be shared on purpose.
    if (this.isFile && !/^\/(dev\/(std|fd)|proc\/)/.test(this.path)) this.requireUntouched();
    writing(this.path, () => appendFileSync(this.descriptor, text));
    this.size += Buffer.byteLength(text);
    if (this.isFile) this.flush();
  }

  close(): void {
    this.isClosed = true;
    try {
      if (this.isFile) writing(this.path, () => fsyncSync(this.descriptor));
    } finally {
      if (this.flushing === "no") closeSync(this.descriptor);
    }
  }

  private flush(): void {
    const isBusy = this.flushing !== "no";
    this.flushing = isBusy ? "again" : "now";
    if (isBusy) return;
    // A disk that fails here fails `close` too, which reports it.
    fsync(this.descriptor, () => {
      const hasGrown = this.flushing === "again";
      this.flushing = "no";
      if (this.isClosed) closeSync(this.descriptor);
      else if (hasGrown) this.flush();
    });
  }

  private requireUntouched(): void {
    const { path, writer } = this;
    const now = writing(path, () => fstatSync(this.descriptor));
    if (now.size !== this.size || now.nlink === 0)
      throw new InputError(
        `another ${writer} or program has changed ${path}; when it has ended, run this one again`,
      );
  }
}
