// What a run has cost and gained so far, as plain data.
import { PieceMethod, type PieceTimes } from "../pieces/piece-method.js";
import type { Outlook, Scheduler } from "./scheduler.js";

export interface MethodTally {
  readonly name: string;
  readonly work: number;
  /** For a search in pieces, the sum of the pieces' times on whichever thread they ran. */
  readonly seconds: number;
  /** In units. */
  readonly revenueGain: bigint;
  readonly boundGain: bigint;
}

export interface Tally {
  /** Those that have had a turn. */
  readonly methods: readonly MethodTally[];
  readonly pieces: PieceTimes;
  /** Of this run, without that of a stored run that it carries on. */
  readonly work: number;
  readonly outlook?: Outlook;
}

export const NO_TALLY: Tally = {
  methods: [],
  pieces: { count: 0, longestSeconds: 0, totalSeconds: 0 },
  work: 0,
};

export function tallyOf({ accounts, outlook }: Scheduler): Tally {
  const pieces = { ...NO_TALLY.pieces };
  const methods: MethodTally[] = [];
  for (const { entrant, work, seconds, revenueGain, boundGain } of accounts) {
    const { name, method } = entrant;
    const times = method instanceof PieceMethod ? method.times : undefined;
    const newWork = work - (method.pastWork ?? 0);
    if (newWork > 0)
      methods.push({ name, work: newWork, seconds: times?.totalSeconds ?? seconds, revenueGain, boundGain });
    if (!times) continue;
    pieces.count += times.count;
    pieces.longestSeconds = Math.max(pieces.longestSeconds, times.longestSeconds);
    pieces.totalSeconds += times.totalSeconds;
  }
  return { methods, pieces, work: methods.reduce((sum, { work }) => sum + work, 0), outlook };
}
