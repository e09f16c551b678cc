// Twins are two mediators that a symmetry of the problem exchanges, leaving every other mediator as it
// is. Applying it to a profile in which only the later twin speaks gives one that earns the same, with
// a speaker moved forward. So some optimum has no twin speaking after its earlier twin is silent.
import { asList, asObject, asWholeNumber } from "../core/document.js";
import { canonical, samePartition } from "../core/partition.js";
import type { Problem } from "../core/problem.js";
import { ensure } from "../core/rejection.js";

export type Swap = readonly [number, number];

export interface Twins {
  readonly mediators: Swap;
  readonly atoms: readonly Swap[];
  readonly bidders: readonly Swap[];
}

/** The swaps applied in turn. Whatever they are, the result is a permutation. */
function permutation(size: number, swaps: readonly Swap[]): Int32Array {
  const image = Int32Array.from({ length: size }, (_, element) => element);
  for (const [first, second] of swaps) [image[first], image[second]] = [image[second], image[first]];
  return image;
}

export function isSymmetry({ weights, bidderCount, knowledge }: Problem, twins: Twins): boolean {
  const atoms = permutation(weights.length, twins.atoms);
  const bidders = permutation(bidderCount, twins.bidders);
  const mediators = permutation(knowledge.length, [twins.mediators]);
  return (
    weights.every((row, atom) =>
      row.every((weight, bidder) => weight === weights[atoms[atom]][bidders[bidder]]),
    ) &&
    knowledge.every((blocks, mediator) =>
      samePartition(blocks, canonical(atoms.map((atom) => knowledge[mediators[mediator]][atom]))),
    )
  );
}

function readSwap(input: unknown, size: number, what: string): Swap {
  const swap = Array.from(asList(input, `a swap of ${what}`), (index) =>
    asWholeNumber(index, `one of the ${what}`),
  );
  ensure(swap.length === 2 && swap.every((index) => index < size), `a swap does not name two ${what}`);
  return [swap[0], swap[1]];
}

export function readTwins(problem: Problem, input: unknown): Twins[] {
  return Array.from(asList(input, '"twins"'), (entry) => {
    const data = asObject(entry, "a pair of twins", ["mediators", "atoms", "bidders"]);
    const swaps = (what: string, size: number): Swap[] =>
      Array.from(asList(data[what], `the twins' ${what}`), (swap) => readSwap(swap, size, what));
    return {
      mediators: readSwap(data.mediators, problem.knowledge.length, "mediators"),
      atoms: swaps("atoms", problem.weights.length),
      bidders: swaps("bidders", problem.bidderCount),
    };
  });
}

/** The pairs of mediators that are twins, each with the one that `order` has first in front. */
export function checkTwins(problem: Problem, order: readonly number[], list: readonly Twins[]): Swap[] {
  return list.map((twins) => {
    const { mediators } = twins;
    ensure(
      order.indexOf(mediators[0]) < order.indexOf(mediators[1]),
      "twins are not in the order of the search",
    );
    ensure(
      isSymmetry(problem, twins),
      `the swaps for mediators ${mediators.join(" and ")} are not a symmetry`,
    );
    return mediators;
  });
}
