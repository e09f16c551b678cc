// What a run tells of its own course. All of it is measured or estimated, and no proof rests on it.
import type { Exact } from "../core/rational.js";
import type { SingleEngine } from "./engine.js";
import type { Tally } from "./schedule/tally.js";

/** About the engine that is expected to complete its proof first. It can be ten times too high or too low. */
export interface Estimate {
  readonly engine: SingleEngine;
  /** The share of its work that is done, from 0 to 1. */
  readonly share: number;
  /** At the pace of the run so far. */
  readonly secondsLeft: number;
}

export interface MethodStats {
  readonly name: string;
  /** Summed over all threads. */
  readonly seconds: number;
  /** In steps of a few nanoseconds, counted alike on every machine. */
  readonly work: number;
  /** By how much it raised the best revenue. */
  readonly revenueGain: Exact;
  /** By how much it lowered the proved bound. */
  readonly boundGain: Exact;
}

export interface Stats {
  /** Those that had a turn. */
  readonly methods: readonly MethodStats[];
  /** The subproblems that were searched and checked, on any thread. */
  readonly pieces: { readonly count: number; readonly longestSeconds: number; readonly totalSeconds: number };
  /** Of a run that has ended without its proof, where one was in sight. */
  readonly estimate?: Estimate;
}

/** Until then, the pace of a run is that of starting threads and compiling code. */
const LEAST_WORK = 1e8;

export function estimateOf({ outlook, work }: Tally, seconds: number): Estimate | undefined {
  if (!outlook || outlook.workLeft === 0 || work < LEAST_WORK) return undefined;
  const { engine, workLeft } = outlook;
  const secondsLeft = workLeft * (seconds / work);
  if (secondsLeft === Infinity) return undefined;
  return { engine, share: outlook.work / (outlook.work + workLeft), secondsLeft };
}

export function statsOf(tally: Tally, seconds: number, exact: (units: bigint) => Exact): Stats {
  const estimate = estimateOf(tally, seconds);
  return {
    methods: tally.methods.map((method) => ({
      name: method.name,
      seconds: method.seconds,
      work: Math.round(method.work),
      revenueGain: exact(method.revenueGain),
      boundGain: exact(method.boundGain),
    })),
    pieces: tally.pieces,
    ...(estimate && { estimate }),
  };
}
