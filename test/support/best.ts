// The best joint partitions, straight from the definitions.
import { expect } from "vitest";
import { verify } from "../../src/index.js";
import { checkByReference } from "../../src/reference/check.js";
import { meets } from "./conditions.js";
import { everyProfile, jointOf, revenueFunction } from "./oracle.js";
import { Rational } from "../../src/core/rational.js";

const isZero = (number) => Rational.parse(String(number)).isZero();

/** The joint partition of the items that have weight, as text. */
export function weightedJoint(data, partitions) {
  const hasWeight = (item) =>
    !isZero(data.prior?.[item] ?? 1) && data.values.some((row) => !isZero(row[item]));
  const parts = jointOf(data, partitions).map((part) => part.filter(hasWeight).join());
  return parts.filter(Boolean).sort().join(" ");
}

/** The revenues of all different joint partitions, best first. */
export function naiveRanking(data, options = {}) {
  const profiles = everyProfile(data).filter((profile) => meets(data, options, profile));
  const different = new Map(profiles.map((profile) => [weightedJoint(data, profile), profile]));
  return [...different.values()]
    .map(revenueFunction(data))
    .sort((a, b) => b.compare(a))
    .map(String);
}

/** The verdict, once both checkers have given it. Their reasons for a rejection may differ. */
export function bothVerdicts(data, certificate) {
  const verdict = verify(data, certificate);
  const second = checkByReference(
    { content: JSON.stringify(data) },
    { content: JSON.stringify(certificate) },
  );
  if (second.stoppedBy !== "rule")
    expect(second).toEqual(verdict.valid ? verdict : expect.objectContaining({ valid: false }));
  return verdict;
}
