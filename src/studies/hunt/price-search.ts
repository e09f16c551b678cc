// One round of a hunt for a price of the game, by simulated annealing on floating-point estimates.
//
// A price is 1 on most instances and jumps where an equilibrium appears, so it is a poor guide alone. No
// equilibrium earns less than silence, so the optimum over silence bounds the price, and it changes smoothly.
// The annealing follows the geometric mean of the two.
import type { Deadline } from "../../core/deadline.js";
import type { Random } from "../../core/random.js";
import { type Estimate, Screen } from "./screen.js";
import { type Space, type Specimen, type Table, blocksOf, drawKnowledge, withCell } from "./specimen.js";
import type { Judge, PriceTarget } from "./targets.js";
import { type Trial, runTrial } from "./trial.js";

const MOVES_PER_STEP = 100;
/** A round has so many steps for each value of the table. */
const STEPS_PER_VALUE = 8;
/** On the logarithm of the guide. It falls to 0 over a round. A user's start is worth staying nearer to. */
const FIRST_TEMPERATURE = { random: 0.05, given: 0.02 };
/** New knowledge needs a new screen, which costs as much as dozens of estimates. */
const MOVES_PER_NEW_KNOWLEDGE = 40;
const ROUNDING = 1e-9;

export class PriceSearch {
  private readonly screens = new WeakMap<Table, Screen>();
  /** The highest estimate that has been handed to the judge. */
  private record = 1;

  constructor(
    private readonly target: PriceTarget,
    private readonly judge: Judge,
    private readonly space: Space,
    private readonly random: Random,
  ) {}

  /** Whether the specimen's price seems to reach this one. */
  mayReach(specimen: Specimen, price: number): boolean {
    const estimate = this.screenOf(specimen).estimate(flatten(specimen.values), specimen.values.length);
    return this.priceOf(estimate) > price - ROUNDING;
  }

  /** For each step, the exact trial of the record that it set, or undefined if it set none. */
  async *round(origin: Specimen, isGiven: boolean, deadline: Deadline): AsyncGenerator<Trial | undefined> {
    const { space, random } = this;
    const steps = STEPS_PER_VALUE * space.items * space.bidders;
    let [shape, values, guide] = [origin, flatten(origin.values), -Infinity];
    let changed: Float64Array = values.slice();
    for (let left = steps; left > 0 && !(await deadline.poll()); left--) {
      const temperature = (FIRST_TEMPERATURE[isGiven ? "given" : "random"] * left) / steps;
      let best: Specimen | undefined;
      for (let move = 0; move < MOVES_PER_STEP; move++) {
        changed.set(values);
        const reshaped = guide === -Infinity ? shape : this.change(shape, changed);
        const estimate = this.screenOf(reshaped).estimate(changed, space.bidders);
        const price = this.priceOf(estimate);
        if (price > this.record + ROUNDING)
          [this.record, best] = [price, { ...reshaped, values: unflatten(changed, space) }];
        const next = estimate.optimum === 0 ? 0 : Math.log((price * estimate.optimum) / estimate.silence) / 2;
        if (next < guide + temperature * Math.log((random.next() + 1) / 2 ** 32)) continue;
        [shape, guide, values, changed] = [reshaped, next, changed, values];
      }
      yield best && (await runTrial(this.judge, best, deadline));
    }
  }

  private priceOf({ optimum, bestEquilibrium, worstEquilibrium }: Estimate): number {
    return optimum === 0 ? 1 : optimum / (this.target === "anarchy" ? worstEquilibrium : bestEquilibrium);
  }

  private screenOf(specimen: Specimen): Screen {
    let screen = this.screens.get(specimen.knowledge);
    if (!screen) this.screens.set(specimen.knowledge, (screen = new Screen(blocksOf(specimen))));
    return screen;
  }

  /** Changes `values` in place, in one way or more, and returns the specimen whose knowledge goes with them. */
  private change(shape: Specimen, values: Float64Array): Specimen {
    const { space, random } = this;
    do changeValues(values, space, random);
    while (random.chance(1, 3));
    if (
      space.family === "grid" ||
      space.family === "centralised" ||
      !random.chance(1, MOVES_PER_NEW_KNOWLEDGE)
    )
      return shape;
    const [mediator, item] = [random.below(space.mediators), random.below(space.items)];
    return { ...shape, knowledge: withCell(shape.knowledge, mediator, item, drawKnowledge(space, random)) };
  }
}

function flatten(table: Table): Float64Array {
  return Float64Array.from(table[0].flatMap((_, item) => table.map((row) => row[item])));
}

function unflatten(values: Float64Array, { items, bidders }: Space): Table {
  return Array.from({ length: bidders }, (_, bidder) =>
    Array.from({ length: items }, (_, item) => values[item * bidders + bidder]),
  );
}

/** Clears a value or an item, gives an item one bidder, swaps two items or two bids on one, or draws a value. */
function changeValues(values: Float64Array, { items, bidders, maxValue }: Space, random: Random): void {
  const first = random.below(items) * bidders;
  const cell = first + random.below(bidders);
  const swap = (one: number, other: number): void => {
    const kept = values[one];
    values[one] = values[other];
    values[other] = kept;
  };
  const kind = random.below(8);
  if (kind === 0) values[cell] = 0;
  else if (kind === 1) swap(cell, first + random.below(bidders));
  else if (kind === 2) {
    const other = random.below(items) * bidders;
    for (let bidder = 0; bidder < bidders; bidder++) swap(first + bidder, other + bidder);
  } else {
    const value = drawValue(values, cell, maxValue, random);
    if (kind <= 4) values.fill(0, first, first + bidders);
    if (kind > 3) values[cell] = value;
  }
}

/** Bad cases rest on ties, and on values just large enough to break them, so both ends of the range are likely. */
function drawValue(values: Float64Array, cell: number, maxValue: number, random: Random): number {
  const kind = random.below(6);
  if (kind <= 1) return maxValue;
  if (kind === 2) return 1;
  if (kind === 3) return random.between(1, maxValue);
  if (kind === 4) return values[random.below(values.length)] || maxValue;
  const nudge = Math.ceil(maxValue ** (random.next() / 2 ** 32) / 4);
  return Math.max(0, Math.min(maxValue, values[cell] + (random.chance(1, 2) ? nudge : -nudge)));
}
