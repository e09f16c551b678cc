import { type Labels, countParts, listParts, refine } from "../core/partition.js";
import { type Profile, speaks } from "../core/profile.js";
import { secondPrice, sumBids } from "../core/revenue.js";
import type { Weights } from "../core/weights.js";
import type { Incumbent } from "./engine.js";

/** Silences mediators, the last first, until each that still speaks would lose revenue by its silence, or fail `isAllowed`. */
export function silenceNeedless(
  weights: Weights,
  incumbent: Incumbent,
  isAllowed?: (profile: Profile) => boolean,
): Incumbent {
  const size = weights.length;
  const silence: Labels = new Int32Array(size);
  const profile = [...incumbent.profile];
  const price = (part: readonly number[]): bigint => secondPrice(sumBids(weights, part));
  let { value } = incumbent;
  for (let changed = true; changed;) {
    changed = false;
    const speakers = [...profile.keys()].filter((mediator) => speaks(profile[mediator]));
    const before = [silence];
    speakers.forEach((mediator, index) => before.push(refine(size, [before[index], profile[mediator]])));
    let [joint, after] = [before[speakers.length], silence];
    for (let index = speakers.length - 1; index >= 0; index--) {
      const without = refine(size, [before[index], after]);
      let gain = 0n;
      // Only the parts that this report splits are priced again.
      for (const part of countParts(without) === countParts(joint) ? [] : listParts(without)) {
        if (part.every((atom) => joint[atom] === joint[part[0]])) continue;
        const pieces = new Map(part.map((atom): [number, number[]] => [joint[atom], []]));
        for (const atom of part) pieces.get(joint[atom])?.push(atom);
        gain += [...pieces.values()].reduce((left, piece) => left - price(piece), price(part));
      }
      if (gain < 0n || isAllowed?.(profile.with(speakers[index], silence)) === false)
        after = refine(size, [after, profile[speakers[index]]]);
      else [profile[speakers[index]], joint, value, changed] = [silence, without, value + gain, true];
    }
  }
  return { profile, value };
}
