import type { ItemPair } from "../core/conditions.js";
import type { Instance } from "../core/instance.js";
import { type SignalLimits, readLimits } from "../core/profile.js";
import { type Pair, constraintsOnItems } from "../core/restricted.js";

export type { Pair };

/** Two elements must share a part of the joint partition, or must not. */
export interface Condition {
  kind: "together" | "apart";
  pair: Pair;
}

/** Can the mediators, within the limits, keep these pairs of items together and those apart? */
export interface MergeQuestion extends SignalLimits {
  readonly together?: readonly ItemPair[];
  readonly apart?: readonly ItemPair[];
}

/** Validates a question about named items. The conditions keep their order, those of `together` first. */
export function readQuestion(
  instance: Instance,
  question: MergeQuestion,
): { conditions: Condition[]; limits: SignalLimits } {
  const pairs = constraintsOnItems(instance, question);
  const conditions = (["together", "apart"] as const).flatMap((kind) =>
    (pairs[kind] ?? []).map((pair) => ({ kind, pair })),
  );
  return { conditions, limits: readLimits(question) };
}
