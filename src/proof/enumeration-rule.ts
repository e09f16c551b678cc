// The rule "enumeration": the checker evaluates every profile itself.
import { allProfiles, countProfiles } from "../core/enumeration.js";
import { refine } from "../core/partition.js";
import { partitionValue } from "../core/revenue.js";
import { ensure } from "../core/rejection.js";
import { type Claim, isListed } from "./rule.js";

/** More would keep the checker busy for hours on the word of a one-line proof. */
export const MAX_ENUMERATED_PROFILES = 1e8;

export function checkEnumeration({ problem, limits, listed, bound }: Claim): void {
  ensure(
    countProfiles(problem, limits) <= MAX_ENUMERATED_PROFILES,
    "there are too many profiles to enumerate",
  );
  for (const profile of allProfiles(problem, limits)) {
    const joint = refine(problem.weights.length, profile);
    ensure(
      partitionValue(problem.weights, joint) <= bound || isListed({ problem, listed }, joint),
      "a profile earns more than the bound",
    );
  }
}
