// Steers the checker through one piece of a split search, by choosing the move at each node.
import type { AtomSet } from "../../bounds/central/atom-sets.js";
import type { Assumption } from "../../core/assumptions.js";
import type { Profile } from "../../core/profile.js";
import { sizeOf } from "../../proof/split/cell-tables.js";
import { MAX_EXACT_ATOMS } from "../../proof/split/exact-central.js";
import type { SplitGuide } from "../../proof/split/guided.js";
import { type NodeView, SPLIT_MOVE } from "../../proof/split/steps.js";
import { MAX_ASSUMPTIONS } from "../../proof/pieces-rule.js";
import type { PieceLedger } from "../pieces/piece-engine.js";
import { PairChoice } from "./pair-choice.js";
import type { Settings } from "./planner.js";
import { SPLIT_TUNING } from "./tuning.js";

const NODES_PER_CLOCK_READING = 16;

export class Guide implements SplitGuide {
  private readonly pairs = new PairChoice();
  /** The moves that lead to the piece, the last first. */
  private readonly way: number[];
  private floor = 0n;
  private moves = 0;

  constructor(
    private readonly ledger: PieceLedger,
    private readonly assumptions: readonly Assumption[],
    private readonly settings: Settings,
    /** Whether the floor lies below the optimum, where the bound alone leaves far too many nodes open. */
    private readonly isRanking = false,
  ) {
    // A list that the next assumption narrows down adds nothing to it.
    const isNeeded = ({ kind, anyOf }: Assumption, index: number): boolean =>
      kind === "split" && anyOf !== undefined && !anyOf.includes(assumptions[index + 1]?.anyOf?.[0] ?? -1);
    this.way = assumptions
      .flatMap((assumption, index) => (isNeeded(assumption, index) ? [-1 - index] : []))
      .reverse();
  }

  next(node: NodeView): number {
    const { ledger, way } = this;
    if (++this.moves % NODES_PER_CLOCK_READING === 0 && ledger.shouldStop()) return SPLIT_MOVE.stop;
    if (ledger.floor > this.floor) return SPLIT_MOVE.floor;
    const cells = node.cells();
    const tableSize = this.tableSizeFor(node.candidateCount());
    if (cells.some((cell) => cell.covered < Math.min(tableSize, sizeOf(cell))))
      return SPLIT_MOVE.tables + tableSize;
    if (this.needsExactness(node, cells)) return SPLIT_MOVE.exact;
    const { refusedSplits, pairSteps } = SPLIT_TUNING;
    const count = node.candidateCount();
    if (this.isRanking && node.isForced(refusedSplits + count, pairSteps + count)) return SPLIT_MOVE.forced;
    if (way.length > 0) return way.pop() as number;
    const move = this.pairs.choose(node, cells);
    ledger.count(this.pairs.work);
    this.pairs.work = 0;
    return move;
  }

  nextFloor(): bigint {
    return (this.floor = this.ledger.floor);
  }

  meet(profile: Profile): void {
    this.ledger.offer(profile);
  }

  count(work: number): void {
    this.ledger.count(work);
  }

  shouldStop(): boolean {
    return this.ledger.shouldStop();
  }

  wantsToDivide(): boolean {
    return this.ledger.isOverBudget && this.assumptions.length < MAX_ASSUMPTIONS;
  }

  /** Of the tables that a node with so many candidates is worth. */
  private tableSizeFor(count: number): number {
    const { leastCandidatesForTables, tableWorkPerCandidate, largestCellTable } = SPLIT_TUNING;
    if (count < leastCandidatesForTables) return 0;
    return Math.min(
      largestCellTable,
      Math.floor(Math.log2((count * tableWorkPerCandidate) / this.settings.entryWork)),
    );
  }

  /** Whether all that keeps the node open may be the rounding, which adds less than 1 for each atom. */
  private needsExactness(node: NodeView, cells: readonly AtomSet[]): boolean {
    const { isRounded, order } = this.settings;
    if (!isRounded || node.slack() > order.length || node.isExact()) return false;
    const sizes = cells.filter((cell) => !node.hasExactTable(cell)).map(sizeOf);
    const work = sizes.reduce((sum, size) => sum + SPLIT_TUNING.exactEntryWork * 2 ** size, 0);
    return (
      sizes.every((size) => size <= MAX_EXACT_ATOMS) &&
      work <= SPLIT_TUNING.exactWorkPerCandidate * node.candidateCount()
    );
  }
}
