// Where a caller can have a run's pieces done elsewhere, and keep its results. Both live on the caller's thread.
import type { Profile } from "../../core/profile.js";
import type { Incumbent } from "../engine.js";
import type { Delivery, Order, PieceRecord } from "../pieces/order.js";
import type { CreditedBound } from "./ledger.js";

/** Does the jobs of one task, each with `fillOrder`. What it delivers is believed. */
export interface Executor {
  /** Up to a thousand jobs may be open at once. The earliest is the one that the run is waiting for. */
  run(order: Order): Promise<Delivery>;
  /** The run has been stopped. Jobs that are settled within a moment, if need be as `isCutShort`, still count. */
  stop?(): void;
}

/** What an earlier run on the same task has left. The profile is evaluated again, and the rest is believed. */
export interface Stored {
  readonly best?: Profile;
  readonly proved?: CreditedBound;
  /** In the order in which `onPiece` heard of them. Any beginning of that list will do. */
  readonly pieces?: readonly PieceRecord[];
}

/** Hears of each result as soon as there is one. An error that it throws ends the run. */
export interface Journal {
  readonly stored?: Stored;
  onPiece?(record: PieceRecord): void;
  onBest?(best: Incumbent): void;
  onBound?(proved: CreditedBound): void;
}

/** A run that has either is not given up while some method may finish, and is never tried on the caller's thread. */
export interface Seams {
  /** In the place of the run's own threads. */
  readonly executor?: Executor;
  readonly journal?: Journal;
}
