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
  const nearness = 1 / (1 + (least / reach) ** 2);

  const earned = claimants.map(({ role, mayFinish, workLeft, gain }) => {
    const isInRace = mayFinish && workLeft < TUNING.hopelessWork;
    // Estimates err by large factors, so a rival's share falls only with the root of its handicap.
    const place = workLeft <= least ? 1 : TUNING.runnerUpShare * Math.sqrt(least / workLeft);
    const finishing = isInRace ? Math.max(nearness, TUNING.farShare) * place : 0;
    // A near proof makes other bounds worthless, but a better profile shortens it.
    const worth =
      role === "heuristic" && gain !== undefined
        ? 1 - nearness * (1 - TUNING.nearHeuristicShare)
        : 1 - nearness;
    return Math.max(finishing, worth * Math.min(1, (gain ?? Infinity) / TUNING.fullGain));
  });
  // An untried rival may be waiting for a first step that it never earns, so it does not set the scale.
  const known = earned.filter((_, index) => {
    const { gain, mayFinish, workLeft } = claimants[index];
    return gain !== undefined || (mayFinish && workLeft <= least);
  });
  const scale = (Math.max(0, ...known) || 1) * Math.min(1, Math.sqrt(TUNING.longRun / work));
  return claimants.map((claimant, index) => Math.max(earned[index], scale * leastShare(claimant)));
}

function leastShare({ role, isHolder, mayFinish, workLeft, gain }: Claimant): number {
  if (role === "heuristic") return isHolder ? TUNING.holderShare : TUNING.heuristicShare;
  const isUntried = gain === undefined;
  return mayFinish && (isUntried || workLeft < TUNING.hopelessWork) ? TUNING.rivalShare : TUNING.idleShare;
}
