// The book-keeping of a search in pieces. It hands out jobs and takes in their outcomes, and does none itself.
// The same calls in the same order always give the same jobs.
import { type Assumption, type Division, caseOf } from "../../core/assumptions.js";
import { MAX_ASSUMPTIONS, joinProofs } from "../../proof/pieces-rule.js";
import type { Proof } from "../../proof/rule.js";
import { TUNING } from "../schedule/tuning.js";
import type { FinishedPass, Pass, PieceJob, PieceOutcome, ProvedBound } from "./piece.js";

/** What a planner knows when it chooses the next pass. */
export interface PassHistory<Settings = unknown> {
  readonly passes: readonly FinishedPass<Settings>[];
  /** The lowest bound that any method has proved. */
  readonly bound: bigint;
  /** A bound this low ends the run. */
  readonly enough: bigint;
}

/** Gives undefined if no further pass would help. Typed as a method, so that engines of any settings fit one list. */
export type PassPlanner<Settings = unknown> = {
  plan(history: PassHistory<Settings>): Pass<Settings> | undefined;
}["plan"];

interface Subproblem {
  readonly parent?: Subproblem;
  readonly path: readonly number[];
  /** Its estimated share of the pass. Without advice, all cases of a division count alike. */
  readonly share: number;
  proved?: ProvedBound;
  division?: Division;
  cases?: readonly Subproblem[];
  order?: readonly number[];
  isWorked?: boolean;
}

interface OpenPass<Settings> {
  readonly pass: Pass<Settings>;
  readonly root: Subproblem;
  work: number;
  closedShare: number;
  /** Those two, each time that the work has grown. */
  readonly course: { readonly work: number; readonly closedShare: number }[];
}

export class PieceSearch<Settings = unknown> {
  work = 0;
  /** Whether no job will follow. */
  isDone = false;
  private readonly passes: FinishedPass<Settings>[] = [];
  private current: OpenPass<Settings> | undefined;
  /** The last is taken first, so that the search goes depth first. */
  private readonly waiting: Subproblem[] = [];
  private readonly inHand = new Map<string, Subproblem>();
  private earlier: ProvedBound | undefined;

  constructor(
    private readonly plan: PassPlanner<Settings>,
    private readonly leastBudget: number = TUNING.leastPieceBudget,
  ) {}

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
        const budget =
          piece.path.length > MAX_ASSUMPTIONS
            ? Number.MAX_VALUE
            : Math.max(this.leastBudget, TUNING.pieceBudgetShare * this.work);
        return { path: piece.path, assumptions: assumptionsOf(piece), floor, settings, budget, incumbent };
      }
    }
    return undefined;
  }

  /** Each job's outcome is to be given once. Its proofs must have passed the checker. */
  commit({ path }: PieceJob<Settings>, outcome: PieceOutcome, isCutShort = false): void {
    const piece = this.inHand.get(String(path));
    if (!piece || !this.current) throw new Error(`piece ${path} is not in hand`);
    this.inHand.delete(String(path));
    this.apply(this.current, piece, outcome, isCutShort);
    for (const open of casesInOrder(piece).toReversed()) this.waiting.push(open);
  }

  /** Before the first job, takes in the outcomes of an earlier search again. What that had in hand is open. */
  restore(records: Iterable<{ pass: Pass<Settings>; path: readonly number[]; outcome: PieceOutcome }>): void {
    for (const { pass, path, outcome } of records) {
      if (this.current && path[0] > this.passes.length) this.endPass();
      const current = this.current ?? this.open(pass);
      const piece = path
        .slice(1)
        .reduce<Subproblem | undefined>((at, index) => at?.cases?.[index], current.root);
      if (path[0] !== this.passes.length || !piece || piece.isWorked)
        throw new Error(`the stored piece ${path} does not follow from those before it`);
      this.apply(current, piece, outcome, false);
    }
    if (this.current) for (const open of openPieces(this.current.root).toReversed()) this.waiting.push(open);
  }

  get pass(): Pass<Settings> | undefined {
    return this.current?.pass;
  }

  /** The lowest bound on the whole problem that the pieces give so far. It takes a walk over all of them. */
  get proved(): ProvedBound | undefined {
    return lower(this.current && join(this.current.root), this.earlier);
  }

  /** An estimate of the work until the bound is down to `enough`, if the pass under way aims that low. */
  workLeft(enough: bigint): number | undefined {
    if (!this.current || this.current.pass.floor > enough) return undefined;
    const { pass, work, closedShare, course } = this.current;
    if (pass.expectedWork !== undefined && 2 * work < pass.expectedWork) return pass.expectedWork - work;
    // Only the later half of the work counts, as the cases that close at once say nothing of the others.
    const earlier = course.findLast((point) => 2 * point.work <= work);
    if (!earlier || closedShare <= earlier.closedShare) return undefined;
    return (Math.max(0, 1 - closedShare) * (work - earlier.work)) / (closedShare - earlier.closedShare);
  }

  private apply(
    current: OpenPass<Settings>,
    piece: Subproblem,
    outcome: PieceOutcome,
    isCutShort: boolean,
  ): void {
    const { work, proved, division, advice, provedCases } = outcome;
    this.work += work;
    current.work += work;
    piece.isWorked = true;
    piece.proved = lower(proved, piece.proved);
    if (division) {
      const length = division.lists.length + 1;
      piece.division = division;
      piece.order = advice?.order;
      piece.cases = Array.from({ length }, (_, index) => ({
        parent: piece,
        path: [...piece.path, index],
        share: piece.share * (advice?.shares[index] ?? 1 / length),
        proved: provedCases?.[index],
      }));
    } else if (!isCutShort) current.closedShare += piece.share;
    if (current.work > TUNING.joinGrowth * (current.course.at(-1)?.work ?? 0))
      current.course.push({ work: current.work, closedShare: current.closedShare });
  }

  private startPass(bound: bigint, enough: bigint): OpenPass<Settings> | undefined {
    const own = this.earlier?.bound ?? bound;
    const history = { passes: this.passes, bound: own < bound ? own : bound, enough };
    const pass = history.bound > enough ? this.plan(history) : undefined;
    this.isDone = !pass;
    if (pass) this.waiting.push(this.open(pass).root);
    return this.current;
  }

  private open(pass: Pass<Settings>): OpenPass<Settings> {
    const root = { path: [this.passes.length], share: 1 };
    return (this.current = { pass, root, work: 0, closedShare: 0, course: [] });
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

function casesInOrder({ cases = [], order }: Subproblem): readonly Subproblem[] {
  return order?.map((index) => cases[index]) ?? cases;
}

function openPieces(piece: Subproblem): Subproblem[] {
  return piece.isWorked ? casesInOrder(piece).flatMap(openPieces) : [piece];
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
