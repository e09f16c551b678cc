import type { Assumption } from "../core/assumptions.js";
import type { Constraints } from "../core/constraints.js";
import { asText } from "../core/document.js";
import { InputError, quote } from "../core/errors.js";
import { type Labels, canonical } from "../core/partition.js";
import type { Problem } from "../core/problem.js";
import { SIZE_LIMITS } from "../core/size-limits.js";

/** A proof is plain JSON. `rule` names the argument, and the other keys belong to that rule. */
export interface Proof {
  readonly rule: string;
  readonly [key: string]: unknown;
}

/** No profile of `problem` within `limits` earns more than `bound` units. */
export interface Claim {
  readonly problem: Problem;
  readonly limits: Constraints;
  /**
   * The claim is only about profiles that meet these. A rule that ignores them proves more than it must. Of several
   * optima, it need only cover those whose speakers have the lowest numbers: see "Pieces" in docs/proofs.md.
   */
  readonly assumptions?: readonly Assumption[];
  /** Joint partitions that the claim is not about, compared on the atoms with weight. A rule may ignore them too. */
  readonly listed?: readonly Labels[];
  readonly bound: bigint;
  /** Check it without WebAssembly. */
  readonly plain?: boolean;
}

const knownKeys = new WeakMap<readonly Labels[], { count: number; readonly keys: Set<string> }>();

/** Whether the claim leaves this joint partition out. Its list may grow between two calls, but not otherwise change. */
export function isListed({ problem, listed }: Pick<Claim, "problem" | "listed">, joint: Labels): boolean {
  if (!listed?.length) return false;
  const known = knownKeys.get(listed) ?? { count: 0, keys: new Set() };
  knownKeys.set(listed, known);
  for (; known.count < listed.length; known.count++)
    known.keys.add(weightedKey(problem, listed[known.count]));
  return known.keys.has(weightedKey(problem, joint));
}

/** A joint partition on the atoms with weight alone, as text. Two that are equal there count as one. */
export function weightedKey({ weights }: Problem, joint: Labels): string {
  return canonical(joint.filter((_, atom) => weights[atom].some((weight) => weight > 0n))).join();
}

/** Returns if the proof establishes the claim. Throws a Rejection if not, and an InputError if it is malformed. */
export type Rule = (claim: Claim, proof: Readonly<Record<string, unknown>>) => void;

/** Proofs write an integer as a JSON number when it is short, and as a string of digits otherwise. */
export function asInteger(value: unknown, place: string): bigint {
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  const text = asText(value, place);
  if (!/^-?\d+$/.test(text) || text.length > 4 * SIZE_LIMITS.scaleDigits) {
    throw new InputError(`${place} must be an integer, not ${quote(text)}`);
  }
  return BigInt(text);
}

export function writeInteger(value: bigint): number | string {
  return value < 10n ** 14n && value > -(10n ** 14n) ? Number(value) : value.toString();
}
