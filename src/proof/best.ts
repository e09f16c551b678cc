// The key "best" of a certificate: the joint partitions that come next after its own, and a bound on all others.
import { asList, asObject, asText, asWholeNumber } from "../core/document.js";
import { InputError, at } from "../core/errors.js";
import type { Instance } from "../core/instance.js";
import { refine } from "../core/partition.js";
import { ForeignReports, type Profile, type Report, readReports } from "../core/profile.js";
import { type Exact, Rational } from "../core/rational.js";
import { Rejection, ensure } from "../core/rejection.js";
import type { Restricted } from "../core/restricted.js";
import { partitionValue } from "../core/revenue.js";
import { fromUnits, scaledWeights } from "../core/weights.js";
import { type Claim, type Proof, weightedKey } from "./rule.js";

export interface BestClaim {
  /** How many joint partitions were asked for. */
  readonly count: number;
  /** Those after the certificate's own, best first. */
  readonly runnersUp: readonly { readonly revenue: Exact; readonly reports: readonly Report[] }[];
  /** No joint partition that is not listed earns more. Below 0, there is none. Left out if nothing is proved of them. */
  readonly othersAtMost?: Exact;
  readonly proof?: Proof;
}

export interface BestVerdict {
  /** Of the listed joint partitions, best first, as far as they were asked for. */
  readonly revenues: readonly Exact[];
  /** Whether only one joint partition earns the optimum, and null if the certificate does not decide that. */
  readonly unique: boolean | null;
}

/** What follows from the values of a list and a bound on the others, all in units. */
export function judgeRanking(
  count: number,
  values: readonly bigint[],
  isOptimal: boolean,
  others: bigint = values[0],
): { isCertified: boolean; unique: boolean | null } {
  if (!isOptimal) return { isCertified: false, unique: null };
  const last = values[count - 1] ?? -1n;
  const unique = values[1] === values[0] ? false : others < values[0] ? true : null;
  return { isCertified: others <= last || last === values[0], unique };
}

interface Setting {
  readonly instance: Instance;
  readonly restricted: Restricted;
  /** The certificate's own, on items. */
  readonly profile: Profile;
  /** Whether its revenue meets the upper bound. */
  readonly isOptimal: boolean;
  /** Throws a Rejection if a profile on items breaks the limits or a condition. */
  requireAdmissible(profile: Profile): void;
  prove(claim: Pick<Claim, "listed" | "bound">, proof: unknown): void;
}

export function checkBest(input: unknown, setting: Setting): { isCertified: boolean; best: BestVerdict } {
  const { instance, restricted } = setting;
  const { problem } = restricted;
  const stated = asObject(input, '"best"', ["count", "runnersUp", "othersAtMost", "proof"]);
  const count = asWholeNumber(stated.count, '"count"', 1);
  const jointOf = (profile: Profile): Int32Array =>
    refine(problem.weights.length, restricted.onAtoms(profile));
  const listed = [jointOf(setting.profile)];
  const values = [partitionValue(problem.weights, listed[0])];
  const keys = new Set([weightedKey(problem, listed[0])]);

  for (const [index, entry] of asList(stated.runnersUp, '"runnersUp"').entries()) {
    within(`runner-up ${index + 1}`, () => {
      const { revenue, reports } = asObject(entry, "it", ["revenue", "reports"]);
      const claimed = readExact(revenue, '"revenue"');
      const profile = readReports(instance, reports);
      setting.requireAdmissible(profile);
      const joint = jointOf(profile);
      const [value, key] = [partitionValue(problem.weights, joint), weightedKey(problem, joint)];
      const earned = fromUnits(instance, value);
      ensure(earned.equals(claimed), `the reports earn ${earned}, not the stated ${claimed}`);
      ensure(value <= values[index], "it earns more than the one before it");
      ensure(!keys.has(key), "its joint partition is listed twice");
      keys.add(key);
      listed.push(joint);
      values.push(value);
    });
  }

  if ((stated.othersAtMost === undefined) !== (stated.proof === undefined))
    throw new InputError('"best" must have both "othersAtMost" and "proof", or neither');
  const bound = stated.othersAtMost === undefined ? undefined : readBound(instance, stated.othersAtMost);
  if (bound !== undefined) setting.prove({ listed, bound }, stated.proof);
  const { isCertified, unique } = judgeRanking(count, values, setting.isOptimal, bound);
  const revenues = values.slice(0, count).map((value) => fromUnits(instance, value).toString());
  return { isCertified, best: { revenues, unique } };
}

/** In whole units. Nothing earns less than 0, so all bounds below that say the same. */
function readBound(instance: Instance, input: unknown): bigint {
  const { numerator, denominator } = readExact(input, '"othersAtMost"').dividedBy(
    scaledWeights(instance).unit,
  );
  return numerator < 0n ? -1n : numerator / denominator;
}

export function readExact(input: unknown, place: string): Rational {
  const text = asText(input, place);
  return at(place, () => Rational.parse(text));
}

function within(place: string, check: () => void): void {
  at(place, () => {
    try {
      check();
    } catch (error) {
      const isRejected = error instanceof Rejection || error instanceof ForeignReports;
      throw isRejected ? new Rejection(`${place}: ${error.message}`) : error;
    }
  });
}
