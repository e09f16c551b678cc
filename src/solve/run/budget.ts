/** What a run may spend. Plain data, shared by all its threads. */
export interface Budget {
  /** As `Date.now()` counts. */
  readonly deadline?: number;
  /** Any thread stops the run by making the first element non-zero. */
  readonly stopFlag?: Int32Array;
  readonly threads?: number;
  /** If the run does not finish it will be started anew, so an unfinished proof is not worth a check. */
  readonly isTrial?: boolean;
}

export function secondsLeft({ deadline = Infinity, stopFlag }: Budget): number {
  if (stopFlag && Atomics.load(stopFlag, 0) !== 0) return 0;
  return deadline === Infinity ? Infinity : Math.max(0, (deadline - Date.now()) / 1000);
}
