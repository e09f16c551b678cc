// Column generation at one node: the master suggests prices, and the knapsack of each slot answers with
// bundles that are worth more than they cost. Every complete round of knapsacks is also a bound.
import { Knapsack, PRICE_STEPS } from "../../bounds/knapsack.js";
import { MAX_PRICE_TOTAL } from "../../proof/prices-rule.js";
import type { Places, SlotProblem } from "../../bounds/slots.js";
import type { Column, Master, MasterFactory, MasterSolution } from "./master.js";

/** Prices and caps that the checker will confirm, and the bound that they add up to. */
export interface Priced {
  readonly prices: Float64Array;
  readonly fee: number;
  readonly caps: ReadonlyMap<number, number>;
  readonly bound: number;
}

/** What a node hands down to its children. */
export interface Relaxation {
  readonly priced: Priced | undefined;
  readonly solution: MasterSolution | undefined;
  readonly bundles: readonly Column[];
}

const SMOOTHING = 0.75;
/**
 * Prices are raised a little above the master's, which spares the knapsacks the many bundles that are
 * worth just what they cost. In total they are raised by the largest of these: a few hundredths of a unit,
 * a share of the distance to the goal (or of the scale, without one), and a share of the gap left to close.
 */
const LEAST_TOLERANCE = 0.05;
const GOAL_SHARE = 0.05;
const SCALE_SHARE = 1e-4;
const GAP_SHARE = 0.05;
/** Above the masters' own tolerance, so that a bundle which counts as useful does enter. */
const LEAST_GAIN = 2e-4;
const QUICK_NODES = 30;
const NODES_PER_CLOCK_READING = 100_000;
const ROUND_WORK = 40;
const BUNDLES_PER_BLOCK = 6;

export class Pricer {
  readonly knapsack: Knapsack;
  /** By block: how far its bids can move a slot's earnings. */
  readonly spread: Float64Array;
  private readonly master: Master;
  private readonly blockCount: number;
  private readonly lowest: Float64Array;
  private readonly highest: Float64Array;
  private readonly scale: number;
  private readonly roundWork: number;
  /** For each row a column that leaves it uncovered, then for each block one that covers it twice. */
  private readonly slacks: Column[];

  constructor(
    private readonly problem: SlotProblem,
    private readonly places: Places,
    newMaster: MasterFactory,
    private readonly shouldStop: () => boolean,
    private readonly report: (work: number) => void,
  ) {
    const { atoms, bids, capacity } = problem;
    const extreme = (pick: (...values: number[]) => number): Float64Array =>
      Float64Array.from(atoms, (_, block) =>
        bids.reduce((sum, cell) => sum + pick(...cell.map((bid) => bid[block])), 0),
      );
    this.blockCount = atoms.length;
    // Where most slots take only a small field, as with local experts, the master is sparse and its pivots cheap.
    const hasSmallFields = places.sizes.some((size) => size < atoms.length);
    this.roundWork = hasSmallFields ? ROUND_WORK / 20 : ROUND_WORK;
    [this.lowest, this.highest] = [extreme(Math.min), extreme(Math.max)];
    this.spread = this.highest.map((highest, block) => highest - this.lowest[block]);
    this.scale = this.highest.reduce(
      (sum, highest, block) => sum + Math.max(highest, -this.lowest[block]),
      1,
    );
    const demands = [...atoms.map(() => 1), ...(capacity > 0 ? [capacity] : [])];
    const slack = (row: number, sign: 1 | -1): Column => ({ rows: [row], sign, value: 0, slot: -1 });
    this.slacks = [...demands.map((_, row) => slack(row, 1)), ...atoms.map((_, row) => slack(row, -1))];
    this.master = newMaster(demands, this.scale);
    this.knapsack = new Knapsack(problem);
  }

  /** Prices the current places until the bound is below `goal`, or it is clear that it will not get there. Pauses between rounds. */
  *relax(parent: Relaxation | undefined, goal?: number): Generator<undefined, Relaxation> {
    const bundles = this.inherit(parent?.bundles ?? []);
    this.setSlackValues();
    this.master.start([...this.slacks, ...bundles], parent?.solution?.basis);
    let best: Priced | undefined;
    let centre = parent?.priced ?? {
      prices: this.highest,
      fee: 0,
    };
    let [solution, smoothing, quick] = [undefined as MasterSolution | undefined, 1, false];
    while (!this.shouldStop()) {
      solution = this.master.solve();
      const gap = (best?.bound ?? this.scale + solution.value) - solution.value;
      // The nearer the verdict is to the goal, the more exact it has to be.
      const tolerance = Math.max(
        LEAST_TOLERANCE,
        goal === undefined ? SCALE_SHARE * this.scale : GOAL_SHARE * Math.abs(solution.value - goal),
      );
      if (best && solution.value >= (goal ?? -Infinity) && gap < 2 * tolerance) break;
      const margin = Math.max(tolerance, GAP_SHARE * gap) / this.blockCount;
      const { prices, fee } = this.smooth(centre, solution.prices, smoothing, margin);
      this.knapsack.work = 0;
      const round = this.priceSlots(prices, fee, margin, quick);
      // The master's pivots, roughly, and the knapsacks.
      const placeCount = this.places.sizes.reduce((sum, size) => sum + size, 0);
      const masterWork = this.roundWork * this.blockCount * Math.min(this.blockCount, 400);
      this.report(masterWork + 12 * placeCount * this.problem.bids.length + this.knapsack.work);
      if (round.priced && round.priced.bound < (best?.bound ?? Infinity)) centre = best = round.priced;
      if (best && best.bound < (goal ?? -Infinity)) break;
      const duals = solution.prices;
      const useful = round.bundles.filter(
        ({ rows, value }) => rows.reduce((left, row) => left - duals[row], value) > LEAST_GAIN,
      );
      for (const bundle of useful) this.master.add(bundle);
      bundles.push(...useful);
      if (useful.length > 0) [smoothing, quick] = [SMOOTHING, true];
      else if (!round.priced && quick) quick = false;
      else if (smoothing > 0) smoothing = smoothing < 0.2 ? 0 : smoothing / 2;
      else if (!best || best.bound - solution.value > 0.9 * gap) break;
      yield;
    }
    return { priced: best, solution, bundles: solution ? this.keepCheapest(bundles, solution) : bundles };
  }

  dispose(): void {
    this.master.dispose();
  }

  bundle(slot: number, blocks: readonly number[]): Column {
    const { pairs, counted } = this.problem.slots[slot];
    let value = 0;
    this.problem.bids.forEach((cell, index) => {
      const [first, second] = [cell[pairs[index][0]], cell[pairs[index][1]]];
      let [firstSum, secondSum] = [0, 0];
      for (const block of blocks) {
        firstSum += first[block];
        secondSum += second[block];
      }
      value += Math.min(firstSum, secondSum);
    });
    return { rows: counted ? [...blocks, this.blockCount] : blocks, sign: 1, value, slot };
  }

  /** The parent's bundles, less the blocks now banned from their slots and with those now forced into them. */
  private inherit(bundles: readonly Column[]): Column[] {
    const { places } = this;
    const forcedOf = new Map<number, number[]>();
    places.options.forEach((count, block) => {
      if (count !== 1) return;
      const [slot] = places.slotsOf(block);
      forcedOf.set(slot, [...(forcedOf.get(slot) ?? []), block]);
    });
    const inherited = [...forcedOf].map(([slot, forced]) => this.bundle(slot, forced));
    for (const bundle of bundles) {
      const forced = forcedOf.get(bundle.slot) ?? [];
      const free = bundle.rows.filter(
        (row) => row < this.blockCount && places.options[row] > 1 && places.allows(bundle.slot, row),
      );
      const size = bundle.rows.length - Number(this.problem.slots[bundle.slot].counted);
      if (free.length + forced.length === size && forced.every((block) => bundle.rows.includes(block)))
        inherited.push(bundle);
      else if (free.length > 0) inherited.push(this.bundle(bundle.slot, [...forced, ...free]));
    }
    return inherited;
  }

  /** A block adds between its lowest and its highest bid to any bundle, so its price can be kept between them. */
  private setSlackValues(): void {
    const firstSurplus = this.slacks.length - this.blockCount;
    this.places.options.forEach((count, block) => {
      const room = count === 1 ? this.scale : 0;
      this.slacks[block].value = this.lowest[block] - room;
      this.slacks[firstSurplus + block].value = -this.highest[block] - room;
    });
  }

  /** Dual smoothing (Wentges): prices between the best so far and the master's, which alone would swing wildly. */
  private smooth(
    centre: Pick<Priced, "prices" | "fee">,
    duals: Float64Array,
    weight: number,
    margin: number,
  ): Pick<Priced, "prices" | "fee"> {
    const mix = (old: number, dual: number, least: number, most: number): number =>
      Math.ceil(Math.max(least, Math.min(most, weight * old + (1 - weight) * dual)) * PRICE_STEPS) /
      PRICE_STEPS;

    // A forced block's price cancels against its slot's cap.
    const prices = centre.prices.map((old, block) =>
      this.places.options[block] === 1
        ? 0
        : mix(old, duals[block] + margin, this.lowest[block], this.highest[block] + margin),
    );
    const { capacity } = this.problem;
    return {
      prices,
      fee: capacity > 0 ? mix(centre.fee, duals[this.blockCount], 0, this.scale / capacity) : 0,
    };
  }

  /** With `quick`, long knapsacks are cut short, and the round then gives bundles but no bound. */
  private priceSlots(
    prices: Float64Array,
    fee: number,
    margin: number,
    quick: boolean,
  ): { bundles: Column[]; priced?: Priced } {
    const { knapsack, places, problem } = this;
    const caps = new Map<number, number>();
    const bundles: Column[] = [];
    let complete = true;
    for (let slot = 0; slot < problem.slots.length; slot++) {
      if (places.sizes[slot] === 0) continue;
      knapsack.load(slot, places, prices);
      const charge = problem.slots[slot].counted ? fee : 0;
      let floor = knapsack.forced.length > 0 ? -Infinity : charge;
      let sets: number[][] = [];
      for (let nodes = quick ? QUICK_NODES : NODES_PER_CLOCK_READING; ; nodes *= 3) {
        const isComplete = knapsack.trySearch(nodes, floor, (profit, blocks) => {
          sets = [blocks, ...sets.slice(0, 1)];
          return (floor = profit + Math.ceil((margin / 4) * PRICE_STEPS) / PRICE_STEPS);
        });
        if (quick) complete &&= isComplete;
        if (isComplete || quick) break;
        if (this.shouldStop()) return { bundles };
      }
      if (floor !== charge) caps.set(slot, floor - charge);
      for (const blocks of sets) bundles.push(this.bundle(slot, blocks));
    }
    const amounts = [...prices, ...caps.values(), fee * problem.capacity];
    if (!complete || amounts.reduce((sum, amount) => sum + Math.abs(amount), 0) > MAX_PRICE_TOTAL)
      return { bundles };
    return { bundles, priced: { prices, fee, caps, bound: amounts.reduce((sum, amount) => sum + amount) } };
  }

  private keepCheapest(bundles: readonly Column[], { prices }: MasterSolution): readonly Column[] {
    const room = BUNDLES_PER_BLOCK * this.blockCount;
    if (bundles.length <= room) return bundles;
    const losses = bundles.map(({ rows, value }) => rows.reduce((loss, row) => loss + prices[row], -value));
    const cutoff = Math.max(1e-3, Float64Array.from(losses).sort()[room]);
    return bundles.filter((_, index) => losses[index] < cutoff);
  }
}
