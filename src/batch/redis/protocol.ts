// What coordinators and workers agree on. A batch's job returns a Claim, and a piece's job an encoded Delivery.
import type { BatchRequest } from "../request.js";

/** A release that changes the shape of jobs takes a new name, so that it never meets an older worker. */
export const QUEUE_NAME = "dsp-exact-1";

export interface QueueName {
  readonly name: string;
  readonly prefix?: string;
}

/** The keys of this queue lie among those of the first, so that one permission covers both. */
export const PIECE_QUEUE: QueueName = { name: "pieces-1", prefix: `bull:${QUEUE_NAME}` };

/** Where a task is kept, once for all its pieces. */
export const taskKey = (digest: string): string => `bull:${QUEUE_NAME}:task-${digest}`;

/** How long Redis keeps what no coordinator comes back for. */
export const KEEP_SECONDS = 7 * 24 * 3600;

/** How often a job's lease may expire before the job is held to blame. */
export const MAX_STALLS = 3;

/** A check for expired leases bars all workers from the next for this long, so it must not grow with a lease. */
export const LEASE_CHECK_MILLISECONDS = 1000;

export interface JobData {
  /** The text of the instance file. */
  readonly instance: string;
  readonly request: BatchRequest;
}

export interface PieceData {
  /** The digest of the encoded task. */
  readonly task: string;
  /** Encoded. */
  readonly order: string;
  /** Of dsp-exact. An engine's settings may mean something else in another. */
  readonly release: string;
}
