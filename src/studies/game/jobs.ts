// The game's long computations. Each takes plain data and yields plain data, so it can run in a thread.
import { takeCensus } from "./census.js";
import { findMoves, pay, takeTurns } from "./play.js";
import { sampleGains } from "./sampling.js";

export const JOBS = { findMoves, pay, sampleGains, takeCensus, takeTurns };

export type JobName = keyof typeof JOBS;
export type TaskOf<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type ResultOf<Name extends JobName> =
  ReturnType<(typeof JOBS)[Name]> extends Generator<infer Result> ? Result : never;

export function startJob<Name extends JobName>(name: Name, task: TaskOf<Name>): Iterable<ResultOf<Name>> {
  return (JOBS[name] as (task: TaskOf<Name>) => Iterable<ResultOf<Name>>)(task);
}
