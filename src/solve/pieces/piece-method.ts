// A search in pieces, as one of the scheduler's methods. Jobs are done in any order and anywhere, but their
// outcomes are taken in in the order in which they were handed out. How many are in flight depends only on
// the course of the run. So the number of threads changes nothing but the time.
import { Rejection } from "../../core/rejection.js";
import type { Method, SingleEngine } from "../engine.js";
import type { CheckedLedger } from "../run/ledger.js";
import { TUNING } from "../schedule/tuning.js";
import type { Delivery, Order, PieceRecord } from "./order.js";
import { type PassPlanner, PieceSearch } from "./piece-search.js";
import type { Pass, PieceJob } from "./piece.js";

export interface PieceServices {
  /** Hands out a job, and returns the function that waits for its outcome. The job may be put off until then. */
  send(order: Order): () => Promise<Delivery>;
  /** Of an earlier run on the same task, in the order in which they were made. */
  readonly stored?: readonly PieceRecord[];
}

export interface PieceTimes {
  readonly count: number;
  readonly longestSeconds: number;
  readonly totalSeconds: number;
}

interface Flight {
  readonly pass: Pass;
  readonly job: PieceJob;
  /** To be counted with the outcome, as no piece counts it. */
  readonly setupWork: number;
  collect(): Promise<Delivery>;
}

export class PieceMethod implements Method {
  bound: bigint | undefined;
  readonly pastWork: number;
  times: PieceTimes = { count: 0, longestSeconds: 0, totalSeconds: 0 };
  private readonly search: PieceSearch;
  private readonly flights: Flight[] = [];
  private outcomes = 0;
  private settings: Pass["settings"];
  private joinedAt = 0;

  constructor(
    private readonly engine: SingleEngine,
    planner: PassPlanner,
    private readonly ledger: CheckedLedger,
    private readonly services: PieceServices,
    leastBudget?: number,
  ) {
    this.search = new PieceSearch(planner, leastBudget);
    const records = (services.stored ?? []).filter((record) => record.engine === engine);
    this.search.restore(records);
    for (const { outcome } of records) for (const profile of outcome.profiles) ledger.offer(profile);
    this.outcomes = records.length;
    this.pastWork = this.search.work;
  }

  get isDone(): boolean {
    return this.search.isDone;
  }

  get nextWork(): number {
    return this.flights[0]?.setupWork ?? 0;
  }

  get workLeft(): number | undefined {
    return this.search.workLeft(this.ledger.enough);
  }

  async step(): Promise<void> {
    const flight = this.flights.shift();
    if (flight) this.commit(flight, await flight.collect());
    // Filling the window at once keeps other threads at work while other methods have their turns.
    this.dispatch();
    const { pass, work } = this.search;
    if (pass !== flight?.pass || work >= TUNING.joinGrowth * this.joinedAt) this.handIn();
  }

  async close(): Promise<void> {
    if (this.ledger.isSettled) return;
    // Once the run is stopped, every job soon returns with what it has proved.
    if (this.ledger.shouldStop())
      for (const flight of this.flights.splice(0)) this.commit(flight, await flight.collect());
    this.handIn();
  }

  private dispatch(): void {
    const { search, ledger, engine } = this;
    const window = Math.min(TUNING.widestWindow, TUNING.leastWindow + TUNING.windowGrowth * this.outcomes);
    while (this.flights.length + 1 <= window && !ledger.isSettled && !ledger.shouldStop()) {
      const { proved, enough, best } = ledger;
      const job = search.take({ bound: proved.bound, enough, incumbent: best.profile });
      const { pass } = search;
      if (!job || !pass) return;
      const setupWork = isSame(pass.settings, this.settings) ? 0 : (pass.setupWork ?? 0);
      this.settings = pass.settings;
      const order = { engine, pass, job, after: this.outcomes, ...(setupWork > 0 && { setupWork }) };
      const collect = this.services.send(order);
      this.flights.push({ pass, job, setupWork, collect });
    }
  }

  private commit({ job, setupWork }: Flight, outcome: Delivery): void {
    const { ledger } = this;
    const { count, longestSeconds, totalSeconds } = this.times;
    if (outcome.rejection !== undefined) throw new Rejection(outcome.rejection);
    this.search.commit(job, outcome, outcome.isCutShort);
    this.outcomes++;
    ledger.report(outcome.work + setupWork + TUNING.pieceWork);
    for (const profile of outcome.profiles) ledger.offer(profile);
    this.times = {
      count: count + 1,
      longestSeconds: Math.max(longestSeconds, outcome.seconds),
      totalSeconds: totalSeconds + outcome.seconds,
    };
    if (outcome.isCutShort && !ledger.shouldStop()) ledger.clock.outOfMemory = true;
  }

  private handIn(): void {
    const { proved, work } = this.search;
    this.joinedAt = work;
    this.bound = proved?.bound;
    if (proved) this.ledger.adopt(proved);
  }
}

/** Of plain data. */
function isSame(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== "object" || typeof other !== "object" || !one || !other) return false;
  const [own, others] = [Object.entries(one), new Map(Object.entries(other))];
  return own.length === others.size && own.every(([key, value]) => isSame(value, others.get(key)));
}
