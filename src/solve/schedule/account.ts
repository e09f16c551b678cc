// What one method has cost and gained so far, and what can be expected of it.
import type { Method, SingleEngine } from "../engine.js";
import type { Meter } from "../meter.js";
import { Trend, ratio } from "./trend.js";
import { TUNING } from "./tuning.js";

export interface Entrant {
  readonly name: string;
  readonly engine: SingleEngine;
  readonly role: "prover" | "heuristic";
  readonly method: Method;
  readonly meter: Meter;
  /** Where it hands in, if it works on a relaxation. Once that is solved, it has nothing left to do. */
  readonly relaxation?: { readonly isSettled: boolean };
  /** The engine's guess at the work of a complete proof. Infinity for a heuristic. */
  readonly expectedWork: number;
  /** Work that its first step may take, though the method cannot tell beforehand. */
  readonly firstWork?: number;
  /** Work that it gets before the others have any. */
  readonly headStart?: number;
}

/** Where a run stands, in units. The bound is above what is enough. */
export interface Position {
  readonly bound: bigint;
  readonly enough: bigint;
  readonly work: number;
}

export interface Forecast {
  /** Until its proof is complete. */
  readonly workLeft: number;
  /** The part of the run's gap that it would close with as much work as the run has had. Undefined if unknown. */
  readonly gain: number | undefined;
}

export class Account {
  work: number;
  seconds = 0;
  /** In units: by how much it has raised the best revenue, and lowered the bound. */
  revenueGain = 0n;
  boundGain = 0n;
  /** The work that it has had beyond its share. */
  debt: number;
  /** Whether the checker has refused its proof, or that has grown too large. */
  isRetired = false;
  /** The work of its last turn beyond what it had announced. The next is likely to be as long. */
  private overrun = 0;
  private readonly trend = new Trend();

  constructor(readonly entrant: Entrant) {
    this.work = entrant.method.pastWork ?? 0;
    this.debt = -(entrant.headStart ?? 0);
  }

  get isLive(): boolean {
    return !this.isRetired && !this.entrant.method.isDone && !this.entrant.relaxation?.isSettled;
  }

  get mayFinish(): boolean {
    return this.entrant.expectedWork < Infinity;
  }

  /** What it has to earn before its next step. */
  get price(): number {
    const { method, firstWork = 0, headStart } = this.entrant;
    const isCold = this.work < TUNING.turnWork && !headStart;
    return (method.nextWork ?? 0) + this.overrun + (isCold ? TUNING.startWork + firstWork : 0);
  }

  addWork(work: number, announced: number): void {
    const { role, method } = this.entrant;
    this.work += work;
    this.debt += work;
    this.overrun = Math.max(0, work - announced);
    const value = role === "heuristic" ? -this.revenueGain : method.bound;
    if (value !== undefined) this.trend.note(this.work, value);
  }

  forecast(position: Position): Forecast {
    const { role, method, expectedWork } = this.entrant;
    const { work } = this;
    const gap = position.bound - position.enough;
    const fall = this.trend.fallPerDoubling(work, gap);
    const reached = fall === undefined ? undefined : fall * Math.log2(1 + position.work / work);
    if (role === "heuristic") return { workLeft: Infinity, gain: reached };

    const behind = method.bound === undefined ? 0 : ratio(method.bound - position.bound, gap);
    const doublings = fall ? (1 + behind) / fall : Infinity;
    const byTrend = (work + TUNING.earlyWork) * Math.max(TUNING.leastTrendLeft, 2 ** doublings - 1);
    // A guess that the work has overtaken loses its credit.
    const byGuess = this.mayFinish ? Math.max(expectedWork - work, work ** 2 / expectedWork) : Infinity;
    return {
      // The lowest estimate counts: if it is wrong, the work that it draws soon corrects it.
      workLeft: Math.min(byGuess, byTrend, method.workLeft ?? Infinity),
      gain: reached === undefined ? undefined : Math.max(0, reached - Math.max(0, behind)),
    };
  }
}
