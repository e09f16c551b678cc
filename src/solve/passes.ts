// What the engines that work on rounded weights have in common.
import { listParts, refine } from "../core/partition.js";
import type { Problem } from "../core/problem.js";
import type { Profile } from "../core/profile.js";
import { sumBids, topPair } from "../core/revenue.js";
import { ROUNDED_TOTAL, Rounding } from "../bounds/rounding.js";
import type { Proof } from "../proof/rule.js";
import type { Ledger, ProofWriter } from "./engine.js";

/** One attempt to prove that nothing beats the best profile. */
export interface Pass {
  readonly rounding: Rounding;
  readonly proof: ProofWriter;
  /** The rounded revenue to beat. */
  floor: number;
  /** Whether a rounded revenue above the floor may be a mere near-tie, which only exact arithmetic settles. */
  readonly needsExactness: boolean;
  /** Hands in a profile whose rounded revenue is above the floor, and raises the floor if it can. */
  found(profile: Profile, rounded: number): void;
  /** Tells the ledger of work done. The floor may rise. */
  report(work: number): void;
  /** Hands in a profile of unknown worth. */
  suggest(profile: Profile): void;
}

/** For each atom, the bidder who sets the price of its part. */
export function priceSetters({ weights }: Problem, profile: Profile): number[] {
  const joint = refine(weights.length, profile);
  const setterOfPart = listParts(joint).map((part) => topPair(sumBids(weights, part))[1]);
  return Array.from(joint, (part) => setterOfPart[part]);
}

/**
 * Runs `search` and submits its proof. Large weights are rounded around the best profile, so a pass that
 * finds a better one only goes on looking, and the proof is left to a new pass.
 */
export async function runPasses(
  problem: Problem,
  ledger: Ledger,
  settings: Proof,
  search: (pass: Pass) => void,
): Promise<void> {
  const plain = new Rounding(problem);
  for (;;) {
    const start = ledger.best;
    const baseline = plain.divisor > 1n ? priceSetters(problem, start.profile) : undefined;
    const rounding = baseline ? new Rounding(problem, baseline) : plain;
    const isSpoilt = (): boolean => rounding.divisor > 1n && ledger.best !== start;
    const rounded = (units: bigint): number => rounding.fromUnits(units, problem.weights.keys());
    // What is allowed above the best revenue is rounded down, so that the bound ends within the gap.
    const floorAtBest = (): number =>
      Math.max(rounded(ledger.best.value), Math.min(ROUNDED_TOTAL, rounded(ledger.enough + 1n) - 1));
    const pass: Pass = {
      rounding,
      proof: ledger.openProof(baseline ? { ...settings, baseline } : settings),
      floor: floorAtBest(),
      get needsExactness() {
        return rounding.divisor > 1n && !isSpoilt();
      },
      report(work) {
        const before = ledger.best;
        ledger.report(work);
        if (ledger.best !== before) pass.floor = Math.max(pass.floor, floorAtBest());
      },
      suggest(profile) {
        if (ledger.offer(profile)) pass.floor = Math.max(pass.floor, floorAtBest());
      },
      found(profile, revenue) {
        if (ledger.offer(profile) && ledger.enough > ledger.best.value)
          pass.floor = Math.max(pass.floor, floorAtBest());
        if (!pass.needsExactness) pass.floor = Math.max(pass.floor, revenue);
      },
    };
    try {
      search(pass);
      if (!isSpoilt() || pass.proof.secondsLeft() === 0) return await pass.proof.submit();
      // The next pass may not get as far, so under a time limit this nearly tight bound is worth its check.
      if (ledger.secondsLeft() < Infinity) await pass.proof.submit();
    } finally {
      pass.proof.discard();
    }
  }
}
