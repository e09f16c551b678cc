// Looks for good assignments near the relaxation: by dives, and by large neighbourhood search, which fixes all
// but a few doubtful atoms and runs branch and bound on those.
import type { Labels } from "../../core/partition.js";
import { Random } from "../../core/random.js";
import type { Weights } from "../../core/weights.js";
import type { Meter } from "../meter.js";
import { Assignment } from "./assignment.js";
import type { Corner } from "./simplex.js";
import { BlendTree } from "./tree.js";

/** The work that goes to dives, beside that of the trees. */
const DIVE_SHARE = 0.15;
/** Past this size the first dive takes long strides, so that there is a good answer within a second or two. */
const MANY_PLACES = 40_000;
const NEIGHBOURHOOD_NODES = 200;
const MAX_NEIGHBOURHOOD_WORK = 2e7;

export class NeighbourhoodSearch {
  readonly best: Assignment;
  /** The relaxation's answer with all places open. */
  readonly root: Corner;
  readonly rootValue: number;
  private readonly random = new Random(1);
  private readonly tree: BlendTree;
  /** By place, its reduced cost at the root: how far it is below its atom's best. */
  private readonly losses: Float64Array;
  /** How many atoms a neighbourhood sets free. It settles where half of the trees are finished. */
  private freed = 30;
  private dives = 0;
  private isDiving = false;
  private diveWork = 0;
  private neighbourhoodWork = 0;
  private evaluated = -Infinity;

  constructor(
    weights: Weights,
    private readonly meter: Meter,
  ) {
    this.best = new Assignment(weights, meter);
    const { places, simplex } = (this.tree = new BlendTree(this.best, meter, this.random));
    simplex.solve(-Infinity);
    [this.root, this.rootValue] = [simplex.save(), simplex.value];
    this.best.round(places, simplex);
    this.losses = places.bases.map((_, place) => (places.width === 1 ? 0 : this.lossOf(place)));
  }

  /** The best partition of the atoms so far. It is the same object for as long as none is better. */
  get signals(): Labels | undefined {
    const { best } = this;
    if (best.value > this.evaluated) best.evaluate(this.tree.places, best.placeOf);
    this.evaluated = best.value;
    return best.exact?.signals;
  }

  adopt(signals: Labels): void {
    this.best.adopt(this.tree.places, signals);
  }

  /** One neighbourhood, or one step of a dive. */
  improve(): void {
    const before = this.meter.work;
    const isDive = this.isDiving || this.diveWork <= DIVE_SHARE * this.neighbourhoodWork;
    if (!this.isDiving) this.meter.count(1000 + 10 * this.losses.length);
    if (isDive && !this.isDiving) {
      this.tree.begin(0n, this.root);
      this.dives++;
    }
    if (isDive) this.isDiving = this.descend();
    else this.searchNeighbourhood();
    this[isDive ? "diveWork" : "neighbourhoodWork"] += this.meter.work - before;
  }

  /** Settles the heaviest of the split atoms, and lets the lighter ones make up for it. False at the bottom. */
  private descend(): boolean {
    const { best, random } = this;
    const { places, simplex } = this.tree;
    const { masses, free, order, counts, width } = places;
    const isFirst = this.dives === 1;
    const isHasty = isFirst && places.pairs.length > MANY_PLACES;
    simplex.solve(best.value);
    if (simplex.value < best.value) return false;
    best.round(places, simplex);
    const splits = simplex.splitAtoms();
    const heaviest = splits.reduce((most, { atom }) => Math.max(most, masses[atom]), 0);
    // The lighter the atoms that are left, the less the shares can move, and the fewer places can come into play.
    const reach = Math.min(isHasty ? 0.2 : 1, (10 * heaviest * places.pairCount) / places.mass);
    for (let position = places.freeCount - 1; position >= 0 && splits.length > 0; position--) {
      const atom = free[position];
      if (masses[atom] > (isHasty ? 1 : 3) * heaviest) places.closeOthers(simplex.keys[atom]);
      for (let at = atom * width + counts[atom] - 1; at >= atom * width && reach < 1; at--) {
        if (this.lossOf(order[at]) > reach * masses[atom]) places.close(order[at]);
      }
    }
    this.meter.count(4 * places.freeCount * width);
    for (const { atom, place, amount } of splits) {
      if (masses[atom] < (isHasty ? 0.3 : isFirst ? 0.7 : 1) * heaviest) continue;
      if (isFirst || random.below(100) < 40 + 100 * amount) places.closeOthers(place);
      else places.close(place);
    }
    return splits.length > 0 && !places.isEmpty;
  }

  /** How far a free atom's place is below its best, at the present shares. */
  private lossOf(place: number): number {
    const { lambda, keys } = this.tree.simplex;
    const { bases, slopes, pairs } = this.tree.places;
    const key = keys[this.tree.places.atomOf(place)];
    return Math.max(
      0,
      bases[key] - bases[place] + lambda[pairs[key]] * slopes[key] - lambda[pairs[place]] * slopes[place],
    );
  }

  private searchNeighbourhood(): void {
    const { tree, best, meter } = this;
    const { places } = tree;
    const end = meter.work + MAX_NEIGHBOURHOOD_WORK;
    tree.begin(places.toUnits(best.value + 1e-11 * places.mass), this.root);
    const costs = this.costsOfMoving();
    const cutoff = costs.toSorted()[Math.floor(this.freed)] ?? Infinity;
    costs.forEach((cost, atom) => cost >= cutoff && places.closeOthers(best.placeOf[atom]));
    while (
      !tree.isFinished &&
      tree.nodes < NEIGHBOURHOOD_NODES + this.freed &&
      meter.work < end &&
      !meter.isStopped
    )
      tree.visit();
    this.freed = Math.max(8, Math.min(2 * costs.length, this.freed * (tree.isFinished ? 1.05 : 0.95)));
  }

  /** By atom, with some luck in it. The measure changes each time, and may favour a few of the pairs. */
  private costsOfMoving(): Float64Array {
    const { losses, random, best } = this;
    const { masses, width, pairs, pairCount } = this.tree.places;
    const style = random.below(4);
    const usualLoss = Math.max(1e-9, this.rootValue - best.value) / this.freed;
    const isFavoured = Array.from(
      { length: pairCount },
      () => style < 3 || random.below(pairCount) < 2 + pairCount / 4,
    );
    this.meter.count(30 * masses.length);
    return masses.map((mass, atom) => {
      const own = best.placeOf[atom];
      let least = Infinity;
      for (let place = atom * width; place < (atom + 1) * width; place++) {
        if (place !== own && losses[place] < least) least = losses[place];
      }
      const cost = Math.max(0, least - losses[own]) + (losses[own] > 0 ? 0.1 : 1) * usualLoss;
      const luck = ((random.next() + 1) / 2 ** 32) * (isFavoured[pairs[own]] ? 1 : 100);
      return (luck * cost) / (style === 0 ? 1 : style === 1 ? mass + 1 : Math.sqrt(mass + 1));
    });
  }
}
