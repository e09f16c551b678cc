// The steps of the rule "split". They come from a file, or from an engine that chooses each as it is needed.
import type { AtomSet } from "../../bounds/central/atom-sets.js";
import type { Profile } from "../../core/profile.js";

/** A number below 0 branches on an assumption: -1 on the first. */
export const SPLIT_MOVE = {
  /** Only an engine may stop, and then nothing is proved. */
  stop: 0,
  all: 1,
  exact: 2,
  floor: 3,
  forced: 4,
  /** Plus the number of atoms. */
  tables: 32,
  /** Times the later atom, plus the earlier. */
  pair: 64,
} as const;

export const MAX_ROOT_TABLE = 28;
export const MAX_CELL_TABLE = 22;

/** What an engine may see of the node at hand. It gets copies, and can change nothing. */
export interface NodeView {
  /** How far the node's rounded bound lies above the floor. */
  slack(): number;
  /** The cells that can be cut or whose bound can fall, with the number of atoms that each one's table covers. */
  cells(): (AtomSet & { readonly covered: number })[];
  candidateCount(): number;
  /** Fills the lists, as far as they go, with the sides of evenly spaced candidates. */
  sampleCandidates(lows: Int32Array, highs: Int32Array): number;
  /** Whether the move `pair` would be accepted, as far as `mostSteps` of a search can tell. */
  mustPart(one: number, other: number, mostSteps: number): boolean;
  /** Whether the move `forced` would be accepted, as far as so many refused splits and steps for each pair can tell. */
  isForced(mostSplits: number, mostSteps: number): boolean;
  /** Whether the move `exact` would need no new table for this cell. */
  hasExactTable(cell: AtomSet): boolean;
  /** Whether that move has been made here, since the floor last rose. */
  isExact(): boolean;
}

export interface SplitSteps {
  next(node: NodeView): number;
  /** In units, at the start and for each move `floor`. */
  nextFloor(): bigint;
  /** Hears of an admissible profile that earns more than the floor. */
  meet?(profile: Profile): void;
  /** Hears of the work of the search, in steps of a few nanoseconds. */
  count?(work: number): void;
  /** Asked now and then while the root's table and candidates are made. */
  shouldStop?(): boolean;
}
