// Finds the shares for the rule "mixed": a bound for any instance, however far beyond exact reach.
import { skipIfNoRoom } from "../core/address-space.js";
import type { Problem } from "../core/problem.js";
import { SHARE_STEPS, mixedBound } from "../proof/mixed-rule.js";
import { Rounding } from "../bounds/rounding.js";
import type { Ledger } from "./engine.js";

const MAX_BIDDERS = 1500;
/** Atoms times pairs of bidders. HiGHS solves a program of this size in a second or two. */
const MAX_PROGRAM_COLUMNS = 30_000;

const pairIndex = (first: number, second: number): number => (second * (second - 1)) / 2 + first;

function proveShares(problem: Problem, ledger: Ledger, fractions: ArrayLike<number>): void {
  const shares = Array.from(fractions, (share) => Math.round(Math.max(0, Math.min(1, share)) * SHARE_STEPS));
  ledger.prove(mixedBound(problem, shares), { rule: "mixed", shares });
}

/** Subgradient steps: a pair whose atoms favour one bidder moves its blend towards the other. */
export function boundBySubgradient(
  problem: Problem,
  ledger: Ledger,
  work: number,
  shouldStop: () => boolean,
): void {
  const { bidderCount } = problem;
  if (bidderCount < 2 || bidderCount > MAX_BIDDERS) return;
  const { weights } = new Rounding(problem);
  const rows = problem.weights.map((_, atom) => {
    const bids = weights.subarray(atom * bidderCount, (atom + 1) * bidderCount);
    return { bids, ranked: Int32Array.from(bids.keys()).sort((a, b) => bids[b] - bids[a]) };
  });
  const pairCount = pairIndex(0, bidderCount);
  const [shares, imbalance, mass] = [0.5, 0, 0].map((value) => new Float64Array(pairCount).fill(value));
  const rounds = Math.max(8, Math.min(3000, Math.floor(work / (3 * weights.length + pairCount))));
  let best = { bound: Infinity, shares };
  for (let round = 0; round < rounds && (round === 0 || !shouldStop()); round++) {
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
  proveShares(problem, ledger, best.shares);
}

/** The linear program of mixed signalling, if it is small enough: the duals of its pair rows are the shares. */
export async function boundByProgram(problem: Problem, ledger: Ledger): Promise<void> {
  const { bidderCount } = problem;
  const [atoms, pairCount] = [[...problem.weights.keys()], pairIndex(0, bidderCount)];
  if (bidderCount < 2 || atoms.length * pairCount > MAX_PROGRAM_COLUMNS || ledger.secondsLeft() < 1) return;
  const { weights } = new Rounding(problem);
  const largest = weights.reduce((most, weight) => Math.max(most, weight), 1);
  // The columns are what each pair earns, and then each atom's share in each pair.
  const column = (pair: number, atom: number): number => pairCount + pair * atoms.length + atom;
  const pairs = [...Array(bidderCount).keys()].flatMap((second) =>
    [...Array(second).keys()].map((first) => [first, second]),
  );
  const earnings = pairs.flatMap((bidders, pair) =>
    bidders.map((bidder) => ({
      columns: [pair, ...atoms.map((atom) => column(pair, atom))],
      values: [1, ...atoms.map((atom) => -weights[atom * bidderCount + bidder] / largest)],
      limit: 0,
      equal: false,
    })),
  );
  const sales = atoms.map((atom) => ({
    columns: pairs.map((_, pair) => column(pair, atom)),
    values: pairs.map(() => 1),
    limit: 1,
    equal: false,
  }));
  const gains = Array.from({ length: column(pairCount, 0) }, (_, index) => Number(index < pairCount));
  const { backend } = await import("./ilp/backends/highs.js");
  const answer = await backend
    .solve(
      { gains, upper: gains.map(() => Infinity), rows: [...earnings, ...sales] },
      ledger.secondsLeft() / 2,
    )
    .catch(skipIfNoRoom);
  if (answer?.status !== "optimal" || !answer.duals) return;
  const { duals } = answer;
  proveShares(
    problem,
    ledger,
    pairs.map((_, pair) => duals[2 * pair]),
  );
}
