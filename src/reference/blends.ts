import { must } from "./faults.js";
import type { JsonObject } from "./json.js";
import { bigSum, largest, range } from "./lists.js";
import type { Reduced } from "./reduced.js";
import { having, integer, listOf } from "./shapes.js";
import { Steps } from "./steps.js";

const Q = 2n ** 30n;

/** For each atom, its open places. A place is worth `base + share × slope`, with the share of its pair. */
type Places = { bidder: number; pair: number; base: bigint; slope: bigint }[][];

/** The rule `blends`. `target` is T. */
export function blendsBound({ atoms, weights }: Reduced, proof: JsonObject, target: bigint): bigint {
  const steps = new Steps(having({ steps: listOf(integer) })(proof, "proof").steps);
  must(atoms.length >= 1 && weights.length >= 2, "this rule needs an atom and two bidders");
  const shares = range((weights.length * (weights.length - 1)) / 2).map(() => Q / 2n);
  const leaders = atoms.map((atom) => {
    const bids = weights.map((row) => row[atom]);
    return bids.indexOf(largest(bids));
  });
  const root: Places = leaders.map((leader, atom) =>
    range(weights.length)
      .filter((bidder) => bidder !== leader)
      .map((bidder) => {
        const [a, b] = [Math.min(leader, bidder), Math.max(leader, bidder)];
        const [first, second] = [weights[a][atom], weights[b][atom]];
        return { bidder, pair: (b * (b - 1)) / 2 + a, base: Q * second, slope: first - second };
      }),
  );

  function stillOpen(open: Places): Places {
    const worths = open.map((places) => places.map(({ pair, base, slope }) => base + shares[pair] * slope));
    const best = worths.map(largest);
    const slack = bigSum(best) - Q * (target + 1n);
    return open.map((places, atom) => places.filter((_, at) => best[atom] - worths[atom][at] <= slack));
  }

  const waiting = [root];
  for (let open = waiting.pop(); open; open = waiting.pop()) {
    const isRefuted = open.some((places) => places.length === 0);
    const kind = steps.index(3, "node");
    if (kind === 0) steps.must(isRefuted, "every atom of this leaf has an open place");
    if (kind === 1) {
      for (let count = steps.index(shares.length + 1, "number of shares"); count > 0; count--)
        shares[steps.index(shares.length, "pair")] = BigInt(steps.index(Number(Q) + 1, "share"));
      waiting.push(isRefuted ? open : stillOpen(open));
    }
    if (kind === 2) {
      const [atom, chosen] = [steps.index(atoms.length, "atom"), steps.index(weights.length, "bidder")];
      steps.must(chosen !== leaders[atom], "an atom has no place with its leader");
      const others = open[atom].filter(({ bidder }) => bidder !== chosen);
      const itself = open[atom].filter(({ bidder }) => bidder === chosen);
      /** The first node goes on top, as its steps come first. */
      waiting.push(open.with(atom, others), open.with(atom, itself));
    }
  }
  steps.must(steps.ended, "steps are left over");
  return target;
}
