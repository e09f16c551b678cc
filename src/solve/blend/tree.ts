// Depth-first branch and bound over the atoms' places, written down as the steps of the rule "blends".
// It can be set aside after any node.
import { BLEND_STEPS, BlendPlaces } from "../../bounds/blend-places.js";
import type { Random } from "../../core/random.js";
import { BLEND_MOVE } from "../../proof/blends-rule.js";
import type { Meter } from "../meter.js";
import type { Assignment } from "./assignment.js";
import { BlendSimplex, type Corner } from "./simplex.js";

/** Rounding the shares costs less than this part of the mass. */
export const SHARE_ERROR = 2e-9;

interface Split {
  readonly place: number;
  /** How much of the atom the relaxation puts there. */
  readonly amount: number;
  readonly value: number;
}

export class BlendTree {
  readonly places: BlendPlaces;
  readonly simplex: BlendSimplex;
  steps: number[] = [];
  /** What a finished walk has proved. It rises when an assignment beats it. */
  target = 0n;
  isFinished = true;
  nodes = 0;
  private readonly shares: Int32Array;
  /** The other sides of the splits above the current node. */
  private waiting: (Split & { mark: number; corner: Corner })[] = [];
  private arrival: { split: Split; side: number } | undefined;
  /** At `2 * atom + side`: the bound's fall for each part of the atom that a split has moved, summed, and how often. */
  private readonly falls: Float64Array;
  private readonly trials: Float64Array;
  private readonly usual = [
    { fall: 0.01, mass: 1 },
    { fall: 0.01, mass: 1 },
  ];

  /** With `random`, the tree only looks for assignments, and varies its choices. */
  constructor(
    private readonly best: Assignment,
    private readonly meter: Meter,
    private readonly random?: Random,
  ) {
    this.places = new BlendPlaces(best.weights);
    this.simplex = new BlendSimplex(this.places, meter);
    meter.count(60 * this.places.pairs.length);
    this.shares = new Int32Array(this.places.pairCount);
    this.falls = new Float64Array(2 * best.weights.length);
    this.trials = new Float64Array(2 * best.weights.length);
  }

  /** Opens all places for a new walk. The caller may close some, and the walk is then no proof. */
  begin(target: bigint, corner: Corner): void {
    this.places.restore(0);
    this.simplex.load(corner);
    this.shares.fill(BLEND_STEPS / 2);
    [this.steps, this.waiting, this.arrival] = [[], [], undefined];
    [this.target, this.isFinished, this.nodes] = [target, false, 0];
  }

  visit(): void {
    const { places, simplex, steps } = this;
    this.nodes++;
    const split = places.isEmpty ? undefined : this.examine();
    if (split) {
      steps.push(BLEND_MOVE.split, places.atomOf(split.place), places.partnerOf(split.place));
      this.waiting.push({ ...split, mark: places.mark, corner: simplex.save() });
      places.closeOthers(split.place);
      this.arrival = { split, side: 0 };
      return;
    }
    steps.push(BLEND_MOVE.leaf);
    const other = this.waiting.pop();
    this.isFinished = !other;
    if (!other) return;
    places.restore(other.mark);
    simplex.load(other.corner);
    places.close(other.place);
    this.arrival = { split: other, side: 1 };
  }

  /** Closes the node, or says where to split it. */
  private examine(): Split | undefined {
    const { places, simplex, best } = this;
    const goal = places.estimate(this.target + 1n) - SHARE_ERROR * places.mass;
    simplex.solve(goal);
    const { value } = simplex;
    this.learn(Math.max(value, goal));
    let split: Split | undefined;
    if (value >= goal) {
      split = this.chooseSplit(value);
      this.raiseTarget(best.round(places, simplex));
      if (!split && !this.random) this.raiseTarget(best.evaluate(places, simplex.wholeAssignment()));
    }
    this.setShares(simplex.lambda);
    // A heuristic search leaves ties, and gains too small for doubles, to the proof.
    if (places.isEmpty || (!split && this.random)) return undefined;
    if (split) return split;
    if (places.freeCount === 0) return this.closeLastAssignment();
    const atom = places.free
      .subarray(0, places.freeCount)
      .reduce((one, other) => (places.masses[other] > places.masses[one] ? other : one));
    return { place: simplex.keys[atom], amount: 1, value };
  }

  private closeLastAssignment(): undefined {
    const { best, places, simplex } = this;
    const placeOf = simplex.assignment(new Map());
    this.raiseTarget(best.evaluate(places, placeOf));
    this.setShares(best.exactShares(places, placeOf));
  }

  private raiseTarget(revenue: bigint): void {
    if (revenue > this.target) this.target = revenue;
  }

  private setShares(lambda: Float64Array): void {
    const { shares, steps } = this;
    const lengthAt = steps.push(BLEND_MOVE.shares, 0) - 1;
    for (let pair = 0; pair < shares.length; pair++) {
      const share = Math.max(0, Math.min(BLEND_STEPS, Math.round(lambda[pair] * BLEND_STEPS))) | 0;
      if (share === shares[pair]) continue;
      steps.push(pair, (shares[pair] = share));
      steps[lengthAt]++;
    }
    this.places.tighten(shares, this.target);
    this.meter.count(300 + 10 * shares.length);
  }

  private learn(value: number): void {
    if (!this.arrival) return;
    const { split, side } = this.arrival;
    const atom = this.places.atomOf(split.place);
    const moved = Math.max(1e-3, side === 0 ? 1 - split.amount : split.amount);
    const fall = Math.max(0, split.value - value) / moved;
    this.falls[2 * atom + side] += fall;
    this.trials[2 * atom + side]++;
    this.usual[side].fall += fall;
    this.usual[side].mass += this.places.masses[atom];
  }

  /** Of the places that hold part of an atom, the one whose two sides promise to lower the bound most. */
  private chooseSplit(value: number): Split | undefined {
    const { places, simplex, falls, trials, usual } = this;
    let [split, bestScore] = [undefined as Split | undefined, -1];
    for (const { atom, place, amount } of simplex.splitAtoms()) {
      const expected = (side: number): number =>
        (falls[2 * atom + side] + (places.masses[atom] * usual[side].fall) / usual[side].mass) /
        (trials[2 * atom + side] + 1);
      const score =
        expected(0) *
        expected(1) *
        Math.sqrt(amount * (1 - amount)) *
        (this.random ? 1 + this.random.below(4) : 1);
      if (score > bestScore) [split, bestScore] = [{ place, amount, value }, score];
    }
    return split;
  }
}
