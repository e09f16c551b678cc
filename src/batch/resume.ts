// Decides which lines of an earlier run still stand, and takes the others out of the file.
import { existsSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { InputError } from "../core/errors.js";
import { sha256 } from "../formats/digest.js";
import { writeAtomically } from "../formats/files.js";
import { isWithinGap } from "../solve/gap.js";
import { type Inputs, readInput } from "./inputs.js";
import { type BatchRequest, sameConditions, sameLimits } from "./request.js";
import { storedLines } from "./result-file.js";
import type { BatchLine } from "./result-line.js";

export interface Resumption {
  readonly inputs: Inputs;
  readonly request: BatchRequest;
  readonly signal?: AbortSignal;
  /** Told of each input, by its absolute path, whose line stands. */
  readonly onKept: (path: string, line: BatchLine) => void;
}

export function sourceOf(file: string, out: string | undefined): string {
  return relative(dirname(out ?? "."), file).replaceAll(sep, "/");
}

/** The absolute path of a line's instance. `file` decides only when the results have moved away from it. */
function pathOf(line: BatchLine, out: string, inputs: Inputs): string {
  const path = resolve(dirname(out), line.source);
  return inputs.has(path) || existsSync(path) ? path : resolve(line.file);
}

/** Whether solving the same bytes under `request` might end better than the line did. */
function mightImprove(line: BatchLine, request: BatchRequest): boolean {
  const otherWay = line.request.engine !== request.engine || line.request.start !== request.start;
  if ("error" in line) return otherWay || line.fault !== "input";
  if (line.status === "certified" || isWithinGap(line, request.gap)) return false;
  const moreTime = (request.timeLimit ?? Infinity) > (line.request.timeLimit ?? Infinity);
  const outlastsWork = line.stoppedBy === "work" && (request.timeLimit ?? 0) > line.seconds;
  return otherWay || moreTime || outlastsWork || line.stoppedBy === "gap";
}

/** Leaves `out` ready for appending. It is not touched before all of it is known to be batch results. */
export async function resume(out: string, { inputs, request, signal, onKept }: Resumption): Promise<void> {
  const kept = new Set<string>();
  const dropped = new Set<number>();
  let endsInNewline = true;
  for (const { number, text, line } of storedLines(out)) {
    if (signal?.aborted) return;
    endsInNewline = text.endsWith("\n");
    if (!line) {
      dropped.add(number);
      continue;
    }
    if (!sameLimits(line.request.limits, request.limits)) {
      const limits = JSON.stringify(line.request.limits).replace("{}", "namely none");
      throw new InputError(`${out} holds results under other limits, ${limits}: write to another file`);
    }
    if (!sameConditions(line.request.conditions, request.conditions)) {
      const conditions = JSON.stringify(line.request.conditions) ?? "namely none";
      throw new InputError(
        `${out} holds results under other conditions, ${conditions}: write to another file`,
      );
    }
    const path = pathOf(line, out, inputs);
    const input = inputs.get(path);
    if (!input) continue;
    const digest = await readInput(input).then(sha256, () => undefined);
    if (kept.has(path) || digest !== line.sha256 || mightImprove(line, request)) {
      dropped.add(number);
    } else {
      kept.add(path);
      onKept(path, line);
    }
  }
  if (dropped.size > 0 || !endsInNewline) await writeAtomically(out, linesExcept(out, dropped));
}

function* linesExcept(out: string, dropped: ReadonlySet<number>): Generator<string> {
  for (const { number, text } of storedLines(out)) if (!dropped.has(number)) yield `${text.trimEnd()}\n`;
}
