// Slots turn the choice of a report into an assignment. A part earns the smaller bid of its top pair of
// bidders, and merging two parts with the same top pair loses nothing. So it is enough to have one part
// for each pair (for each choice of a pair in every cell), to call it a slot, and to assign blocks to slots.
import { expertFields } from "../core/experts.js";
import { sumBids } from "../core/revenue.js";
import type { Weights } from "../core/weights.js";
import type { Cell } from "./cell-store.js";
import { ensure } from "../core/rejection.js";
import type { Rounding } from "./rounding.js";
import type { Stage } from "./stage.js";

/** Slots times blocks. */
export const MAX_SLOT_PLACES = 2e7;
export const MAX_SLOT_BLOCKS = 2000;
/** The knapsack keeps a square matrix over the cells. */
const MAX_SLOT_CELLS = 1000;

export type Pair = readonly [number, number];

export interface Slot {
  /** For each cell, the two bidders whose smaller bid the slot earns. */
  readonly pairs: readonly Pair[];
  /** The blocks that it may take, in increasing order. */
  readonly field: readonly number[];
  /** Whether using it counts against the capacity. */
  readonly counted: boolean;
}

export interface SlotProblem {
  readonly rounding: Rounding;
  /** The atoms of each block, cell by cell. */
  readonly atoms: readonly (readonly (readonly number[])[])[];
  /** For each cell and bidder, the bid on each block. */
  readonly bids: readonly (readonly Float64Array[])[];
  readonly slots: readonly Slot[];
  /** At most this many counted slots may be used. */
  readonly capacity: number;
}

function bidsOn({ weights, bidderCount }: Rounding, blocks: readonly (readonly number[])[]): Float64Array[] {
  return Array.from({ length: bidderCount }, (_, bidder) =>
    Float64Array.from(blocks, (atoms) =>
      atoms.reduce((sum, atom) => sum + weights[atom * bidderCount + bidder], 0),
    ),
  );
}

/**
 * The pairs needed on a field, given its exact bids. Bidder a covers b if it bids at least as much on every block (and
 * comes first, if they bid the same). A pair is not needed if a bidder outside it covers one of its two.
 */
function neededPairs(field: Weights): Pair[] {
  const bidders = [...field[0].keys()];
  const atLeast = (a: number, b: number): boolean => field.every((bids) => bids[a] >= bids[b]);
  const coveredBy = bidders.map((b) => {
    const covering: number[] = [];
    for (let a = 0; a < bidders.length && covering.length < 2; a++) {
      if (a !== b && atLeast(a, b) && (a < b || !atLeast(b, a))) covering.push(a);
    }
    return covering;
  });
  const contenders = bidders.filter((bidder) => coveredBy[bidder].length < 2);
  ensure(
    (contenders.length ** 2 / 2) * field.length <= MAX_SLOT_PLACES,
    "there are too many pairs of bidders",
  );
  const fits = (a: number, b: number): boolean => coveredBy[a].every((covering) => covering === b);
  return contenders.flatMap((a) =>
    contenders.filter((b) => a < b && fits(a, b) && fits(b, a)).map((b) => [a, b] as const),
  );
}

/** The last mediator groups its blocks, for several cells at once. Blocks that meet no cell are left out. */
export function groupSlots(
  rounding: Rounding,
  cells: readonly Pick<Cell, "atoms">[],
  { blocks, blockCount }: Pick<Stage, "blocks" | "blockCount">,
  maxSignals: number,
): SlotProblem {
  ensure(blockCount <= MAX_SLOT_BLOCKS, "the mediator has too many blocks");
  ensure(
    cells.length <= MAX_SLOT_CELLS && cells.length * blockCount * rounding.bidderCount <= MAX_SLOT_PLACES,
    "there are too many cells to price at once",
  );
  const byBlock = Array.from({ length: blockCount }, () => cells.map((): number[] => []));
  cells.forEach((cell, index) => cell.atoms.forEach((atom) => byBlock[blocks[atom]][index].push(atom)));
  const atoms = byBlock.filter((pieces) => pieces.some((piece) => piece.length > 0));
  const field = [...atoms.keys()];
  const bids = cells.map((_, index) =>
    bidsOn(
      rounding,
      atoms.map((pieces) => pieces[index]),
    ),
  );
  const pairsOfCell = cells.map((_, index) =>
    neededPairs(atoms.map((pieces) => sumBids(rounding.problem.weights, pieces[index]))),
  );
  const places = pairsOfCell.reduce((count, pairs) => count * pairs.length, field.length + cells.length);
  ensure(places <= MAX_SLOT_PLACES, "there are too many choices of a pair of bidders for each cell");
  let choices: Pair[][] = [[]];
  for (const pairs of pairsOfCell)
    choices = choices.flatMap((choice) => pairs.map((pair) => [...choice, pair]));
  const counted = maxSignals < field.length;
  const slots = choices.map((pairs) => ({ pairs, field, counted }));
  return { rounding, atoms, bids, slots, capacity: counted ? maxSignals : 0 };
}

/** Local experts: every part but one lies inside a field. The counted slots stand for that one part. */
export function expertSlots(rounding: Rounding): SlotProblem {
  const { weights, knowledge } = rounding.problem;
  const fields = expertFields(knowledge);
  ensure(fields !== undefined, "the mediators are not all local experts");
  ensure(weights.length <= MAX_SLOT_BLOCKS, "there are too many atoms");
  const everything = [...weights.keys()];
  const bids = bidsOn(
    rounding,
    everything.map((atom) => [atom]),
  );
  const slots: Slot[] = [];
  for (const field of [...fields, everything].filter(({ length }) => length > 0)) {
    for (const pair of neededPairs(field.map((atom) => weights[atom])))
      slots.push({ pairs: [pair], field, counted: field === everything });
    ensure(
      slots.length * weights.length <= MAX_SLOT_PLACES,
      "there are too many fields and pairs of bidders",
    );
  }
  return { rounding, atoms: everything.map((atom) => [[atom]]), bids: [bids], slots, capacity: 1 };
}

/** Which blocks may still go to which slots, with every ban on record so that it can be lifted. */
export class Places {
  /** For each block, how many slots may take it. */
  readonly options: Int32Array;
  /** For each slot, how many blocks it may take. */
  readonly sizes: Int32Array;
  readonly bans: number[] = [];
  private readonly open: Uint8Array;

  constructor(private readonly problem: SlotProblem) {
    this.options = new Int32Array(problem.atoms.length);
    this.sizes = Int32Array.from(problem.slots, ({ field }) => field.length);
    this.open = new Uint8Array(problem.slots.length * this.options.length);
    problem.slots.forEach(({ field }, slot) => {
      for (const block of field) {
        this.open[slot * this.options.length + block] = 1;
        this.options[block]++;
      }
    });
  }

  allows(slot: number, block: number): boolean {
    return this.open[slot * this.options.length + block] === 1;
  }

  blocksOf(slot: number): number[] {
    return this.sizes[slot] === 0
      ? []
      : this.problem.slots[slot].field.filter((block) => this.allows(slot, block));
  }

  slotsOf(block: number): number[] {
    return [...this.sizes.keys()].filter((slot) => this.allows(slot, block));
  }

  ban(slot: number, block: number): void {
    if (!this.allows(slot, block)) return;
    this.open[slot * this.options.length + block] = 0;
    this.options[block]--;
    this.sizes[slot]--;
    this.bans.push(slot * this.options.length + block);
  }

  /** Lifts all but the first `count` bans. */
  restore(count: number): void {
    for (const place of this.bans.splice(count)) {
      this.open[place] = 1;
      this.options[place % this.options.length]++;
      this.sizes[Math.floor(place / this.options.length)]++;
    }
  }
}
