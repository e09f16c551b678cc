// What passes between a search in pieces and whoever does its jobs or keeps its results. All of it is plain data.
import type { SingleEngine } from "../engine.js";
import type { Pass, PieceJob, PieceOutcome } from "./piece.js";

/** A job, and the engine that is to do it. */
export interface Order {
  readonly engine: SingleEngine;
  readonly job: PieceJob;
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

/** One outcome that a search has taken in. A search that is given its records again stands where it stood. */
export interface PieceRecord {
  readonly engine: SingleEngine;
  readonly pass: Pass;
  readonly path: readonly number[];
  readonly outcome: Delivery;
}
