// Who gets how much of the work. While a proof is near, it goes to the method that is expected to finish first.
// While none is, it goes to those that narrow the gap fastest. Every method keeps a small share, since all
// forecasts can be wrong.
import type { Forecast } from "./account.js";
import { TUNING } from "./tuning.js";

export interface Claimant extends Forecast {
  readonly role: "prover" | "heuristic";
  /** False if its bounds stay loose, however fast they fall at first. */
  readonly mayFinish: boolean;
  /** Whether it is the heuristic that last found a better profile. */
  readonly isHolder: boolean;
}

/** `work` is that of the whole run so far. */
export function shareOut(claimants: readonly Claimant[], work: number): number[] {
  const finishers = claimants.filter(({ mayFinish }) => mayFinish);
  const least = Math.max(1, Math.min(...finishers.map(({ workLeft }) => workLeft)));
  const reach = Math.max(TUNING.leastReach, TUNING.reach * work);
  const nearness = reach / (reach + least);

  const earned = claimants.map(({ mayFinish, workLeft, gain = Infinity }) => {
    const isInRace = mayFinish && workLeft < TUNING.hopelessWork;
    const finishing = isInRace ? Math.max(nearness, TUNING.farShare) * Math.min(1, least / workLeft) : 0;
    return Math.max(finishing, (1 - nearness) * Math.min(1, gain / TUNING.fullGain));
  });
  const scale = (Math.max(...earned) || 1) * Math.min(1, Math.sqrt(TUNING.longRun / work));
  return claimants.map((claimant, index) => Math.max(earned[index], scale * leastShare(claimant)));
}

function leastShare({ role, isHolder, mayFinish, workLeft }: Claimant): number {
  if (role === "heuristic") return isHolder ? TUNING.holderShare : TUNING.heuristicShare;
  return mayFinish && workLeft < TUNING.hopelessWork ? TUNING.rivalShare : TUNING.idleShare;
}
