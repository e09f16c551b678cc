// Branch and price over the assignments of blocks to slots, written down as the steps of a tree of prices.
import { PRICE_STEPS } from "../../bounds/knapsack.js";
import { PRICE_MOVE, assignmentBound, hasNoAssignment } from "../../proof/prices-rule.js";
import { ROUNDED_TOTAL } from "../../bounds/rounding.js";
import { Places, type SlotProblem } from "../../bounds/slots.js";
import { canonical, listParts } from "../../core/partition.js";
import type { MasterFactory } from "./master.js";
import { type Priced, Pricer, type Relaxation } from "./pricing.js";
import { chooseSplit, sharesOf } from "./split.js";

export interface PriceProof {
  /** What the checker will derive from the steps. */
  readonly bound: number;
  readonly steps: readonly number[];
}

/** What a tree needs from the search around it. Revenues are rounded. */
export interface Surroundings {
  readonly floor: () => number;
  readonly shouldStop: () => boolean;
  readonly report: (work: number) => void;
  /** Hears of each assignment that beats the floor. */
  readonly onAssignment: (slotOfBlock: Int32Array, value: number) => void;
}

/** A ban is not worth a longer search than this. */
const BAN_NODES = 200;
/** The first attempt aims this far from the relaxation's bound towards the floor; each next one, further. */
const FIRST_GAP_SHARE = 1 / 8;
const GAP_GROWTH = 1.4;

export class PriceTree {
  private readonly pricer: Pricer;
  private readonly places: Places;
  private steps: number[] = [];
  /** An attempt may aim above the floor, which keeps its tree small. */
  private aim = -Infinity;

  constructor(
    private readonly problem: SlotProblem,
    newMaster: MasterFactory,
    private readonly around: Surroundings,
  ) {
    this.places = new Places(problem);
    this.pricer = new Pricer(problem, this.places, newMaster, around.shouldStop, around.report);
  }

  /**
   * Yields ever lower bounds, and nothing at each pause between them. A depth-first tree wastes its time below
   * a poor floor. So the first attempts aim just under the relaxation's bound, and each failure, which proves
   * its aim a bound, lowers the aim further.
   */
  *attempts(): Generator<PriceProof | undefined, void> {
    const { floor, shouldStop } = this.around;
    try {
      let root = yield* this.pricer.relax(undefined, floor() + 1);
      if (!root.priced) return;
      const rootBound = root.priced.bound;
      if (rootBound >= floor() + 1) this.roundRelaxation(root);
      this.writePrices(root.priced, new Map());
      let proved = this.leaf(Math.floor(rootBound));
      yield { bound: proved, steps: this.steps };
      let gap = Math.max(1, (rootBound - floor()) * FIRST_GAP_SHARE);
      for (; proved > floor() && !shouldStop(); gap = Math.max(gap + 1, gap * GAP_GROWTH)) {
        this.aim = Math.floor(rootBound - gap);
        // An aim that is nearly at the floor would cost nearly as much as the proof itself.
        if (this.aim - floor() < 0.25 * gap) this.aim = -Infinity;
        this.steps = [];
        root = yield* this.pricer.relax(root, this.target + 1);
        const bound = yield* this.explore(root, Infinity);
        this.places.restore(0);
        if (bound < proved) yield { bound: (proved = bound), steps: this.steps };
        if (this.aim <= floor()) return;
      }
    } finally {
      this.pricer.dispose();
    }
  }

  private get target(): number {
    return Math.max(this.aim, this.around.floor());
  }

  private *visit(parent: Relaxation, parentBound: number): Generator<undefined, number> {
    if (parentBound <= this.target || this.around.shouldStop()) return this.leaf(parentBound);
    const settled = this.settle(parentBound);
    yield;
    return settled ?? (yield* this.explore(yield* this.pricer.relax(parent, this.target + 1), parentBound));
  }

  private *explore(relaxation: Relaxation, parentBound: number): Generator<undefined, number> {
    const { places } = this;
    const { priced } = relaxation;
    const bound = Math.min(parentBound, Math.floor(priced?.bound ?? Infinity));
    if (bound > this.target) this.roundRelaxation(relaxation);
    const bans = priced && bound > this.target ? this.findBans(priced) : new Map<number, number[]>();
    const boundOfBanned = bans.size > 0 ? this.target : -Infinity;
    if (priced) this.writePrices(priced, bans);
    if (bound <= this.target) return this.leaf(bound);
    for (const [slot, blocks] of bans) for (const block of blocks) places.ban(slot, block);
    const settled = this.settle(bound);
    if (settled !== undefined) return Math.max(boundOfBanned, settled);

    const { block, slots } = chooseSplit(
      this.problem,
      places,
      sharesOf(places, relaxation.solution),
      this.pricer.spread,
    );
    this.steps.push(PRICE_MOVE.split, block);
    this.writeList(slots);
    const [banCount, listed] = [places.bans.length, new Set(slots)];
    for (const slot of places.slotsOf(block)) if (!listed.has(slot)) places.ban(slot, block);
    const within = yield* this.visit(relaxation, bound);
    places.restore(banCount);
    for (const slot of slots) places.ban(slot, block);
    return Math.max(boundOfBanned, within, yield* this.visit(relaxation, bound));
  }

  private leaf(bound: number): number {
    this.steps.push(PRICE_MOVE.none);
    return bound;
  }

  /** Closes a node that has at most one assignment left. */
  private settle(bound: number): number | undefined {
    const { problem, places } = this;
    const isEmpty = hasNoAssignment(problem, places);
    if (!isEmpty && places.options.some((count) => count > 1)) return undefined;
    this.steps.push(PRICE_MOVE.evaluate);
    if (isEmpty) return -Infinity;
    this.around.report(200 * problem.rounding.weights.length);
    const value = assignmentBound(problem, places);
    if (value > this.around.floor())
      this.around.onAssignment(
        places.options.map((_, block) => places.slotsOf(block)[0]),
        value,
      );
    return Math.min(bound, value);
  }

  /** Puts each block in the slot where the relaxation has most of it. */
  private roundRelaxation({ solution }: Relaxation): void {
    const { places, pricer, problem } = this;
    const slotOfBlock = Int32Array.from(
      sharesOf(places, solution),
      (shareOfSlot, block) =>
        [...shareOfSlot].sort((a, b) => b[1] - a[1])[0]?.[0] ?? places.slotsOf(block)[0],
    );
    const bundles = listParts(canonical(slotOfBlock)).map((blocks) =>
      pricer.bundle(slotOfBlock[blocks[0]], blocks),
    );
    const value = bundles.reduce((sum, bundle) => sum + bundle.value, 0);
    const fits = bundles.filter(({ slot }) => problem.slots[slot].counted).length <= problem.capacity;
    if (fits && value > this.around.floor()) this.around.onAssignment(slotOfBlock, value);
  }

  /** Reduced-cost fixing: by slot, the blocks that cannot be in it in any assignment that beats the target. */
  private findBans({ prices, fee, caps, bound }: Priced): Map<number, number[]> {
    const {
      places,
      pricer: { knapsack },
    } = this;
    const shortfall = bound - (this.target + 1) + 1 / PRICE_STEPS;
    const bans = new Map<number, number[]>();
    if (shortfall > 2 * ROUNDED_TOTAL) return bans;
    knapsack.work = 0;
    this.problem.slots.forEach(({ counted }, slot) => {
      if (places.sizes[slot] === 0 || this.around.shouldStop()) return;
      knapsack.load(slot, places, prices);
      const floor = (caps.get(slot) ?? 0) + (counted ? fee : 0) - shortfall;
      const possible = new Set(knapsack.forced);
      const notePossible = (_: number, blocks: readonly number[]): number => {
        for (const block of blocks) possible.add(block);
        return Infinity;
      };
      const banned = places.blocksOf(slot).filter((block) => {
        if (possible.has(block)) return false;
        return knapsack.trySearch(BAN_NODES, floor, notePossible, block) && !possible.has(block);
      });
      if (banned.length > 0) bans.set(slot, banned);
    });
    this.around.report(knapsack.work);
    return bans;
  }

  private writePrices({ prices, fee, caps }: Priced, bans: ReadonlyMap<number, readonly number[]>): void {
    const { steps } = this;
    steps.push(PRICE_MOVE.price);
    for (const amount of [...prices, fee]) steps.push(amount * PRICE_STEPS);
    this.writeList([...caps.keys()]);
    for (const cap of caps.values()) steps.push(cap * PRICE_STEPS);
    steps.push(bans.size > 0 ? this.target : 0);
    this.writeList([...bans.keys()]);
    for (const [slot, blocks] of bans)
      this.writeList(blocks.length === this.places.sizes[slot] ? [] : blocks);
  }

  private writeList(list: readonly number[]): void {
    this.steps.push(list.length);
    for (const entry of list) this.steps.push(entry);
  }
}
