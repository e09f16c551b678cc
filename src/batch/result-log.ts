import { closeSync, openSync, statSync } from "node:fs";
import { AppendLog, writing } from "./append-log.js";
import { lock } from "./lock.js";
import { type BatchLine, formatLine } from "./result-line.js";
import { type Resumption, resume } from "./resume.js";

/** A file of results, open for appending. */
export interface ResultLog {
  /** The line has reached the system when this returns, so a kill cannot lose it. */
  append(line: BatchLine): void;
  close(): void;
}

/** Creates the file, or carries on with it. A pipe or a device is only written to. */
export async function openResultLog(out: string, resumption: Resumption): Promise<ResultLog> {
  const isFile = writing(out, () => statSync(out, { throwIfNoEntry: false })?.isFile() ?? true);
  if (isFile) closeSync(writing(out, () => openSync(out, "a")));
  const release = isFile ? await lock(out, "batch") : undefined;
  try {
    if (isFile) await resume(out, resumption);
    // Opened only now, as resuming may put a new file in the old one's place.
    const log = new AppendLog(out, "batch");
    return {
      append: (line) => log.append(formatLine(line)),
      close() {
        try {
          log.close();
        } finally {
          release?.();
        }
      },
    };
  } catch (error) {
    release?.();
    throw error;
  }
}
