// What passes between a search in pieces and whoever does its jobs or keeps its results. All of it is plain data.
import type { SingleEngine } from "../engine.js";
import type { Pass, PieceJob, PieceOutcome } from "./piece.js";

/** A job, and the engine that is to do it. */
export interface Order {
  readonly engine: SingleEngine;
  readonly pass: Pass;
  readonly job: PieceJob;
  /** How many outcomes the search had taken in when it handed this out. */
  readonly after: number;
  /** On the first job of a pass, the work that each thread does once for its settings. */
  readonly setupWork?: number;
}

export interface Delivery extends PieceOutcome {
  /** Measured, for the statistics alone. */
  readonly seconds: number;
  /** The job was stopped for want of time or memory. What it proved holds, but the piece is still open. */
  readonly isCutShort?: boolean;
  /** Why the checker refused the engine's proof. */
  readonly rejection?: string;
}

/** One finished piece. A search that is given its records does none of them again. */
export interface PieceRecord {
  readonly engine: SingleEngine;
  readonly pass: Pass;
  readonly path: readonly number[];
  readonly outcome: Delivery;
}

/** Undefined if the piece is still open. */
export function recordOf({ engine, pass, job }: Order, outcome: Delivery): PieceRecord | undefined {
  const isOpen = outcome.isCutShort || outcome.rejection !== undefined;
  return isOpen ? undefined : { engine, pass, path: job.path, outcome };
}
