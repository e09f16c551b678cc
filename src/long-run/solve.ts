// `solve` as Node gets it, with the options that need files or sockets.
import type { Conditions, NoConditions } from "../core/conditions.js";
import { asText } from "../core/document.js";
import { InputError } from "../core/errors.js";
import { Instance, type InstanceInput } from "../core/instance.js";
import type { Unsolved } from "../solve/first-profile.js";
import { type SolveOptions as PortableOptions, type Solution, solveOn } from "../solve/solve.js";

export interface SolveOptions extends PortableOptions {
  /** A folder in which the run keeps its work. If it holds some already, the run carries on from there. Node only. */
  readonly checkpoint?: string;
  /** A redis:// or rediss:// URL. The workers of that server then search and check the pieces. Node only. */
  readonly redis?: string;
  /** Told of what a person should know about the checkpoint or the workers. Node only. */
  readonly onNotice?: (message: string) => void;
}

/**
 * Finds the reports that earn most, with a proof that the checker has accepted. Rejects with an InputError
 * if the instance or the options are at fault, or the engine that was asked for cannot take the instance.
 * Only under conditions can there be no reports to give.
 */
export function solve(input: InstanceInput, options?: SolveOptions & NoConditions): Promise<Solution>;
export function solve(
  input: InstanceInput,
  options?: SolveOptions & Conditions,
): Promise<Solution | Unsolved>;
export function solve(
  input: InstanceInput,
  options: SolveOptions & Conditions = {},
): Promise<Solution | Unsolved> {
  return solveInPiecesOf(undefined, input, options);
}

/** `pieceBudget` lets a test cut a small instance into many pieces. */
export async function solveInPiecesOf(
  pieceBudget: number | undefined,
  input: InstanceInput,
  options: SolveOptions & Conditions,
): Promise<Solution | Unsolved> {
  const { checkpoint, redis, onNotice, ...others } = options;
  if (checkpoint === undefined && redis === undefined) return solveOn(undefined, input, others);
  if (checkpoint !== undefined && asText(checkpoint, "checkpoint") === "")
    throw new InputError("checkpoint must name a folder");
  const instance = Instance.from(input);
  const { LongRun } = await import("./long-run.js");
  const run = new LongRun(instance, { ...options, onNotice, pieceBudget });
  try {
    return await solveOn(run.host, instance, others);
  } finally {
    await run.close();
  }
}
