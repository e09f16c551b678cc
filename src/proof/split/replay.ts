// Walks the tree of the rule "split". A node has cells and a list of candidate splits. Each child takes one
// candidate, and refuses those that its earlier siblings took.
import { type AtomSet, atomsIn, cutsAny, holds, isCut } from "../../bounds/central/atom-sets.js";
import { countBits } from "../../bounds/tables.js";
import { admits } from "../../core/constraints.js";
import { refine } from "../../core/partition.js";
import type { Exact } from "../../core/rational.js";
import { Rejection, ensure } from "../../core/rejection.js";
import { partitionValue, secondPrice } from "../../core/revenue.js";
import { type Claim, isListed } from "../rule.js";
import type { Board } from "./board.js";
import { CandidateLists } from "./candidate-lists.js";
import { type Candidates, findCandidate } from "./candidates.js";
import { type Cell, CellTables, sizeOf } from "./cell-tables.js";
import { ExactCentral, MAX_EXACT_ATOMS } from "./exact-central.js";
import { ForcedSplits } from "./forced.js";
import { RefusedSplits } from "./refused.js";
import { PartialProfile } from "./partial-profile.js";
import { ShareTest } from "./share-test.js";
import { limitsBind, readSplit, sideOf } from "./splits.js";
import { MAX_CELL_TABLE, type NodeView, SPLIT_MOVE, type SplitSteps } from "./steps.js";
import { TogetherTest } from "./together.js";

export interface SplitSettings {
  readonly order: readonly number[];
  readonly tableSize: number;
  /** In the table, a part below both this probability and the least share earns nothing. */
  readonly share?: Exact;
}

/** Hears of the first branching that has a choice, so that a search which is stopped can keep its finished children. */
export interface BranchListener {
  onBranch(facts: readonly number[]): void;
  /** No profile that makes one of the facts up to this one earns more than `bound`. */
  onChild(fact: number, bound: bigint): void;
}

/** The steps have asked to stop. */
export class Stopped extends Error {}

interface Node {
  /** Single atoms whose bound is their price are left out. */
  cells: readonly Cell[];
  /** Rounded, and with those atoms. */
  bound: number;
  /** Its run of the candidate lists. */
  readonly start: number;
  end: number;
  /** The floor under which its candidates were last judged in exact weights. */
  exactAt?: bigint;
}

const NODE_WORK = 60;

export class SplitReplay {
  /** In units: the most that a profile which is covered so far may earn. */
  private proved: bigint;
  private floor: bigint;
  private roundedFloor: number;
  private readonly candidates: Candidates;
  private readonly lists: CandidateLists;
  private readonly tables: CellTables;
  private readonly exact: ExactCentral;
  private readonly refused: RefusedSplits;
  private readonly forced = new ForcedSplits(() => this.assumedSides());
  private readonly together: TogetherTest;
  private readonly profile: PartialProfile;
  private readonly shares: ShareTest | undefined;
  private readonly isLimited: boolean;
  private readonly view = this.makeView();
  private shown: Node = { cells: [], bound: 0, start: 0, end: 0 };
  private ownWork = 0;
  private countedWork = 0;

  constructor(
    private readonly claim: Omit<Claim, "bound">,
    private readonly board: Board,
    private readonly settings: SplitSettings,
    private readonly steps: SplitSteps,
    private listener?: BranchListener,
  ) {
    const { problem, limits } = claim;
    const poll = (): void => {
      if (steps.shouldStop?.()) throw new Stopped();
    };
    this.proved = this.floor = steps.nextFloor();
    this.roundedFloor = this.round(this.floor);
    board.growTable(settings.tableSize, poll);
    const candidates = (this.candidates = board.candidates(settings.tableSize, this.roundedFloor, poll));
    this.refused = new RefusedSplits(board.splitters, candidates);
    this.lists = new CandidateLists(candidates);
    this.tables = new CellTables(board, candidates);
    this.exact = new ExactCentral(board);
    this.together = new TogetherTest(board);
    this.profile = new PartialProfile(problem, limits, settings.order);
    this.shares = limits.minShare && new ShareTest(limits.minShare, settings.order);
    this.isLimited = limitsBind(board.splitters, limits);
  }

  /** The proved bound, in units. */
  run(): bigint {
    const cells = this.tables.rootCells(this.settings.tableSize);
    const bound = cells.reduce((sum, cell) => sum + this.tables.boundOf(cell), 0);
    const root = { cells, bound, start: 0, end: this.candidates.facts.length };
    this.narrow(root, 0, root.end);
    // How many there were before depends on what the board has kept, so only those that are left count.
    this.lists.work = 4 * root.end;
    this.refuseAssumed(root);
    this.allow(root);
    this.visit(root);
    this.countWork();
    return this.proved;
  }

  /** A node that makes a split which is no candidate has its bound at the floor, so those need no record. */
  private refuseAssumed(root: Node): void {
    const isRefused = new Uint8Array(this.candidates.facts.length);
    for (const { kind, noneOf } of this.claim.assumptions ?? []) {
      for (const fact of kind === "split" ? noneOf : []) {
        readSplit(this.board.splitters, fact);
        const id = findCandidate(this.candidates, fact);
        if (id >= 0) isRefused[id] = 1;
      }
    }
    root.end = this.lists.keep(root.start, root.end, (id) => {
      if (isRefused[id] === 1) this.refused.add(id);
      return isRefused[id] === 0;
    });
  }

  private visit(node: Node): void {
    const [tableHeight, exactHeight] = [this.tables.height, this.exact.height];
    this.judgeOwnProfile(node);
    while (node.end > node.start) {
      this.countWork();
      this.shown = node;
      const move = this.steps.next(this.view);
      const lastChild = this.childrenOf(node, move);
      if (lastChild === undefined) this.tighten(node, move);
      else {
        this.branch(node, lastChild, move < 0 ? this.claim.assumptions?.[-1 - move].anyOf : undefined);
        break;
      }
    }
    this.tables.dropTo(tableHeight);
    this.exact.dropTo(exactHeight);
  }

  /** If the move is a branching, brings its children to the front of the node's list, and returns where they end. */
  private childrenOf(node: Node, move: number): number | undefined {
    const { lists } = this;
    if (move < 0) return lists.gatherListed(node.start, node.end, this.assumedSplits(node, -1 - move));
    if (move !== SPLIT_MOVE.all && move < SPLIT_MOVE.pair) return undefined;
    let end = node.end;
    if (move !== SPLIT_MOVE.all) {
      const [one, other] = [Math.floor(move / SPLIT_MOVE.pair), move % SPLIT_MOVE.pair];
      ensure(
        other < one && this.mustPart(node, one, other, Infinity),
        `atoms ${other} and ${one} of the order need not be parted`,
      );
      end = lists.gatherParting(node.start, node.end, one, other);
    }
    lists.sort(node.start, end);
    return end;
  }

  private tighten(node: Node, move: number): void {
    const size = move - SPLIT_MOVE.tables;
    if (move === SPLIT_MOVE.stop) throw new Stopped();
    if (move === SPLIT_MOVE.exact) return this.narrowExactly(node);
    if (move === SPLIT_MOVE.forced) {
      ensure(this.isForced(node, Infinity, Infinity), "no refused split is forced");
      node.end = node.start;
      return;
    }
    if (move === SPLIT_MOVE.floor) {
      const floor = this.steps.nextFloor();
      ensure(floor >= this.floor, "a floor lies below the one before it");
      [this.floor, this.roundedFloor] = [floor, this.round(floor)];
      if (floor > this.proved) this.proved = floor;
    } else if (size >= 1 && size <= MAX_CELL_TABLE) {
      node.cells = node.cells.map((cell) => {
        const wider = this.tables.widen(cell, size, this.lists.ids, node.start, node.end);
        if (wider !== cell) node.bound += this.tables.boundOf(wider) - this.tables.boundOf(cell);
        return wider;
      });
    } else throw new Rejection(`there is no move ${move} among splits`);
    this.narrow(node, node.start, node.end);
  }

  private branch(node: Node, lastChild: number, assumed?: readonly number[]): void {
    const { lists, refused, forced } = this;
    const { facts, lows, highs } = this.candidates;
    const listener = (assumed?.length ?? lastChild - node.start) > 1 ? this.listener : undefined;
    if (listener) this.listener = undefined;
    listener?.onBranch(assumed ?? Array.from(lists.ids.subarray(node.start, lastChild), (id) => facts[id]));
    for (let at = node.start; at < lastChild; at++) {
      const bound = node.bound - lists.losses[at];
      if (bound > this.roundedFloor) this.enter(node, at, bound);
      refused.add(lists.ids[at]);
      forced.sides.push({ low: lows[lists.ids[at]], high: highs[lists.ids[at]] });
      listener?.onChild(facts[lists.ids[at]], this.proved);
    }
    for (let at = lastChild - 1; at >= node.start; at--) refused.remove(lists.ids[at]);
    forced.sides.length -= lastChild - node.start;
  }

  private enter(parent: Node, at: number, bound: number): void {
    const id = this.lists.ids[at];
    const mediator = this.candidates.mediators[id];
    const low = this.candidates.lows[id];
    const high = this.candidates.highs[id];
    const cells = cutCells(parent.cells, id, low, high);
    this.ownWork += NODE_WORK;
    this.profile.take(mediator, low, high);
    if (!this.makesRefusedSplit(mediator, cells)) {
      const node = { cells, bound, start: parent.end, end: parent.end };
      this.narrow(node, at + 1, parent.end);
      this.allow(node);
      this.visit(node);
    }
    this.profile.takeBack(mediator);
  }

  private makesRefusedSplit(speaker: number, cells: readonly Cell[]): boolean {
    if (this.isLimited) return this.refused.isImplied(speaker, this.profile.signals[speaker]);
    for (let mediator = 0; mediator < this.board.splitters.length; mediator++)
      if (this.refused.isImplied(mediator, cells)) return true;
    return false;
  }

  /** Gives the node those of a run of candidates that cut a cell and leave its bound above the floor. */
  private narrow(node: Node, from: number, to: number): void {
    const slack = node.bound - this.roundedFloor;
    node.end =
      slack > 0
        ? this.lists.filter(this.board.memory.entries, node.cells, slack, from, to, node.start)
        : node.start;
  }

  /** Drops the candidates that a limit or the least share forbids. */
  private allow(node: Node): void {
    const { shares, profile, lists } = this;
    const { mediators, lows, highs } = this.candidates;
    if (this.isLimited)
      node.end = lists.keep(node.start, node.end, (id) => profile.fits(mediators[id], lows[id], highs[id]));
    if (shares)
      node.end = lists.keep(node.start, node.end, (id) => shares.allows(node.cells, lows[id], highs[id]));
  }

  private narrowExactly(node: Node): void {
    const { lows, highs } = this.candidates;
    ensure(
      node.cells.every((cell) => sizeOf(cell) <= MAX_EXACT_ATOMS),
      "a cell is too large for an exact table",
    );
    const isAlone = (atom: number): boolean => !node.cells.some(({ low, high }) => holds(low, high, atom));
    const alone = this.board.exactWeights.reduce(
      (sum, row, atom) => (isAlone(atom) ? sum + secondPrice(row) : sum),
      0n,
    );
    const pieces = node.cells.map((cell) => this.exact.piecesOf(cell));
    const boundOf = (low: number, high: number): bigint =>
      pieces.reduce((sum, piecesOf) => sum + piecesOf(low, high), alone);
    node.exactAt = this.floor;
    if (boundOf(0, 0) <= this.floor) node.end = node.start;
    node.end = this.lists.keep(node.start, node.end, (id) => boundOf(lows[id], highs[id]) > this.floor);
  }

  /** The profile that stops at this node is the only one of the node that no child covers. */
  private judgeOwnProfile(node: Node): void {
    let slack = node.bound - this.roundedFloor;
    for (const cell of node.cells) if ((slack -= this.tables.boundOf(cell) - this.priceOf(cell)) <= 0) return;
    const { problem, limits } = this.claim;
    const profile = this.profile.toProfile();
    const joint = refine(problem.weights.length, profile);
    const value = partitionValue(problem.weights, joint);
    this.ownWork += 20 * problem.weights.length * (problem.bidderCount + problem.knowledge.length);
    if (value <= this.floor || !admits(problem, limits, profile)) return;
    this.steps.meet?.(profile);
    if (value > this.proved && !isListed(this.claim, joint)) this.proved = value;
  }

  private priceOf(cell: Cell): number {
    const { bids: weights, bidderCount } = this.board.weights;
    const atoms = atomsIn(cell);
    let [first, second] = [0, 0];
    for (let bidder = 0; bidder < bidderCount; bidder++) {
      let bid = 0;
      for (const atom of atoms) bid += weights[atom * bidderCount + bidder];
      second = Math.max(second, Math.min(first, bid));
      first = Math.max(first, bid);
    }
    this.ownWork += (atoms.length * bidderCount) / 2;
    return second;
  }

  private mustPart({ cells, bound }: Node, one: number, other: number, mostSteps: number): boolean {
    const { order } = this.settings;
    const cell = cells.find(({ low, high }) => holds(low, high, one) && holds(low, high, other));
    if (!cell || one >= order.length) return false;
    const isApart = this.claim.limits.apart?.some(
      (pair) => pair.includes(order[one]) && pair.includes(order[other]),
    );
    return isApart === true || this.together.mustPart(cell, one, other, bound - this.roundedFloor, mostSteps);
  }

  /** Where the limits bind, a split is made by its own mediator's report, of which the pairs say nothing. */
  private isForced(node: Node, mostSplits: number, mostSteps: number): boolean {
    const mustPart = (one: number, other: number): boolean => this.mustPart(node, one, other, mostSteps);
    return !this.isLimited && this.forced.isAnyForced(node.cells, mustPart, mostSplits);
  }

  private assumedSides(): AtomSet[] {
    const { rootCells } = this.board;
    return (this.claim.assumptions ?? [])
      .flatMap(({ kind, noneOf }) => (kind === "split" ? noneOf : []))
      .map((fact) => this.sideOfFact(fact))
      .filter(({ low, high }) => cutsAny(rootCells, low, high));
  }

  private sideOfFact(fact: number): AtomSet {
    const { splitters } = this.board;
    const { mediator, index } = readSplit(splitters, fact);
    const id = findCandidate(this.candidates, fact);
    return id < 0
      ? sideOf(splitters[mediator], index)
      : { low: this.candidates.lows[id], high: this.candidates.highs[id] };
  }

  /** The candidates of which, by an assumption, a profile makes one. */
  private assumedSplits(node: Node, index: number): number[] {
    const { kind, anyOf } = this.claim.assumptions?.[index] ?? {};
    ensure(kind === "split" && anyOf !== undefined, `assumption ${index} lists no splits to branch on`);
    return anyOf.map((fact) => {
      const { low, high } = this.sideOfFact(fact);
      ensure(cutsAny(node.cells, low, high), `the assumed split ${fact} cuts no cell`);
      return findCandidate(this.candidates, fact);
    });
  }

  /** A rounded bound is above a floor exactly if it is above this. */
  private round(floor: bigint): number {
    return floor < 0n ? -1 : Math.min(2 ** 16, Number(floor / this.board.weights.divisor));
  }

  private countWork(): void {
    const { lists, tables, exact, refused, together, forced } = this;
    const work =
      this.ownWork + lists.work + tables.work + exact.work + refused.work + together.work + forced.work;
    this.steps.count?.(work - this.countedWork);
    this.countedWork = work;
  }

  private makeView(): NodeView {
    return {
      slack: () => this.shown.bound - this.roundedFloor,
      cells: () => this.shown.cells.map(({ low, high, core }) => ({ low, high, covered: countBits(core) })),
      candidateCount: () => this.shown.end - this.shown.start,
      sampleCandidates: (lows, highs) => {
        const { start, end } = this.shown;
        const count = Math.min(lows.length, end - start);
        for (let index = 0; index < count; index++) {
          const at = start + Math.floor((index * (end - start)) / count);
          lows[index] = this.candidates.lows[this.lists.ids[at]];
          highs[index] = this.candidates.highs[this.lists.ids[at]];
        }
        return count;
      },
      mustPart: (one, other, mostSteps) => this.mustPart(this.shown, one, other, mostSteps),
      isForced: (mostSplits, mostSteps) => this.isForced(this.shown, mostSplits, mostSteps),
      isExact: () => this.shown.exactAt === this.floor,
      hasExactTable: (cell) => this.exact.find(cell) !== undefined,
    };
  }
}

/** The pieces of the cells on both sides of a candidate, the largest first, as they drop most candidates. */
function cutCells(cells: readonly Cell[], id: number, low: number, high: number): Cell[] {
  const pieces: Cell[] = [];
  const add = (piece: Cell): void => {
    if (piece.core !== 0 && sizeOf(piece) === 1) return;
    let at = pieces.length;
    for (const size = countBits(piece.core); at > 0 && countBits(pieces[at - 1].core) < size; at--)
      pieces[at] = pieces[at - 1];
    pieces[at] = piece;
  };
  for (const cell of cells) {
    const { table, core } = cell;
    if (!isCut(cell, low, high)) add(cell);
    else {
      add({ low: cell.low & low, high: cell.high & high, table, core: core & table.sides[id] });
      add({ low: cell.low & ~low, high: cell.high & ~high, table, core: core & ~table.sides[id] });
    }
  }
  return pieces;
}
