import type { StopCause } from "../solve/gap.js";

/** Why a run ended, in words. */
export const STOP_REASONS: Readonly<Record<StopCause, string>> = {
  proof: "",
  gap: "the gap asked for is reached",
  time: "the time limit is reached",
  signal: "the run was interrupted",
  memory: "memory ran short",
  work: "no proof is in sight; with --time-limit, the run goes on for that long",
};

/** The lines that open the text of an incomplete answer. */
export function showStop({ stoppedBy }: { readonly stoppedBy?: StopCause }, consequence = ""): string[] {
  return stoppedBy ? [`Stopped early: ${STOP_REASONS[stoppedBy]}. ${consequence}`.trim(), ""] : [];
}
