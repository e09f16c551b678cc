// The stored format "dsp-batch/1". Later releases may add keys, and must go on reading these.
import { type GivenCondition, readConditions } from "../core/conditions.js";
import { asList, asObject, asText, describe } from "../core/document.js";
import { InputError } from "../core/errors.js";
import type { Solution } from "../solve/solve.js";
import type { BatchRequest } from "./request.js";

export const BATCH_FORMAT = "dsp-batch/1";

/** Listed, so that a key added to a solution does not enter the stored format unasked. */
export type BatchAnswer = Pick<
  Solution,
  "status" | "revenue" | "upperBound" | "reports" | "jointPartition" | "engine" | "seconds"
> &
  // Stored lines may lack these.
  Partial<Pick<Solution, "gap" | "stoppedBy">>;

export interface BatchFailure {
  readonly error: string;
  /** "input" when the file is to blame, and "worker" when another try might succeed. */
  readonly fault: "input" | "worker";
  /** These two are there, as `solve` gives them, if no reports meet the conditions. */
  readonly status?: "infeasible";
  readonly conflict?: readonly GivenCondition[];
}

/** Which question a line answers. */
export interface BatchOrigin {
  /** The path as the caller gave it. */
  readonly file: string;
  readonly format: typeof BATCH_FORMAT;
  /** The same path from the folder of the results, with forward slashes. It holds in any working folder. */
  readonly source: string;
  /** Of the bytes that were solved; null when the file could not be read. */
  readonly sha256: string | null;
  readonly request: BatchRequest;
}

export type BatchLine = BatchOrigin & (BatchAnswer | BatchFailure);

/** What JSON leaves bare, though some readers split lines at it and terminals obey it. */
const UNSAFE = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

/** Longer than any path, even with every character escaped. */
const LONGEST_START = 2 ** 16;

/** Every line begins with `file` and `format`, by which `isTornLine` knows a part of one. */
export function formatLine({ file, format, ...rest }: BatchLine): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify({ file, format, ...rest }).replace(UNSAFE, escape)}\n`;
}

/** Whether text that is not JSON is the start of one line. Less will do if results stand above it. */
export function isTornLine(text: string, belowResults: boolean): boolean {
  if (text.includes('{"file":"', 1)) return false;
  // Zeros are what a power cut leaves of unwritten data.
  if (belowResults) return /^[{\0]/.test(text);
  const start = `{"file":"","format":"${BATCH_FORMAT}"`;
  const nameless = text.slice(0, LONGEST_START).replace(/^(\{"file":")(?:[^"\\]|\\.?)*/, "$1");
  return start.startsWith(nameless) || nameless.startsWith(start);
}

/** Checks the keys that resuming depends on. Keys that this release does not know are kept. */
export function readLine(document: unknown): BatchLine {
  const line = asObject(document, "a result");
  if (line.format !== BATCH_FORMAT) {
    throw new InputError(`"format" must be "${BATCH_FORMAT}", not ${describe(line.format)}`);
  }
  const isFailure = line.error !== undefined;
  const texts = ["file", "source", ...(isFailure ? ["error", "fault"] : ["revenue", "upperBound"])];
  for (const key of texts) asText(line[key], `"${key}"`);
  const { limits, conditions = {} } = asObject(line.request, '"request"');
  asObject(limits, '"limits"');
  readConditions(asObject(conditions, '"conditions"'));
  if (!isFailure) {
    asList(line.reports, '"reports"');
    if (line.status !== "certified" && line.status !== "bounded") {
      throw new InputError(`"status" must be "certified" or "bounded", not ${describe(line.status)}`);
    }
  }
  return line as unknown as BatchLine;
}
