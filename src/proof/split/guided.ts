// Checks a proof of the rule "split" while an engine makes it up. The checker walks the tree, asks for each step
// and writes it down, so the tables are built once and the check costs nothing beyond the search.
import { ensure } from "../../core/rejection.js";
import { type Claim, type Proof, writeInteger } from "../rule.js";
import { type BranchListener, type SplitSettings, Stopped } from "./replay.js";
import { deriveSplitBound, readSplitSettings } from "./rule.js";
import type { SplitSteps } from "./steps.js";

interface Proved {
  readonly bound: bigint;
  readonly proof: Proof;
}

export interface SplitGuide extends SplitSteps {
  /** Asked at each node below the first branching that has a choice. */
  wantsToDivide(): boolean;
}

export type GuidedResult =
  | { readonly proved: Proved }
  /**
   * The guide has stopped. `facts` are the children of the first branching that had a choice, and `first` is
   * proved under one more assumption: that a profile makes one of the first `count` of them.
   */
  | { readonly facts: readonly number[]; readonly first?: Proved & { readonly count: number } };

/** Throws a Rejection if the guide makes a move that is not allowed. */
export function followGuide(
  claim: Omit<Claim, "bound">,
  given: SplitSettings,
  guide: SplitGuide,
): GuidedResult {
  const settings = readSplitSettings(given);
  const steps: number[] = [];
  const floors: (number | string)[] = [];
  const recorder: SplitSteps = {
    next(node) {
      if (branching && guide.wantsToDivide()) throw new Stopped();
      const move = guide.next(node);
      ensure(Number.isSafeInteger(move), "a step is not an integer that a certificate can hold");
      steps.push(move);
      return move;
    },
    nextFloor() {
      const floor = guide.nextFloor();
      floors.push(writeInteger(floor));
      return floor;
    },
    meet: (profile) => guide.meet?.(profile),
    count: (work) => guide.count?.(work),
    shouldStop: () => guide.shouldStop?.() === true,
  };
  let branching: { facts: readonly number[]; step: number } | undefined;
  let finished: { fact: number; bound: bigint; steps: number; floors: number } | undefined;
  const listener: BranchListener = {
    onBranch: (facts) => (branching = { facts: [...facts], step: steps.length - 1 }),
    onChild: (fact, bound) => (finished = { fact, bound, steps: steps.length, floors: floors.length }),
  };
  try {
    const bound = deriveSplitBound(claim, settings, recorder, listener);
    return { proved: { bound, proof: { rule: "split", ...settings, floors, steps } } };
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
  }
  if (!branching || !finished) return { facts: branching?.facts ?? [] };
  // Branching on the new assumption meets the same children, in the same order and with the same candidates.
  [steps.length, floors.length] = [finished.steps, finished.floors];
  steps[branching.step] = -1 - (claim.assumptions?.length ?? 0);
  const proof = { rule: "split", ...settings, floors, steps };
  const count = branching.facts.indexOf(finished.fact) + 1;
  return { facts: branching.facts, first: { bound: finished.bound, proof, count } };
}
