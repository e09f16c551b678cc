// Which profiles of an instance count, by the names of its items and mediators. Options, certificates, batches
// and exports all hold this value. restricted.ts turns it into constraints on atoms.
import { asList, asText, describe } from "./document.js";
import { InputError, at } from "./errors.js";
import { LIMIT_KEYS, type OptionKeys } from "./option-keys.js";
import { type SignalLimits, readLimits } from "./profile.js";
import type { Exact } from "./rational.js";
import { parseShare } from "./share.js";

export type ItemPair = readonly [string, string];

export interface Conditions {
  /** Pairs of items that share a part of the joint partition. */
  readonly together?: readonly ItemPair[];
  /** Pairs of items that do not. */
  readonly apart?: readonly ItemPair[];
  /** Mediators each of whose signals is a run of consecutive blocks, as the instance lists them. */
  readonly ranges?: readonly string[];
  /** Mediators whose blocks the bidders know anyway. They report all, and count towards neither limit. */
  readonly public?: readonly string[];
  /** Every part of the joint partition has at least this probability, or 0: 0.05, "1/20" or "5%". */
  readonly minShare?: number | string;
}

/** The limits and the conditions in one value. */
export interface Restrictions extends SignalLimits, Conditions {}

/** As results hold them: the share is in lowest terms, and a condition that is not set has no key. */
export interface StatedConditions extends Conditions {
  readonly minShare?: Exact;
}

/** Options that set no condition. Some profile then always counts. */
export type NoConditions = { readonly [Kind in keyof Conditions]?: undefined };

export interface ItemCondition {
  readonly kind: "together" | "apart";
  readonly items: ItemPair;
}

/** A single condition, as a conflict lists it. */
export type GivenCondition =
  | ItemCondition
  | { readonly kind: "ranges" | "public"; readonly mediator: string }
  | { readonly kind: "minShare"; readonly share: Exact };

export const CONDITION_KEYS: OptionKeys<Conditions> = {
  together: true,
  apart: true,
  ranges: true,
  public: true,
  minShare: true,
};
export const RESTRICTION_KEYS: OptionKeys<Restrictions> = { ...LIMIT_KEYS, ...CONDITION_KEYS };

type Unread<Value> = { readonly [Key in keyof Value]?: unknown };

/** The conditions among `options`, with their shape validated. Only an instance can tell if the names exist. */
export function readConditions(options: Unread<Conditions>): StatedConditions {
  const entries = (kind: keyof Conditions): unknown[] =>
    options[kind] === undefined ? [] : Array.from(asList(options[kind], kind));
  const share = options.minShare === undefined ? "0" : readMinShare(options.minShare);
  return gatherConditions([
    ...(["together", "apart"] as const).flatMap((kind) =>
      entries(kind).map((pair, index) => ({
        kind,
        items: at(`${kind}, pair ${index + 1}`, () => readItemPair(pair)),
      })),
    ),
    ...(["ranges", "public"] as const).flatMap((kind) =>
      [...new Set(entries(kind))].map((name) => ({ kind, mediator: asText(name, `a mediator in ${kind}`) })),
    ),
    ...(share === "0" ? [] : [{ kind: "minShare" as const, share }]),
  ]);
}

/** The limits and the conditions among `options`, and no other key. */
export function readRestrictions(options: Unread<Restrictions>): SignalLimits & StatedConditions {
  return { ...readLimits(options), ...readConditions(options) };
}

export function readMinShare(input: unknown): Exact {
  const share = parseShare(input);
  if (share) return share.toString();
  throw new InputError(`minShare must be a share from 0 to 1, such as 0.05 or "5%", not ${describe(input)}`);
}

export function readItemPair(input: unknown): ItemPair {
  const names = asList(input, "a pair");
  if (names.length !== 2) throw new InputError(`a pair holds two items, not ${names.length}`);
  return [asText(names[0], "an item's name"), asText(names[1], "an item's name")];
}

export function listConditions(conditions: StatedConditions): GivenCondition[] {
  const { minShare: share } = conditions;
  return [
    ...(["together", "apart"] as const).flatMap((kind) =>
      (conditions[kind] ?? []).map((items) => ({ kind, items })),
    ),
    ...(["ranges", "public"] as const).flatMap((kind) =>
      (conditions[kind] ?? []).map((mediator) => ({ kind, mediator })),
    ),
    ...(share === undefined ? [] : [{ kind: "minShare" as const, share }]),
  ];
}

export function gatherConditions(list: readonly GivenCondition[]): StatedConditions {
  const gathered: {
    together?: ItemPair[];
    apart?: ItemPair[];
    ranges?: string[];
    public?: string[];
    minShare?: Exact;
  } = {};
  for (const condition of list) {
    if ("items" in condition) (gathered[condition.kind] ??= []).push(condition.items);
    else if ("mediator" in condition) (gathered[condition.kind] ??= []).push(condition.mediator);
    else gathered.minShare = condition.share;
  }
  return gathered;
}

/** For a document that leaves the key out when there is no condition, and so reads as it did before there were any. */
export function conditionsEntry(options: Unread<Conditions>): { conditions?: StatedConditions } {
  const conditions = readConditions(options);
  return Object.keys(conditions).length > 0 ? { conditions } : {};
}
