// The book-keeping of a search in pieces. It hands out jobs and takes in their outcomes, and does none itself.
// The same calls in the same order always give the same jobs.
import { type Assumption, type Division, caseOf } from "../../core/assumptions.js";
import { joinProofs } from "../../proof/pieces-rule.js";
import type { Proof } from "../../proof/rule.js";
import type { FinishedPass, Pass, PieceJob, PieceOutcome, ProvedBound } from "./piece.js";

/** What a planner knows when it chooses the next pass. */
export interface PassHistory<Settings = unknown> {
  readonly passes: readonly FinishedPass<Settings>[];
  /** The lowest bound that any method has proved. */
  readonly bound: bigint;
  /** A bound this low ends the run. */
  readonly enough: bigint;
}

/** Gives undefined if no further pass would help. */
export type PassPlanner<Settings = unknown> = (history: PassHistory<Settings>) => Pass<Settings> | undefined;

interface Subproblem {
  readonly parent?: Subproblem;
  readonly path: readonly number[];
  /** Its estimated share of the pass. Without advice, all cases of a division count alike. */
  readonly share: number;
  proved?: ProvedBound;
  division?: Division;
  cases?: readonly Subproblem[];
}

/** About a sixth of a second. A shorter piece would cost more to hand out than it gains. */
const LEAST_BUDGET = 5e7;
/** In a long run, a piece may take this share of all the work so far. */
const BUDGET_SHARE = 1 / 200;

export class PieceSearch<Settings = unknown> {
  work = 0;
  /** Whether no job will follow. */
  isDone = false;
  private readonly passes: FinishedPass<Settings>[] = [];
  private current: { pass: Pass<Settings>; root: Subproblem; work: number; closedShare: number } | undefined;
  /** The last is taken first, so that the search goes depth first. */
  private readonly waiting: Subproblem[] = [];
  private readonly inHand = new Map<string, Subproblem>();
  private earlier: ProvedBound | undefined;

  constructor(private readonly plan: PassPlanner<Settings>) {}

  /** Undefined if the search is done, or must first hear of the pieces in hand. Always pass the `incumbent`. */
  take({
    bound,
    enough,
    incumbent,
  }: Omit<PassHistory, "passes"> & Pick<PieceJob, "incumbent">): PieceJob<Settings> | undefined {
    while (!this.isDone) {
      const current = this.current ?? this.startPass(bound, enough);
      if (!current) return undefined;
      const { settings } = current.pass;
      const floor = current.pass.floor > enough ? current.pass.floor : enough;
      const piece = this.waiting.pop();
      if (!piece && this.inHand.size > 0) return undefined;
      if (!piece) this.endPass();
      else if (piece.proved && piece.proved.bound <= floor) current.closedShare += piece.share;
      else {
        this.inHand.set(String(piece.path), piece);
        const budget = Math.max(LEAST_BUDGET, BUDGET_SHARE * this.work);
        return { path: piece.path, assumptions: assumptionsOf(piece), floor, settings, budget, incumbent };
      }
    }
    return undefined;
  }

  /** Each job's outcome is to be given once. Its proofs must have passed the checker. */
  commit({ path }: PieceJob<Settings>, { work, proved, division, advice, provedCases }: PieceOutcome): void {
    const piece = this.inHand.get(String(path));
    if (!piece || !this.current) throw new Error(`piece ${path} is not in hand`);
    this.inHand.delete(String(path));
    this.work += work;
    this.current.work += work;
    piece.proved = lower(proved, piece.proved);
    if (!division) {
      this.current.closedShare += piece.share;
      return;
    }
    const length = division.lists.length + 1;
    piece.division = division;
    piece.cases = Array.from({ length }, (_, index) => ({
      parent: piece,
      path: [...path, index],
      share: piece.share * (advice?.shares[index] ?? 1 / length),
      proved: provedCases?.[index],
    }));
    for (const index of (advice?.order ?? [...piece.cases.keys()]).toReversed())
      this.waiting.push(piece.cases[index]);
  }

  /** The lowest bound on the whole problem that the pieces give so far. It takes a walk over all of them. */
  get proved(): ProvedBound | undefined {
    return lower(this.current && join(this.current.root), this.earlier);
  }

  /** Of the pass under way: the work done, and estimates of the share that is closed and of all its work. */
  get progress(): { pass: Pass<Settings>; work: number; share: number; expectedWork?: number } | undefined {
    if (!this.current) return undefined;
    const { pass, work, closedShare: share } = this.current;
    return { pass, work, share, expectedWork: share > 0 ? work / share : pass.expectedWork };
  }

  private startPass(bound: bigint, enough: bigint): typeof this.current {
    const own = this.earlier?.bound ?? bound;
    const history = { passes: this.passes, bound: own < bound ? own : bound, enough };
    const pass = history.bound > enough ? this.plan(history) : undefined;
    this.isDone = !pass;
    if (!pass) return undefined;
    const root = { path: [this.passes.length], share: 1 };
    this.waiting.push(root);
    return (this.current = { pass, root, work: 0, closedShare: 0 });
  }

  private endPass(): void {
    if (this.current) this.passes.push({ ...this.current.pass, work: this.current.work });
    this.earlier = this.proved;
    this.current = undefined;
  }
}

function lower(one: ProvedBound | undefined, other: ProvedBound | undefined): ProvedBound | undefined {
  return !one || (other && other.bound < one.bound) ? other : one;
}

function assumptionsOf({ parent, path }: Subproblem): Assumption[] {
  return parent?.division ? [...assumptionsOf(parent), caseOf(parent.division, path[path.length - 1])] : [];
}

function join({ proved, division, cases }: Subproblem): ProvedBound | undefined {
  if (!division || !cases) return proved;
  const proofs: Proof[] = [];
  let bound: bigint | undefined;
  for (const piece of cases) {
    const own = join(piece);
    if (!own) return proved;
    proofs.push(own.proof);
    if (bound === undefined || own.bound > bound) bound = own.bound;
  }
  return bound === undefined ? proved : lower(proved, { bound, proof: joinProofs(division, proofs) });
}
