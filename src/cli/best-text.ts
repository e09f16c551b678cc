// The list of the best joint partitions, for people.
import type { Exact } from "../core/rational.js";
import type { StopCause } from "../solve/gap.js";
import type { Solution } from "../solve/solve.js";
import { showNumber, showSet, showTable } from "./output.js";
import { STOP_REASONS } from "./stops.js";

/** Why a run ended that had proved its optimum. */
export function showListStop(cause: StopCause): string {
  return cause === "work" ? "the instance is too large for a proof of the list" : STOP_REASONS[cause];
}

export function showUnique(unique: boolean | null | undefined): string {
  if (typeof unique !== "boolean") return "not decided";
  return unique
    ? "yes, only one joint partition earns the optimum"
    : "no, several joint partitions earn the optimum";
}

/** What is proved of the joint partitions that are not listed. */
function showOthers(isCertified: boolean, isAll: boolean, atMost: Exact): string {
  if (isCertified)
    return isAll ? "There is no other joint partition." : "None that is left out earns more than the last.";
  return `These are the best that were found. One that is left out may earn up to ${showNumber(atMost)}.`;
}

export function describeBest({ best, status, upperBound, certificate }: Solution): string[] {
  if (!best || !certificate.best) return [];
  const { count, othersAtMost = upperBound } = certificate.best;
  return [
    "",
    ...showTable([
      ["Rank", "Revenue", "Joint partition"],
      ...best.map(({ revenue, jointPartition }, index) => [
        String(index + 1),
        showNumber(revenue),
        jointPartition.map((part) => showSet(part)).join(" "),
      ]),
    ]),
    showOthers(status === "certified", best.length < count, othersAtMost),
  ];
}
