// The linear program of mixed signalling over the open places. Its dual has one share (a Lagrangian
// multiplier) for each pair of bidders, and adds up each atom's best place. This walks down that function's
// edges, which is the dual simplex method with long steps. A corner (a basis) is held by as many constraints as
// there are pairs: two places of an atom that tie, or a share that stands still. It only suggests shares: no
// bound depends on its being right.
import type { BlendPlaces } from "../../bounds/blend-places.js";
import { Random } from "../../core/random.js";
import type { Meter } from "../meter.js";
import { Crossings } from "./crossings.js";
import { GainGraph } from "./gain-graph.js";

/** In a sparse table thousands of atoms tie at once, so each place's worth is disturbed by this share. */
const JITTER = 1e-10;
const TINY = 1e-9;
const WHOLLY = 1e-7;

export interface Corner {
  readonly lambda: Float64Array;
  /** By constraint: a place that ties, or ~pair. */
  readonly held: Int32Array;
  /** For a place that ties, the one that it ties with. */
  readonly keys: Int32Array;
}

export class BlendSimplex {
  readonly lambda: Float64Array;
  readonly held: Int32Array;
  /** By constraint. For a place that ties, how much of its atom goes there and not to the key. */
  readonly amounts: Float64Array;
  /** By free atom, its best place. */
  readonly keys: Int32Array;
  /** With each atom in its key: by pair, the first bidder's bid less the second's; and the sum of the second bids. */
  readonly imbalance: Float64Array;
  base = 0;
  private readonly bases: Float64Array;
  private readonly graph: GainGraph;
  private readonly direction: Float64Array;
  private readonly scratch: Float64Array;
  private readonly crossings: Crossings;
  /** By atom: how many of its places tie with the key, and their amounts together. */
  private readonly tieCounts: Int32Array;
  private readonly moved: Float64Array;
  private readonly isTie: Uint8Array;
  /** Of the last call to `findCrossing`. */
  private distance = 0;

  constructor(
    private readonly places: BlendPlaces,
    private readonly meter: Meter,
  ) {
    const { pairCount, masses } = places;
    const random = new Random(1);
    this.bases = places.bases.map(
      (base, place) => base + (JITTER * masses[places.atomOf(place)] * random.next()) / 2 ** 32,
    );
    this.lambda = new Float64Array(pairCount).fill(0.5);
    this.held = Int32Array.from(this.lambda, (_, pair) => ~pair);
    this.amounts = new Float64Array(pairCount);
    this.imbalance = new Float64Array(pairCount);
    this.direction = new Float64Array(pairCount);
    this.scratch = new Float64Array(pairCount);
    this.graph = new GainGraph(pairCount);
    this.keys = new Int32Array(masses.length);
    this.tieCounts = new Int32Array(masses.length);
    this.moved = new Float64Array(masses.length);
    this.isTie = new Uint8Array(this.bases.length);
    this.crossings = new Crossings(masses.length);
  }

  save(): Corner {
    const keys = this.held.map((place) => (place < 0 ? 0 : this.keys[this.places.atomOf(place)]));
    return { lambda: this.lambda.slice(), held: this.held.slice(), keys };
  }

  load({ lambda, held, keys }: Corner): void {
    this.lambda.set(lambda);
    for (let column = 0; column < held.length; column++) this.hold(column, ~column);
    for (let column = 0; column < held.length; column++) {
      this.hold(column, held[column]);
      if (held[column] >= 0) this.keys[this.places.atomOf(held[column])] = keys[column];
    }
  }

  /** The dual's value, about. */
  get value(): number {
    let value = this.base;
    for (let pair = 0; pair < this.lambda.length; pair++) value += this.lambda[pair] * this.imbalance[pair];
    return value;
  }

  /** Goes on from the last corner, to the lowest or until the value is below `goal`. */
  solve(goal: number): void {
    const { lambda, scratch, held, places, meter } = this;
    this.releaseClosed();
    this.findKeys();
    let isSound = this.factor();
    for (let pivots = 100 + 200 * lambda.length; pivots > 0 && !meter.isStopped; pivots--) {
      if (!isSound) this.restart();
      for (let pair = 0; pair < lambda.length; pair++) scratch[pair] = -this.imbalance[pair];
      this.graph.solve(scratch, this.amounts);
      const leaving = this.value < goal ? -1 : this.chooseLeaving();
      if (leaving < 0) return;
      const amount = this.amounts[leaving];
      this.findDirection(leaving, Math.sign(amount));
      this.hold(leaving, ~0);
      const entering = this.descend(-Math.abs(amount));
      if (entering !== undefined) this.hold(leaving, entering);
      isSound = entering !== undefined && this.factor() && this.findCorner();
      meter.count(40 * held.length + places.freeCount);
    }
    if (!isSound) this.restart();
  }

  /** The atoms that the relaxation splits, each with the place that gets most of it. */
  splitAtoms(): { atom: number; place: number; amount: number }[] {
    const { held, amounts, moved, places, keys } = this;
    const largest = new Map<number, number>();
    this.sumAmounts();
    held.forEach((place, column) => {
      if (place < 0 || amounts[column] < WHOLLY) return;
      if (amounts[column] >= amounts[largest.get(places.atomOf(place)) ?? column])
        largest.set(places.atomOf(place), column);
    });
    this.meter.count(80 * largest.size);
    return Array.from(largest, ([atom, column]) =>
      1 - moved[atom] > amounts[column]
        ? { atom, place: keys[atom], amount: 1 - moved[atom] }
        : { atom, place: held[column], amount: amounts[column] },
    ).filter(({ amount }) => amount < 1 - WHOLLY);
  }

  /** Each atom's place: its key, unless `moves` has another for it. */
  assignment(moves: ReadonlyMap<number, number>): Int32Array {
    const { counts, order, width } = this.places;
    this.meter.count(5 * counts.length);
    return counts.map((count, atom) =>
      count === 1 ? order[atom * width] : (moves.get(atom) ?? this.keys[atom]),
    );
  }

  /** The relaxation's answer, where it splits no atom. */
  wholeAssignment(): Int32Array {
    const moved = [...this.held].filter((place, column) => place >= 0 && this.amounts[column] > 0.5);
    return this.assignment(new Map(moved.map((place) => [this.places.atomOf(place), place])));
  }

  private sumAmounts(): void {
    const { held, amounts, moved, places } = this;
    for (const place of held) if (place >= 0) moved[places.atomOf(place)] = 0;
    for (let column = 0; column < held.length; column++)
      if (held[column] >= 0) moved[places.atomOf(held[column])] += amounts[column];
  }

  private hold(column: number, constraint: number): void {
    const { held, places } = this;
    if (held[column] >= 0) {
      this.isTie[held[column]] = 0;
      this.tieCounts[places.atomOf(held[column])]--;
    }
    held[column] = constraint;
    if (constraint < 0) return;
    this.isTie[constraint] = 1;
    this.tieCounts[places.atomOf(constraint)]++;
  }

  /** After rounding errors: every share holds itself in place. */
  private restart(): void {
    this.lambda.forEach((share, pair) => {
      this.lambda[pair] = share > 0 ? Math.min(1, share) : 0;
      this.hold(pair, ~pair);
    });
    this.amounts.fill(0);
    this.findKeys();
    this.factor();
  }

  /** A tie with a closed place gives way to the share that depends on it most. */
  private releaseClosed(): void {
    const { held, places, keys, direction } = this;
    for (let column = 0; column < held.length; column++) {
      if (held[column] >= 0 && !places.isOpen(keys[places.atomOf(held[column])])) this.swapKey(column);
    }
    for (let column = 0; column < held.length; column++) {
      if (held[column] < 0 || places.isOpen(held[column])) continue;
      if (!this.factor()) return this.restart();
      this.findDirection(column, 1);
      let pair = 0;
      for (let other = 1; other < held.length; other++)
        if (Math.abs(direction[other]) > Math.abs(direction[pair])) pair = other;
      this.hold(column, ~pair);
      this.meter.count(15 * held.length);
    }
  }

  private swapKey(column: number): void {
    const place = this.held[column];
    this.hold(column, this.keys[this.places.atomOf(place)]);
    this.moveKey(place);
  }

  private moveKey(place: number): void {
    const { pairs, slopes, bases } = this.places;
    const atom = this.places.atomOf(place);
    const old = this.keys[atom];
    this.keys[atom] = place;
    this.imbalance[pairs[old]] -= slopes[old];
    this.imbalance[pairs[place]] += slopes[place];
    this.base += bases[place] - bases[old];
  }

  private findKeys(): void {
    const { places, keys, lambda, imbalance, bases } = this;
    const { free, order, counts, width, pairs, slopes } = places;
    imbalance.set(places.fixedSlopes);
    let [base, work] = [places.fixedBase, 20 * lambda.length];
    for (let position = 0; position < places.freeCount; position++) {
      const atom = free[position];
      const end = this.tieCounts[atom] > 0 ? 0 : atom * width + counts[atom];
      for (let at = atom * width, best = -Infinity; at < end; at++) {
        const worth = bases[order[at]] + lambda[pairs[order[at]]] * slopes[order[at]];
        if (worth <= best) continue;
        best = worth;
        keys[atom] = order[at];
      }
      imbalance[pairs[keys[atom]]] += slopes[keys[atom]];
      base += places.bases[keys[atom]];
      work += 6 + 4 * counts[atom];
    }
    this.base = base;
    this.meter.count(work);
  }

  private factor(): boolean {
    const { held, graph, places } = this;
    const { pairs, slopes } = places;
    for (let column = 0; column < held.length; column++) {
      const place = held[column];
      const key = place < 0 ? 0 : this.keys[places.atomOf(place)];
      if (place < 0) graph.setColumn(column, ~place, 1);
      else graph.setColumn(column, pairs[place], slopes[place], pairs[key], -slopes[key]);
    }
    return graph.factor();
  }

  private findCorner(): boolean {
    const { held, scratch, lambda, bases, direction } = this;
    for (let column = 0; column < held.length; column++) {
      const place = held[column];
      scratch[column] =
        place < 0 ? lambda[~place] : bases[this.keys[this.places.atomOf(place)]] - bases[place];
    }
    this.graph.solveTransposed(scratch, direction);
    for (let pair = 0; pair < lambda.length; pair++)
      if (!(Math.abs(direction[pair] - 0.5) < 0.5001)) return false;
    lambda.set(direction);
    return true;
  }

  private findDirection(column: number, sign: number): void {
    this.scratch.fill(0)[column] = sign;
    this.graph.solveTransposed(this.scratch, this.direction);
  }

  /** The constraint that costs most, or -1. Its amount then has the sign of the way to go. */
  private chooseLeaving(): number {
    const { held, amounts, places, moved, lambda } = this;
    this.sumAmounts();
    let [leaving, worst] = [-1, 1e-13 * places.mass];
    for (let column = 0; column < held.length; column++) {
      const [place, amount] = [held[column], amounts[column]];
      let fault: number;
      if (place < 0) fault = lambda[~place] === (amount > 0 ? 1 : 0) ? 0 : Math.abs(amount);
      else {
        const atom = places.atomOf(place);
        fault = Math.max(-amount, amount > 0 ? moved[atom] - 1 : 0) * places.masses[atom];
      }
      if (fault <= worst) continue;
      leaving = column;
      worst = fault;
    }
    if (leaving >= 0 && held[leaving] >= 0 && amounts[leaving] > 0) {
      amounts[leaving] = 1 - moved[places.atomOf(held[leaving])];
      this.swapKey(leaving);
      this.factor();
    }
    return leaving;
  }

  /** Follows the direction while the value falls, and returns the constraint that it meets. */
  private descend(firstSlope: number): number | undefined {
    const { places, crossings, direction, lambda } = this;
    const { free, pairs, slopes } = places;
    let [entering, wall] = [undefined as number | undefined, Infinity];
    for (let pair = 0; pair < lambda.length; pair++) {
      const distance = ((direction[pair] > 0 ? 1 : 0) - lambda[pair]) / direction[pair];
      if (direction[pair] === 0 || !(distance < wall)) continue;
      entering = ~pair;
      wall = distance;
    }
    crossings.size = 0;
    let work = 0;
    for (let position = 0; position < places.freeCount; position++) {
      const place = this.findCrossing(free[position]);
      work += 1 + places.counts[free[position]];
      if (place < 0 || this.distance >= wall) continue;
      // An atom that ties already cannot change its key without breaking that tie.
      if (this.tieCounts[free[position]] === 0) crossings.add(this.distance, place);
      else [entering, wall] = [place, this.distance];
    }
    for (let slope = firstSlope; crossings.size > 0 && crossings.distances[0] < wall; work += 40) {
      const place = crossings.places[0];
      const key = this.keys[places.atomOf(place)];
      slope += direction[pairs[place]] * slopes[place] - direction[pairs[key]] * slopes[key];
      if (slope >= 0) {
        entering = place;
        break;
      }
      crossings.dropNearest();
      this.moveKey(place);
      const next = this.findCrossing(places.atomOf(place));
      if (next >= 0) crossings.add(this.distance, next);
    }
    this.meter.count(work);
    if (entering !== undefined && entering < 0) lambda[~entering] = direction[~entering] > 0 ? 1 : 0;
    return entering;
  }

  /** The first place to overtake the atom's key along the direction, or -1. */
  private findCrossing(atom: number): number {
    const { direction, lambda, bases } = this;
    const { order, counts, width, pairs, slopes } = this.places;
    const key = this.keys[atom];
    const keyRate = direction[pairs[key]] * slopes[key];
    let first = -1;
    let nearest = Infinity;
    for (let at = atom * width, end = at + counts[atom]; at < end; at++) {
      const place = order[at];
      const speed = direction[pairs[place]] * slopes[place] - keyRate;
      if (speed <= TINY * Math.abs(keyRate) || this.isTie[place]) continue;
      const lead =
        bases[key] - bases[place] + lambda[pairs[key]] * slopes[key] - lambda[pairs[place]] * slopes[place];
      if (lead >= nearest * speed) continue;
      first = place;
      nearest = lead / speed;
    }
    this.distance = nearest;
    return first;
  }
}
