// An instance stripped to what decides the revenue. Engines and proofs speak only of this form.
import type { Instance } from "./instance.js";
import { type Labels, canonical, countParts, listParts, refine } from "./partition.js";
import type { Profile } from "./profile.js";
import { sumBids } from "./revenue.js";
import { type Weights, scaledWeights } from "./weights.js";

/** Plain data, so that it can be sent to a worker thread. */
export interface Problem {
  /** A row for each atom: a largest set of items with some weight that no mediator can separate. */
  readonly weights: Weights;
  readonly bidderCount: number;
  /** For each mediator, the block of each atom. */
  readonly knowledge: readonly Labels[];
}

export interface Atoms {
  readonly problem: Problem;
  /** The items of each atom. An item with no weight for any bidder is in none, unless a condition needs it. */
  readonly itemsOfAtom: readonly (readonly number[])[];
}

const cache = new WeakMap<Instance, Atoms>();

export function atomsOf(instance: Instance): Atoms {
  let atoms = cache.get(instance);
  if (!atoms) cache.set(instance, (atoms = findAtoms(instance)));
  return atoms;
}

/** The atoms if the mediators knew `known`. Items for which `isNeeded` holds are kept even without weight. */
export function findAtoms(
  instance: Instance,
  known: readonly Labels[] = instance.mediators.map(({ blocks }) => blocks),
  isNeeded: (item: number) => boolean = () => false,
): Atoms {
  const { weights } = scaledWeights(instance);
  const itemsOfAtom = listParts(refine(weights.length, known))
    .map((items) => items.filter((item) => isNeeded(item) || weights[item].some((weight) => weight > 0n)))
    .filter((items) => items.length > 0);
  const problem = {
    weights: itemsOfAtom.map((items) => (items.length === 1 ? weights[items[0]] : sumBids(weights, items))),
    bidderCount: instance.bidders.length,
    knowledge: known.map((blocks) => canonical(itemsOfAtom.map(([item]) => blocks[item]))),
  };
  return { problem, itemsOfAtom };
}

export function profileOnAtoms(instance: Instance, profile: Profile): Profile {
  const { itemsOfAtom } = atomsOf(instance);
  return profile.map((report) => canonical(itemsOfAtom.map(([item]) => report[item])));
}

/** The profile on items for one on atoms. A block with no weight joins the first part, to save a signal. */
export function profileOnItems(instance: Instance, profile: Profile): Profile {
  const { itemsOfAtom } = atomsOf(instance);
  return instance.mediators.map(({ blocks }, mediator) => {
    const partOfBlock = new Int32Array(countParts(blocks));
    itemsOfAtom.forEach(([item], atom) => (partOfBlock[blocks[item]] = profile[mediator][atom]));
    return canonical(blocks.map((block) => partOfBlock[block]));
  });
}
