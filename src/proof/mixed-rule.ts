// Two rules that bound every instance, whatever the mediators know.
import { SHARE_STEPS, pairIndex } from "../bounds/blended-cells.js";
import { asList, asWholeNumber } from "../core/document.js";
import type { Problem } from "../core/problem.js";
import { secondPrice } from "../core/revenue.js";
import { ensure } from "../core/rejection.js";
import type { Claim } from "./rule.js";

/** Leave out any one bidder: no part's price exceeds the highest of the other bids, atom by atom. */
export function ceiling({ weights, bidderCount }: Problem): bigint {
  const lossWithout = new Array<bigint>(bidderCount).fill(0n);
  let total = 0n;
  for (const row of weights) {
    const leader = row.reduce((best, weight, bidder) => (weight > row[best] ? bidder : best), 0);
    total += row[leader];
    lossWithout[leader] += row[leader] - secondPrice(row);
  }
  return total - lossWithout.reduce((largest, loss) => (loss > largest ? loss : largest));
}

export function checkCeiling({ problem, bound }: Claim): void {
  ensure(ceiling(problem) <= bound, "the bound lies below the ceiling");
}

/**
 * The dual of mixed signalling. A part earns the smaller bid of some pair, which is at most any blend of
 * the two. With one blend for each pair, that is a sum over atoms, and each atom adds at most its best blend.
 * `shares` holds the first bidder's share, of SHARE_STEPS, for the pairs (0,1), (0,2), (1,2), (0,3) and so on.
 */
export function mixedBound({ weights }: Problem, shares: readonly number[]): bigint {
  const whole = BigInt(SHARE_STEPS);
  const exactShares = shares.map(BigInt);
  let total = 0n;
  for (const row of weights) {
    const ranked = [...row.keys()].sort((a, b) => (row[a] < row[b] ? 1 : row[a] > row[b] ? -1 : 0));
    let best = 0n;
    // No blend exceeds the larger of its two weights.
    for (let rank = 0; rank < ranked.length && row[ranked[rank]] * whole > best; rank++) {
      for (const other of ranked.slice(rank + 1)) {
        const [first, second] = [Math.min(ranked[rank], other), Math.max(ranked[rank], other)];
        const share = exactShares[pairIndex(first, second)];
        const blend = share * row[first] + (whole - share) * row[second];
        if (blend > best) best = blend;
      }
    }
    total += best;
  }
  return total / whole;
}

export function readShares({ bidderCount }: Problem, input: unknown): number[] {
  const shares = Array.from(asList(input, '"shares"'), (share) => asWholeNumber(share, "a share"));
  ensure(
    shares.length === (bidderCount * (bidderCount - 1)) / 2,
    "there is not one share for each pair of bidders",
  );
  ensure(
    shares.every((share) => share <= SHARE_STEPS),
    "a share exceeds the whole",
  );
  return shares;
}

export function checkMixed({ problem, bound }: Claim, proof: Readonly<Record<string, unknown>>): void {
  ensure(
    mixedBound(problem, readShares(problem, proof.shares)) <= bound,
    "the shares prove only a weaker bound",
  );
}
