import { must } from "./faults.js";
import { range } from "./lists.js";
import type { Reduced } from "./reduced.js";
import { listOf, only, whole } from "./shapes.js";

const swap = listOf(whole);
export const twinShape = only({ mediators: swap, atoms: listOf(swap), bidders: listOf(swap) });
export type Twin = ReturnType<typeof twinShape>;

function permutation(count: number, swaps: number[][]): number[] {
  const image = range(count);
  for (const positions of swaps) {
    const [i, j] = positions;
    must(positions.length === 2 && i < count && j < count, "a swap must name two things that exist");
    [image[i], image[j]] = [image[j], image[i]];
  }
  return image;
}

/** "Twins". */
export function checkTwin({ atoms, weights, mediators }: Reduced, order: number[], twin: Twin): void {
  const sigma = permutation(atoms.length, twin.atoms);
  const tau = permutation(weights.length, twin.bidders);
  const mu = permutation(mediators.length, [twin.mediators]);
  const [earlier, later] = twin.mediators;
  must(order.indexOf(earlier) < order.indexOf(later), "the earlier twin must come first in the order");
  must(
    weights.every((row, bidder) => atoms.every((atom) => row[atom] === weights[tau[bidder]][sigma[atom]])),
    "the exchange of two twins changes a weight",
  );
  /** As σ is one to one, it is enough that each block goes into one block, and that there are equally many. */
  mediators.forEach(({ blocks }, mediator) => {
    const image = mediators[mu[mediator]];
    const staysWhole = (block: number[]): boolean =>
      block.every((atom) => image.blockOf[sigma[atom]] === image.blockOf[sigma[block[0]]]);
    must(
      blocks.length === image.blocks.length && blocks.every(staysWhole),
      "the exchange of two twins changes a mediator's blocks",
    );
  });
}
