// The rule "blends": the rule "mixed" with a tree, in which atoms are not split. It bounds what one mediator
// who knew everything could earn, and so every instance.
import { BLEND_STEPS, BlendPlaces } from "../bounds/blend-places.js";
import { Rejection, ensure } from "../core/rejection.js";
import type { Claim } from "./rule.js";
import { readIndex, readSteps } from "./steps.js";

export const BLEND_MOVE = { leaf: 0, shares: 1, split: 2 } as const;

export function checkBlends({ problem, bound }: Claim, proof: Readonly<Record<string, unknown>>): void {
  const { weights, bidderCount } = problem;
  const steps = readSteps(proof.steps);
  ensure(weights.length > 0 && bidderCount >= 2, "this rule needs an atom and two bidders");
  const places = new BlendPlaces(weights);
  const shares = new Int32Array(places.pairCount).fill(BLEND_STEPS / 2);
  /** The other sides of the splits above the current node. */
  const waiting: { mark: number; place: number }[] = [];
  for (;;) {
    const move = steps.argument();
    if (move === BLEND_MOVE.shares) {
      for (let left = readIndex(steps, shares.length + 1, "the length of a list"); left > 0; left--) {
        const pair = readIndex(steps, shares.length, "a pair");
        shares[pair] = readIndex(steps, BLEND_STEPS + 1, "a share");
      }
      places.tighten(shares, bound);
    } else if (move === BLEND_MOVE.split) {
      const atom = readIndex(steps, weights.length, "an atom");
      const partner = readIndex(steps, bidderCount, "a bidder");
      ensure(partner !== places.leaders[atom], `bidder ${partner} is the leader of atom ${atom}`);
      const place = places.placeOf(atom, partner);
      waiting.push({ mark: places.mark, place });
      places.closeOthers(place);
    } else if (move === BLEND_MOVE.leaf) {
      ensure(places.isEmpty, "the steps prove only a weaker bound");
      const other = waiting.pop();
      if (!other) return ensure(steps.ended(), "steps are left over after the proof is complete");
      places.restore(other.mark);
      places.close(other.place);
    } else throw new Rejection(`there is no move ${move} among blends`);
  }
}
