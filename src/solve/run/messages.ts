// What the caller's thread and the threads of a run say to each other. One of those schedules; the others help.
import type { Incumbent, Task } from "../engine.js";
import type { Delivery, Order, PieceRecord } from "../pieces/order.js";
import type { Portfolio } from "../schedule/portfolio.js";
import type { Warning } from "../schedule/scheduler.js";
import type { Tally } from "../schedule/tally.js";
import type { Budget } from "./budget.js";
import type { CreditedBound } from "./ledger.js";
import type { Stored } from "./seams.js";

export interface RunRequest {
  readonly kind: "run";
  readonly task: Task;
  readonly portfolio: Portfolio;
  readonly budget: Budget;
  readonly patience?: number;
  /** Who does the pieces: the scheduler's thread alone, that thread and helpers, or an executor alone. */
  readonly workers: "self" | "helpers" | "executor";
  readonly stored?: Stored;
  readonly wantsRecords: boolean;
}

/** Jobs are numbered in the order in which they are handed out. */
export type ToScheduler =
  | RunRequest
  | { readonly kind: "delivery"; readonly id: number; readonly delivery: Delivery }
  /** No helper has begun this job, so the scheduler's thread may do it while it waits. */
  | { readonly kind: "returned"; readonly id: number };

export type FromScheduler =
  | { readonly kind: "incumbent"; readonly incumbent: Incumbent }
  | { readonly kind: "ranked"; readonly entry: Incumbent }
  | { readonly kind: "bound"; readonly proved: CreditedBound }
  /** Of a piece that the scheduler's thread has done itself. */
  | { readonly kind: "record"; readonly record: PieceRecord }
  | { readonly kind: "tally"; readonly tally: Tally }
  | { readonly kind: "warning"; readonly warning: Warning }
  | { readonly kind: "order"; readonly id: number; readonly order: Order }
  | { readonly kind: "waiting"; readonly id: number }
  /** The scheduler's thread is about to set up for a pass, and the helpers should do so at the same time. */
  | { readonly kind: "rehearse"; readonly order: Order }
  | { readonly kind: "refused"; readonly reason: string }
  | { readonly kind: "done"; readonly outOfMemory: boolean; readonly noRoom?: string };

export type ToHelper =
  | { readonly kind: "help"; readonly task: Task; readonly budget: Budget }
  | { readonly kind: "job"; readonly order: Order };

/** A helper answers each message once. After "unable" it is of no more use. */
export type FromHelper = "ready" | "unable" | Delivery;
