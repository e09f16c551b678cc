import type { Ledger, Method, SingleEngine, Task } from "./engine.js";
import type { Meter } from "./meter.js";
import type { PieceEngine } from "./pieces/piece-engine.js";

export interface Workplace {
  readonly task: Task;
  readonly ledger: Ledger;
  /** The engine's own. What is counted here or with the ledger during a step is that step's work. */
  readonly meter: Meter;
}

export interface Methods {
  /** Lowers the bound, and may find profiles on its way. */
  readonly prover?: Method;
  /** Only find profiles. By the names that the statistics give them. */
  readonly heuristics?: Readonly<Record<string, Method>>;
}

/** All that the scheduler knows of an engine. Every function answers at once, and leaves long work to the steps. */
export interface Engine {
  /**
   * What it does when it is asked for by name. An "exact" engine, the default, runs to its end however far that is.
   * A "reference" also gives its own proof where a general bound would do. An "anytime" engine may be given up.
   */
  readonly kind?: "exact" | "reference" | "anytime";
  /** It is then given the task without them, everywhere below, and works on that relaxation. */
  readonly ignores?: "conditions" | "conditions but public";
  /** Why the engine cannot take the task, or undefined if it can. */
  refusal(task: Task): string | undefined;
  /** The engine that does the work in its place, if it is asked for on this task. */
  delegate?(task: Task): SingleEngine | undefined;
  /** Whether `auto` should run it on a task that it can take. */
  suits(task: Task): boolean;
  /**
   * A guess from the task's shape at the work of a complete proof, or Infinity if its bounds stay loose.
   * The order of magnitude is enough, as measurements soon take over.
   */
  expectedWork(task: Task): number;
  /** Its search, if that is cut into pieces, which any thread can do. */
  readonly pieces?: PieceEngine;
  /** Its methods that keep their state, and so stay on the scheduler's thread. */
  open?(workplace: Workplace): Methods;
  /** Whether no single step can be long or load a solver, so that it may run on the caller's thread. Default true. */
  isBrief?(task: Task): boolean;
}
