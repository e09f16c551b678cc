// Reads a file of results a line at a time, so that its size costs no memory.
import { closeSync, openSync, readSync } from "node:fs";
import { InputError, at } from "../core/errors.js";
import { SIZE_LIMITS, requireAtMost } from "../core/size-limits.js";
import { fileError } from "../formats/files.js";
import { type BatchLine, isTornLine, readLine } from "./result-line.js";

export interface StoredLine {
  /** Counted from 1. */
  readonly number: number;
  /** As stored, with its line break if it has one. */
  readonly text: string;
  /** Undefined for a last line that was cut short. */
  readonly line: BatchLine | undefined;
}

const CHUNK_BYTES = 2 ** 16;
const NEWLINE = 0x0a;

/** Each with its line break. The last has none, and may be empty. */
export function* textLines(path: string): Generator<string> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const decoder = new TextDecoder();
    const buffer = Buffer.alloc(CHUNK_BYTES);
    let text = "";
    for (let size; (size = readSync(descriptor, buffer)) > 0;) {
      for (let start = 0, end; start < size; start = end) {
        end = buffer.subarray(0, size).indexOf(NEWLINE, start) + 1 || size;
        text += decoder.decode(buffer.subarray(start, end), { stream: true });
        requireAtMost(text.length, SIZE_LIMITS.fileBytes, "characters or more in a line");
        if (buffer[end - 1] !== NEWLINE) continue;
        yield text;
        text = "";
      }
    }
    yield text + decoder.decode();
  } catch (error) {
    throw fileError("read", path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function parseOrUndefined(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The lines that are not blank. Throws an InputError at the first one that no batch would have left. */
export function* storedLines(path: string): Generator<StoredLine> {
  const place = (number: number): string => `${path} is not a file of batch results: line ${number}`;
  let number = 0;
  let anyResult = false;
  let torn: StoredLine | undefined;
  for (const text of textLines(path)) {
    number++;
    if (text.trim() === "") continue;
    if (torn) throw new InputError(`${place(torn.number)} is not a whole JSON document`);
    const document = parseOrUndefined(text);
    if (document !== undefined) {
      yield { number, text, line: at(place(number), () => readLine(document)) };
      anyResult = true;
    } else if (isTornLine(text.trimEnd(), anyResult)) {
      torn = { number, text, line: undefined };
    } else {
      throw new InputError(`${place(number)} is not one JSON document in UTF-8`);
    }
  }
  if (torn) yield torn;
}

/** The results in a file that `batch` wrote or is still writing. A last line that is cut short is left out. */
export function* readBatchResults(path: string): Generator<BatchLine> {
  for (const { line } of storedLines(path)) if (line) yield line;
}
