// Finds the shares (Lagrangian multipliers) for the rule "mixed": a bound for any instance, however far beyond exact reach.
import type { Problem } from "../core/problem.js";
import { SHARE_STEPS, pairIndex } from "../bounds/blended-cells.js";
import { mixedBound } from "../proof/mixed-rule.js";
import { Rounding } from "../bounds/rounding.js";
import type { Ledger } from "./engine.js";

const MAX_BIDDERS = 1500;

export function shareRefusal({ bidderCount }: Problem): string | undefined {
  return bidderCount > MAX_BIDDERS
    ? `there are ${bidderCount} bidders, and it accepts at most ${MAX_BIDDERS}`
    : undefined;
}

/** Subgradient steps: a pair whose atoms favour one bidder moves its blend towards the other. Returns the shares. */
export function boundBySubgradient(problem: Problem, ledger: Ledger, work: number): number[] | undefined {
  const { bidderCount } = problem;
  if (bidderCount < 2 || bidderCount > MAX_BIDDERS) return undefined;
  const { weights } = new Rounding(problem);
  const rows = problem.weights.map((_, atom) => {
    const bids = weights.subarray(atom * bidderCount, (atom + 1) * bidderCount);
    return { bids, ranked: Int32Array.from(bids.keys()).sort((a, b) => bids[b] - bids[a]) };
  });
  const pairCount = pairIndex(0, bidderCount);
  const [shares, imbalance, mass] = [0.5, 0, 0].map((value) => new Float64Array(pairCount).fill(value));
  const roundWork = 3 * weights.length + pairCount;
  const rounds = Math.max(8, Math.min(3000, Math.floor(work / roundWork)));
  let best = { bound: Infinity, shares };
  for (let round = 0; round < rounds && (round === 0 || !ledger.shouldStop()); round++) {
    let bound = 0;
    for (const { bids, ranked } of rows) {
      let [top, topPair, topLead] = [0, 0, 0];
      for (let rank = 0; rank < bidderCount && bids[ranked[rank]] > top; rank++) {
        for (let lower = rank + 1; lower < bidderCount; lower++) {
          const first = Math.min(ranked[rank], ranked[lower]);
          const second = Math.max(ranked[rank], ranked[lower]);
          const lead = bids[first] - bids[second];
          const blend = bids[second] + shares[pairIndex(first, second)] * lead;
          if (blend > top) [top, topPair, topLead] = [blend, pairIndex(first, second), lead];
        }
      }
      bound += top;
      imbalance[topPair] += topLead;
      mass[topPair] += Math.abs(topLead);
    }
    if (bound < best.bound) best = { bound, shares: shares.slice() };
    const step = 0.08 * (1 - round / rounds) ** 3 + 1e-4;
    for (let pair = 0; pair < pairCount; pair++) {
      if (mass[pair] > 0)
        shares[pair] = Math.max(0, Math.min(1, shares[pair] - (step * imbalance[pair]) / mass[pair]));
      imbalance[pair] = mass[pair] = 0;
    }
  }
  ledger.report(rounds * roundWork);
  const found = Array.from(best.shares, (share) => Math.round(share * SHARE_STEPS));
  ledger.prove(mixedBound(problem, found), { rule: "mixed", shares: found });
  return found;
}
