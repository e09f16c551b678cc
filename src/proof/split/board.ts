// What the checks of one problem's pieces share: the table of the first atoms, and the root's candidates. They
// take long to make, so the last problem's are kept. No engine can reach them.
import { type AtomSet, setOf } from "../../bounds/central/atom-sets.js";
import { CentralTables } from "../../bounds/central/central-table.js";
import { GrownBundles } from "../../bounds/central/grown-bundles.js";
import { LargeBundles } from "../../bounds/central/large-bundles.js";
import { ShortWeights } from "../../bounds/central/short-weights.js";
import { TableMemory } from "../../bounds/central/table-memory.js";
import type { LeastMass } from "../../core/constraints.js";
import { listParts, refine } from "../../core/partition.js";
import type { Claim } from "../rule.js";
import { type Candidates, listCandidates } from "./candidates.js";
import { ShareTest } from "./share-test.js";
import { type Splitter, splittersOf } from "./splits.js";

/** With no more atoms than this, the plain loops are done before the vector ones would have loaded. */
const FEW_ATOMS = 14;

/** Here the atoms are numbered in the proof's order. */
export class Board {
  readonly exactWeights: readonly (readonly bigint[])[];
  readonly weights: ShortWeights;
  readonly splitters: readonly Splitter[];
  /** The cells that the public mediators make. */
  readonly rootCells: readonly AtomSet[];
  /** If given, a part that fails this earns nothing in the table, which then covers every atom. */
  readonly share: ShareTest | undefined;
  readonly memory: TableMemory;
  readonly tables: CentralTables;
  /** The table at the start of the memory covers so many atoms. Its first half is the table of one fewer. */
  private tableSize = 0;
  private listed: { tableSize: number; floor: number; candidates: Candidates } | undefined;

  constructor({ problem, limits, plain }: Omit<Claim, "bound">, order: readonly number[], share?: LeastMass) {
    this.exactWeights = order.map((atom) => [...problem.weights[atom]]);
    this.weights = new ShortWeights({ weights: this.exactWeights, bidderCount: problem.bidderCount });
    this.splitters = splittersOf(problem, limits, order);
    const known = (limits.public ?? []).map((mediator) => problem.knowledge[mediator]);
    const parts = listParts(refine(order.length, known));
    this.rootCells = parts.map((part) => setOf(part.map((atom) => order.indexOf(atom))));
    this.memory = new TableMemory(!plain && order.length > FEW_ATOMS);
    const test = (this.share = share && new ShareTest(share, order));
    const bundles = test
      ? new LargeBundles(this.weights, (set) => test.isLarge(set, 0))
      : new GrownBundles(this.weights);
    this.tables = new CentralTables(bundles, this.memory);
  }

  /** Where the memory is free for other tables. */
  get tableEnd(): number {
    return 2 ** this.tableSize;
  }

  /** Throws a RangeError if there is no room. */
  growTable(size: number, spend: (work: number) => void): void {
    const atoms = [...this.weights.tops.keys()];
    this.memory.reserve(2 ** size);
    for (; this.tableSize < size; this.tableSize++) this.tables.addAtom(0, atoms, this.tableSize, spend);
  }

  /** The candidates under a rounded floor, and perhaps more. */
  candidates(tableSize: number, floor: number, spend: (work: number) => void): Candidates {
    if (this.listed?.tableSize === tableSize && this.listed.floor <= floor) return this.listed.candidates;
    this.listed = undefined;
    const outside = this.weights.tops.subarray(tableSize).reduce((sum, top) => sum + top, 0);
    const cores = this.rootCells.map(({ low }) => low & (2 ** tableSize - 1));
    const root = { entries: this.memory.entries, cores, least: floor - outside };
    this.listed = { tableSize, floor, candidates: listCandidates(this.splitters, root, spend) };
    return this.listed.candidates;
  }
}

let last: { key: string; board: Board } | undefined;

/** Nobody else has the board meanwhile: a check that a guide started would overwrite the tables in use. */
export function withBoard<T>(
  claim: Omit<Claim, "bound">,
  order: readonly number[],
  share: LeastMass | undefined,
  use: (board: Board) => T,
): T {
  const { problem, limits, plain } = claim;
  const ranges = limits.ranges?.map(({ mediator, positions }) => [mediator, positions]);
  const lists = [
    problem.weights,
    problem.knowledge,
    ranges ?? [],
    limits.public ?? [],
    order,
    share ? [share.least, share.masses] : [],
  ];
  const key = `${lists.map((list) => list.join(";")).join("/")}/${plain === true}`;
  const board = last?.key === key ? last.board : new Board(claim, order, share);
  last = undefined;
  try {
    return use(board);
  } finally {
    last = { key, board };
  }
}
