import { setTimeout as sleep } from "node:timers/promises";
import { writeAtomically } from "../formats/files.js";

/** After each write the file rests this many times as long, so that a large proof costs little of the run. */
const REST = 10;

/** A file that holds the latest of a run of values. It is replaced whole, in the background. */
export class LatestFile<T> {
  private waiting: { value: T } | undefined;
  private writing: Promise<void> | undefined;
  private failure: unknown;
  private readonly closing = new AbortController();

  constructor(
    private readonly path: string,
    private readonly format: (value: T) => string,
  ) {}

  /** Throws if an earlier write has failed. */
  set(value: T): void {
    if (this.failure) throw this.failure;
    this.waiting = { value };
    this.writing ??= this.writeAll();
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.writing;
    if (this.failure) throw this.failure;
  }

  private async writeAll(): Promise<void> {
    for (let next; (next = this.waiting);) {
      this.waiting = undefined;
      const start = performance.now();
      await writeAtomically(this.path, this.format(next.value)).catch((error) => (this.failure = error));
      await sleep(REST * (performance.now() - start), undefined, { signal: this.closing.signal }).catch(
        () => undefined,
      );
    }
    this.writing = undefined;
  }
}
