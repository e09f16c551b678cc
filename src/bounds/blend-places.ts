// The places of the rule "blends": each atom with a partner for its highest bidder. They close as a tree goes
// down, and open again on the way back. Doubles decide what they can, and exact arithmetic all that is close.
import { bitLength } from "../core/rational.js";
import type { Weights } from "../core/weights.js";
import { pairIndex } from "./blended-cells.js";

export const BLEND_STEPS = 2 ** 30;

const WHOLE = BigInt(BLEND_STEPS);
/** Huge weights are cut to this many bits before they become doubles. */
const KEPT_BITS = 200;
const EMPTIED = -1;

export class BlendPlaces {
  /** Atom t has the places from `t * width` on, one for each bidder but its leader. */
  readonly width: number;
  readonly pairCount: number;
  readonly leaders: Int32Array;
  /** By place. With the share λ of the whole, it is worth about `base + λ * slope`. */
  readonly pairs: Int32Array;
  readonly bases: Float64Array;
  readonly slopes: Float64Array;
  /** By atom, its leader's weight; and the sum of those. */
  readonly masses: Float64Array;
  readonly mass: number;
  /** Within each atom's stretch, its `counts[atom]` open places come first. */
  readonly order: Int32Array;
  readonly counts: Int32Array;
  /** The first `freeCount` are the atoms with two open places or more. */
  readonly free: Int32Array;
  freeCount: number;
  /** The sums over the places of the other atoms, the slopes by pair. */
  fixedBase = 0;
  readonly fixedSlopes: Float64Array;
  /** Whether some atom has no open place. Nothing else is kept up to date then. */
  isEmpty = false;
  private readonly positions: Int32Array;
  private readonly freePositions: Int32Array;
  private readonly trail: number[] = [];
  private readonly earlierSums: number[] = [];
  private readonly cutBits: bigint;
  /** Above the error of any sum of doubles here: each of its fewer than 2n + 8 operations errs by 2^-53 of twice the mass. */
  private readonly doubt: number;

  constructor(private readonly weights: Weights) {
    const [size, bidderCount] = [weights.length, weights[0].length];
    const width = (this.width = bidderCount - 1);
    this.pairCount = pairIndex(0, bidderCount);
    this.leaders = Int32Array.from(weights, (row) =>
      row.reduce((best, weight, bidder) => (weight > row[best] ? bidder : best), 0),
    );
    const total = weights.reduce((sum, row, atom) => sum + row[this.leaders[atom]], 0n);
    this.cutBits = BigInt(Math.max(0, bitLength(total) - KEPT_BITS));
    this.mass = this.estimate(total);
    this.masses = new Float64Array(size);
    this.doubt = (size + 8) * 2 ** -48 * this.mass;
    this.pairs = new Int32Array(size * width);
    this.bases = new Float64Array(size * width);
    this.slopes = new Float64Array(size * width);
    weights.forEach((exact, atom) => {
      const row = exact.map((weight) => this.estimate(weight));
      this.masses[atom] = row[this.leaders[atom]];
      for (let place = atom * width; place < (atom + 1) * width; place++) {
        const [first, second] = this.biddersOf(place);
        this.pairs[place] = pairIndex(first, second);
        this.bases[place] = row[second];
        this.slopes[place] = row[first] - row[second];
      }
    });
    this.order = Int32Array.from(this.pairs.keys());
    this.positions = this.order.slice();
    this.counts = new Int32Array(size).fill(width);
    this.free = Int32Array.from(weights.keys());
    this.freePositions = this.free.slice();
    this.freeCount = size;
    this.fixedSlopes = new Float64Array(this.pairCount);
    if (width === 1) for (let atom = 0; atom < size; atom++) this.fix(atom);
  }

  /** Units as the doubles here count them, and back. */
  estimate(units: bigint): number {
    return Number(units >> this.cutBits);
  }

  toUnits(estimate: number): bigint {
    return BigInt(Math.floor(estimate)) << this.cutBits;
  }

  atomOf(place: number): number {
    return (place / this.width) | 0;
  }

  placeOf(atom: number, partner: number): number {
    return atom * this.width + partner - Number(partner > this.leaders[atom]);
  }

  partnerOf(place: number): number {
    const index = place % this.width;
    return index + Number(index >= this.leaders[this.atomOf(place)]);
  }

  /** The lower number first. */
  biddersOf(place: number): [number, number] {
    const [leader, partner] = [this.leaders[this.atomOf(place)], this.partnerOf(place)];
    return leader < partner ? [leader, partner] : [partner, leader];
  }

  isOpen(place: number): boolean {
    const atom = this.atomOf(place);
    return this.positions[place] < atom * this.width + this.counts[atom];
  }

  /** A moment that `restore` can go back to. */
  get mark(): number {
    return this.trail.length;
  }

  restore(mark: number): void {
    const { trail, earlierSums } = this;
    while (trail.length > mark) {
      const atom = trail.pop() as number;
      if (atom === EMPTIED) this.isEmpty = false;
      else if (this.counts[atom]++ === 1) {
        this.freeCount++;
        this.fixedSlopes[this.pairs[this.order[atom * this.width]]] = earlierSums.pop() as number;
        this.fixedBase = earlierSums.pop() as number;
      }
    }
  }

  close(place: number): void {
    if (this.isEmpty || !this.isOpen(place)) return;
    const atom = this.atomOf(place);
    if (this.counts[atom] === 1) return this.empty();
    moveTo(this.order, this.positions, place, atom * this.width + --this.counts[atom]);
    this.trail.push(atom);
    if (this.counts[atom] === 1) this.fix(atom);
  }

  closeOthers(place: number): void {
    const first = this.atomOf(place) * this.width;
    for (let other = first; other < first + this.width; other++) if (other !== place) this.close(other);
  }

  /** Closes every place with which, at these shares, the atoms are worth less than `target + 1`. Returns about their best. */
  tighten(shares: Int32Array, target: bigint): number {
    if (this.isEmpty) return -Infinity;
    const { free, order, counts, width, doubt } = this;
    let total = this.fixedBase;
    for (let pair = 0; pair < this.pairCount; pair++)
      total += (shares[pair] / BLEND_STEPS) * this.fixedSlopes[pair];
    for (let position = 0; position < this.freeCount; position++)
      total += this.bestWorth(free[position], shares);
    const room = total - this.estimate(target + 1n);
    let known: bigint | undefined;
    const exactRoom = (): bigint =>
      (known ??= this.weights.reduce(
        (sum, _, atom) => sum + this.exactBest(atom, shares),
        -WHOLE * (target + 1n),
      ));
    if (room < -doubt || (room <= doubt && exactRoom() < 0n)) {
      this.empty();
      return total;
    }
    // No atom's best place closes below, so the total stays. Both lists are read backwards, as closing reorders their ends.
    for (let position = this.freeCount - 1; position >= 0; position--) {
      const atom = free[position];
      if (this.masses[atom] + doubt < room) continue;
      const least = this.bestWorth(atom, shares) - room;
      for (let at = atom * width + counts[atom] - 1; at >= atom * width; at--) {
        const spare = this.worth(order[at], shares) - least;
        if (spare > doubt) continue;
        if (spare < -doubt || exactRoom() < this.exactBest(atom, shares) - this.exactWorth(order[at], shares))
          this.close(order[at]);
      }
    }
    return total;
  }

  private worth(place: number, shares: Int32Array): number {
    return this.bases[place] + (shares[this.pairs[place]] / BLEND_STEPS) * this.slopes[place];
  }

  private bestWorth(atom: number, shares: Int32Array): number {
    let best = -Infinity;
    for (let at = atom * this.width, end = at + this.counts[atom]; at < end; at++) {
      const worth = this.worth(this.order[at], shares);
      if (worth > best) best = worth;
    }
    return best;
  }

  private exactWorth(place: number, shares: Int32Array): bigint {
    const [first, second] = this.biddersOf(place);
    const [row, share] = [this.weights[this.atomOf(place)], BigInt(shares[this.pairs[place]])];
    return share * row[first] + (WHOLE - share) * row[second];
  }

  private exactBest(atom: number, shares: Int32Array): bigint {
    let best = 0n;
    for (let at = atom * this.width, end = at + this.counts[atom]; at < end; at++) {
      const worth = this.exactWorth(this.order[at], shares);
      if (worth > best) best = worth;
    }
    return best;
  }

  private empty(): void {
    this.isEmpty = true;
    this.trail.push(EMPTIED);
  }

  /** The earlier sums are kept, as subtracting again would let errors pile up. */
  private fix(atom: number): void {
    const place = this.order[atom * this.width];
    moveTo(this.free, this.freePositions, atom, --this.freeCount);
    this.earlierSums.push(this.fixedBase, this.fixedSlopes[this.pairs[place]]);
    this.fixedBase += this.bases[place];
    this.fixedSlopes[this.pairs[place]] += this.slopes[place];
  }
}

/** Swaps an entry of a list into a position, and keeps the list's inverse. */
export function moveTo(list: Int32Array, positions: Int32Array, entry: number, position: number): void {
  const other = list[position];
  list[(positions[other] = positions[entry])] = other;
  list[(positions[entry] = position)] = entry;
}
