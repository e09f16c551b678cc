// The best assignment of atoms to places that is known. The atoms of one pair of bidders make one signal.
import { pairIndex } from "../../bounds/blended-cells.js";
import type { BlendPlaces } from "../../bounds/blend-places.js";
import { type Labels, canonical, listParts } from "../../core/partition.js";
import { sumBids, topPair } from "../../core/revenue.js";
import type { Weights } from "../../core/weights.js";
import type { Meter } from "../meter.js";
import type { BlendSimplex } from "./simplex.js";

export class Assignment {
  /** By atom. */
  placeOf: Int32Array = new Int32Array(0);
  /** The sum over the pairs of their smaller bid, in doubles. The signals earn at least as much. */
  value = -Infinity;
  /** The best of those that were evaluated exactly. */
  exact: { readonly value: bigint; readonly signals: Labels } | undefined;

  constructor(
    readonly weights: Weights,
    private readonly meter: Meter,
  ) {}

  /** Takes over a partition of the atoms, if it is better. */
  adopt(places: BlendPlaces, signals: Labels): void {
    const placeOf = new Int32Array(signals.length);
    for (const part of listParts(signals)) {
      const pair = topPair(sumBids(this.weights, part));
      for (const atom of part) {
        const leader = places.leaders[atom];
        const partners = pair.includes(leader) ? pair : topPair(this.weights[atom]);
        placeOf[atom] = places.placeOf(atom, partners[0] === leader ? partners[1] : partners[0]);
      }
    }
    const imbalance = new Float64Array(places.pairCount);
    for (const place of placeOf) imbalance[places.pairs[place]] += places.slopes[place];
    const value = placeOf.reduce((sum, place) => sum + places.bases[place], shortfallOf(imbalance));
    this.meter.count(30 * places.pairs.length);
    if (value > this.value) [this.placeOf, this.value] = [placeOf, value];
  }

  /** Gives each split atom to one of its places, and if that is the best so far, returns a little less than it earns, in units. */
  round(places: BlendPlaces, simplex: BlendSimplex): bigint {
    const { pairs, slopes, bases } = places;
    const imbalance = simplex.imbalance.slice();
    const moves = new Map<number, number>();
    let value = simplex.base + shortfallOf(imbalance);
    for (const place of simplex.held) {
      if (place < 0) continue;
      const atom = places.atomOf(place);
      const old = moves.get(atom) ?? simplex.keys[atom];
      const [from, to] = [imbalance[pairs[old]], imbalance[pairs[place]]];
      const gain =
        bases[place] -
        bases[old] +
        Math.min(0, from - slopes[old]) -
        Math.min(0, from) +
        Math.min(0, to + slopes[place]) -
        Math.min(0, to);
      if (gain <= 0) continue;
      value += gain;
      imbalance[pairs[old]] -= slopes[old];
      imbalance[pairs[place]] += slopes[place];
      moves.set(atom, place);
    }
    if (value <= this.value + 1e-12 * places.mass) return 0n;
    [this.placeOf, this.value] = [simplex.assignment(moves), value];
    return places.toUnits(value - 1e-11 * places.mass);
  }

  evaluate(places: BlendPlaces, placeOf: Int32Array): bigint {
    const value = this.exactBids(places, placeOf).reduce(
      (sum, [first, second]) => sum + (first < second ? first : second),
      0n,
    );
    if (!this.exact || value > this.exact.value)
      this.exact = { value, signals: canonical(placeOf.map((place) => places.pairs[place])) };
    return value;
  }

  /** The shares that give each pair its smaller bid. */
  exactShares(places: BlendPlaces, placeOf: Int32Array): Float64Array {
    return Float64Array.from(this.exactBids(places, placeOf), ([first, second]) => Number(first < second));
  }

  private exactBids(places: BlendPlaces, placeOf: Int32Array): bigint[][] {
    const bids = Array.from({ length: places.pairCount }, () => [0n, 0n]);
    placeOf.forEach((place, atom) => {
      const [first, second] = places.biddersOf(place);
      const sums = bids[pairIndex(first, second)];
      sums[0] += this.weights[atom][first];
      sums[1] += this.weights[atom][second];
    });
    this.meter.count(100 * placeOf.length + 20 * bids.length);
    return bids;
  }
}

/** How far the first bidders are behind, where they are. */
function shortfallOf(imbalance: Float64Array): number {
  let sum = 0;
  for (let pair = 0; pair < imbalance.length; pair++) if (imbalance[pair] < 0) sum += imbalance[pair];
  return sum;
}
