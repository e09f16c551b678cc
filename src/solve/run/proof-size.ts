// Whatever a run proves, the reader of certificates must take. So no proof may outgrow the limits on a file.
import { SIZE_LIMITS } from "../../core/size-limits.js";

export class ProofTooLarge extends Error {}

/** As JSON. */
export interface ProofSize {
  bytes: number;
  entries: number;
  containers: number;
  depth: number;
}

/** The rest of a file is left for the reports. */
const SHARE = 0.8;

export const MAX_PROOF_SIZE: Readonly<ProofSize> = {
  bytes: SHARE * SIZE_LIMITS.fileBytes,
  entries: SHARE * SIZE_LIMITS.jsonEntries,
  containers: SHARE * SIZE_LIMITS.jsonContainers,
  depth: SIZE_LIMITS.nesting - 1,
};

/** A checked proof never changes, and most of it is part of the next. */
const sizes = new WeakMap<object, ProofSize>();

export function requireReadable(proof: object, limit: Readonly<ProofSize> = MAX_PROOF_SIZE): void {
  const size = sizeOf(proof);
  if ((Object.keys(limit) as (keyof ProofSize)[]).some((key) => size[key] > limit[key]))
    throw new ProofTooLarge("its proof has grown too large for a certificate");
}

export function sizeOf(container: object): ProofSize {
  const known = sizes.get(container);
  if (known) return known;
  const size = { bytes: 2, entries: 0, containers: 1, depth: 1 };
  const isList = Array.isArray(container);
  if (!isList) for (const key of Object.keys(container)) size.bytes += key.length + 3;
  for (const value of isList ? container : Object.values(container)) {
    size.entries++;
    if (typeof value !== "object" || value === null) size.bytes += 1 + lengthOf(value);
    else {
      const inner = sizeOf(value);
      size.bytes += 1 + inner.bytes;
      size.entries += inner.entries;
      size.containers += inner.containers;
      size.depth = Math.max(size.depth, 1 + inner.depth);
    }
  }
  if (!isList || container.length > 100) sizes.set(container, size);
  return size;
}

function lengthOf(value: unknown): number {
  if (!Number.isSafeInteger(value)) return String(value).length + 2;
  let length = (value as number) < 0 ? 2 : 1;
  for (let rest = Math.abs(value as number); rest >= 10; rest /= 10) length++;
  return length;
}
