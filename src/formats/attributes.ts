// An imported item is named by its attribute values. This file makes such names, and takes them apart.
import type { Instance } from "../core/instance.js";
import { type Labels, canonical, samePartition } from "../core/partition.js";

export const JOINER = " / ";

type Combination = readonly string[];

/** The name of an item whose plain name would be another's too. */
export function quotedName(values: Combination): string {
  return values.map((value) => JSON.stringify(value)).join(JOINER);
}

/** Whether a name fails to show where its values end, as when the joiner is part of one. */
export function hidesValues(name: string, values: Combination): boolean {
  return values.length > 1 && name.split(JOINER).some((piece, position) => piece !== values[position]);
}

const cache = new WeakMap<Instance, readonly Combination[]>();

function combinationsOf(instance: Instance): readonly Combination[] {
  let combinations = cache.get(instance);
  if (!combinations) {
    const recorded = new Map<string, Combination>();
    for (const values of instance.source?.combinations ?? [])
      recorded.set(values.join(JOINER), values).set(quotedName(values), values);
    combinations = instance.items.map((item) => recorded.get(item) ?? item.split(JOINER));
    cache.set(instance, combinations);
  }
  return combinations;
}

/** The attribute value that names each block of a mediator, unless the items' names are all that there is. */
export function attributeValues(instance: Instance, blocks: Labels): string[] | undefined {
  const { mediators, source } = instance;
  if (source?.columns?.attributes?.length === 1) return undefined;
  const combinations = combinationsOf(instance);
  const width = combinations[0].length;
  if (width < 2 || combinations.some(({ length }) => length !== width)) return undefined;
  // Two attributes may sort the items alike, so the mediator's own position is tried first.
  const own = width === mediators.length ? mediators.findIndex((other) => other.blocks === blocks) : -1;
  for (const position of [...(own < 0 ? [] : [own]), ...combinations[0].keys()]) {
    const values = combinations.map((combination) => combination[position]);
    if (samePartition(canonical(values), blocks)) return [...new Set(values)];
  }
  return undefined;
}
