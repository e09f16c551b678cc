import { CONDITION_KEYS, type StatedConditions, conditionsEntry } from "../core/conditions.js";
import { asObject, asText, describe } from "../core/document.js";
import { InputError, at, isOutOfRoom } from "../core/errors.js";
import { Instance, type InstanceInput } from "../core/instance.js";
import {
  ForeignReports,
  type Profile,
  type Report,
  type SignalLimits,
  readLimits,
  readReports,
} from "../core/profile.js";
import { type Exact, Rational } from "../core/rational.js";
import { meetsRestrictions, restrict } from "../core/restricted.js";
import { revenueOf } from "../core/revenue.js";
import { scaledWeights } from "../core/weights.js";
import { Rejection, ensure } from "../core/rejection.js";
import { warnOfUnused } from "../core/option-keys.js";
import { type BestClaim, type BestVerdict, checkBest, readExact } from "./best.js";
import type { Proof } from "./rule.js";
import { checkProof } from "./rules.js";

export const CERTIFICATE_FORMAT = "dsp-certificate/1";

/** Claims that `reports` earn `revenue`, and that no profile within `limits` that meets `conditions` earns more than `upperBound`. */
export interface Certificate {
  readonly format: typeof CERTIFICATE_FORMAT;
  readonly revenue: Exact;
  readonly upperBound: Exact;
  readonly reports: readonly Report[];
  readonly limits: SignalLimits;
  /** Left out if there are none. */
  readonly conditions?: StatedConditions;
  readonly proof: Proof;
  /** Only if the best joint partitions were asked for. */
  readonly best?: BestClaim;
}

export type Verdict =
  | {
      readonly valid: true;
      /** "certified" when the revenue meets the bound, so that the reports are optimal, and any list of the best is proved. */
      readonly status: "certified" | "bounded";
      readonly revenue: Exact;
      readonly upperBound: Exact;
      readonly limits: SignalLimits;
      /** Left out if there are none. The bound says nothing of profiles that break them. */
      readonly conditions?: StatedConditions;
      /** Only if the certificate lists the best joint partitions. */
      readonly best?: BestVerdict;
    }
  | { readonly valid: false; readonly reason: string };

export interface VerifyOptions {
  /** Compute large tables in plain JavaScript too, and not in WebAssembly. Slower, with less to trust. */
  readonly plain?: boolean;
}

const KEYS = ["format", "revenue", "upperBound", "reports", "limits", "conditions", "proof", "best"];

/** Checks a certificate against an instance, with no solver. Throws an InputError if either is malformed. */
export function verify(instance: InstanceInput, certificate: unknown, options: VerifyOptions = {}): Verdict {
  warnOfUnused("verify", options, { plain: true });
  return verifyBy(checkProof, instance, certificate, options);
}

/** Like `verify`, but the proof is left to `prove`, which returns only if it holds. */
export function verifyBy(
  prove: typeof checkProof,
  instance: InstanceInput,
  certificate: unknown,
  options: VerifyOptions,
): Verdict {
  try {
    return check(Instance.from(instance), certificate, options, prove);
  } catch (error) {
    if (error instanceof Rejection) return { valid: false, reason: error.message };
    if (error instanceof ForeignReports)
      return { valid: false, reason: `the reports do not fit this instance: ${error.message}` };
    if (isOutOfRoom(error))
      throw new InputError("the proof is too large to be checked in the memory at hand");
    throw error;
  }
}

function check(
  instance: Instance,
  input: unknown,
  { plain }: VerifyOptions,
  prove: typeof checkProof,
): Verdict {
  const { format } = asObject(input, "the certificate");
  if (format !== CERTIFICATE_FORMAT) {
    const hint = format === undefined ? " (dsp solve writes one under --certificate)" : "";
    throw new InputError(
      `a certificate's "format" must be "${CERTIFICATE_FORMAT}", not ${describe(format)}${hint}`,
    );
  }
  const certificate = asObject(input, "the certificate", KEYS);
  const [revenue, upperBound] = ["revenue", "upperBound"].map((key) =>
    readExact(certificate[key], `"${key}"`),
  );
  const limits = readLimits(asObject(certificate.limits, '"limits"', ["maxSignals", "maxSpeakers"]));
  const stated = readStatedConditions(certificate.conditions);
  const profile = readReports(instance, certificate.reports);

  const requireAdmissible = (reports: Profile): void =>
    checkRestrictions(instance, limits, stated.conditions ?? {}, reports);
  requireAdmissible(profile);
  const earned = revenueOf(instance, profile);
  ensure(earned.equals(revenue), `the reports earn ${earned}, not the stated ${revenue}`);
  ensure(revenue.compare(upperBound) <= 0, "the revenue exceeds the upper bound");

  // Every revenue is a whole number of units, so the bound may be rounded down to one.
  const units = upperBound.dividedBy(scaledWeights(instance).unit);
  const bound = units.numerator / units.denominator;
  const restricted = restrict(instance, { ...limits, ...stated.conditions });
  const common = { problem: restricted.problem, limits: restricted.constraints, plain };
  prove({ ...common, bound }, certificate.proof);

  const isOptimal = revenue.equals(upperBound);
  const { isCertified, ...ranking } =
    certificate.best === undefined
      ? { isCertified: isOptimal }
      : checkBest(certificate.best, {
          instance,
          restricted,
          profile,
          isOptimal,
          requireAdmissible,
          prove: (claim, proof) => prove({ ...common, ...claim }, proof),
        });
  const status = isCertified ? "certified" : "bounded";
  return {
    valid: true,
    status,
    revenue: revenue.toString(),
    upperBound: upperBound.toString(),
    limits,
    ...stated,
    ...ranking,
  };
}

function readStatedConditions(input: unknown): { conditions?: StatedConditions } {
  if (input === undefined) return {};
  const conditions = asObject(input, '"conditions"', Object.keys(CONDITION_KEYS));
  // Options may give the share as a number or in per cent, but a certificate holds an exact number.
  if (conditions.minShare !== undefined)
    at('"minShare"', () => Rational.parse(asText(conditions.minShare, "it")));
  return conditionsEntry(conditions);
}

function checkRestrictions(
  instance: Instance,
  limits: SignalLimits,
  conditions: StatedConditions,
  profile: Profile,
): void {
  try {
    if (meetsRestrictions(instance, { ...limits, ...conditions }, profile)) return;
  } catch (error) {
    if (error instanceof InputError)
      throw new Rejection(`the conditions do not fit this instance: ${error.message}`);
    throw error;
  }
  const broken = Object.entries(conditions).find(
    ([kind, value]) => !meetsRestrictions(instance, { [kind]: value }, profile),
  );
  throw new Rejection(
    `the reports break the certificate's own ${broken ? `condition "${broken[0]}"` : "limits"}`,
  );
}
