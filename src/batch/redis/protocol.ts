// What coordinators and workers agree on. A job's return value is a Claim.
import type { BatchRequest } from "../request.js";

/** A release that changes the shape of jobs takes a new name, so that it never meets an older worker. */
export const QUEUE_NAME = "dsp-exact-1";

/** How often a job's lease may expire before the job is held to blame. */
export const MAX_STALLS = 3;

/** A check for expired leases bars all workers from the next for this long, so it must not grow with a lease. */
export const LEASE_CHECK_MILLISECONDS = 1000;

export interface JobData {
  /** The text of the instance file. */
  readonly instance: string;
  readonly request: BatchRequest;
}
