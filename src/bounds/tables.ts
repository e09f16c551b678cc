// Tables over the subsets of a mediator's blocks. A subset is a bit mask, and indexes the table.

export const MAX_TABLE_BLOCKS = 20;

export const BELOW_ANY_BID = -(2 ** 30);

/** About what the best partition of so many blocks costs, in steps of a few nanoseconds. */
export function tableWork(blockCount: number, bidderCount: number): number {
  return 200 + (2 ** blockCount * (bidderCount + 12)) / 28;
}

export function countBits(mask: number): number {
  const pairs = mask - ((mask >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The best choice of the part that holds the lowest block of `mask`, with `rest` valuing what is left. */
function bestFirstPart(table: Int32Array, rest: Int32Array, mask: number): number {
  const others = mask & (mask - 1);
  let best = table[mask];
  for (let left = others; left !== 0; left = (left - 1) & others) {
    const value = (table[mask ^ left] + rest[left]) | 0;
    if (value > best) best = value;
  }
  return best;
}

/** Allows one part more than `rest` does, on every subset of `within`. */
function addPart(table: Int32Array, rest: Int32Array, within: number, out: Int32Array): Int32Array {
  for (let mask = within & -within; mask !== 0; mask = (mask - within) & within) {
    out[mask] = bestFirstPart(table, rest, mask);
  }
  return out;
}

/**
 * The best partition of every subset of `within`, in any number of parts. Subsets come in increasing order,
 * and each that beats its own best split is tried as the highest part of all its supersets. Most do not.
 */
function bestPartitions(table: Int32Array, within: number, best: Int32Array): Int32Array {
  best.fill(BELOW_ANY_BID, 1, within + 1)[0] = 0;
  for (let part = within & -within; part !== 0; part = (part - within) & within) {
    const earns = table[part];
    if (earns <= best[part]) continue;
    best[part] = earns;
    const lower = within & ~part & (-1 >>> Math.clz32(part));
    for (let rest = lower; rest !== 0; rest = (rest - 1) & lower) {
      const lead = (best[part | rest] - earns - best[rest]) | 0;
      best[part | rest] -= lead & (lead >> 31);
    }
  }
  return best;
}

/**
 * For the non-empty subsets of `within`, the best partition into at most `parts` parts is bounded by
 * `layers[min(parts, layers.length) - 1]`, for `parts` from 1 to `maxParts`.
 */
export function partitionLayers(table: Int32Array, within: number, maxParts: number): Int32Array[] {
  if (maxParts >= countBits(within)) return [bestPartitions(table, within, new Int32Array(table.length))];
  const layers = [table];
  while (layers.length < maxParts) {
    layers.push(addPart(table, layers[layers.length - 1], within, new Int32Array(table.length)));
  }
  return layers;
}

/** The largest sum of `table` over the partitions of `all` into at most `maxParts` parts. */
export function bestPartition(table: Int32Array, all: number, maxParts: number): number {
  if (maxParts === 1) return table[all];
  const layers = partitionLayers(table, all & (all - 1), maxParts - 1);
  return bestFirstPart(table, layers[layers.length - 1], all);
}

/** `bestPartition` for a table of exact values. */
export function exactPartition(
  table: readonly bigint[],
  all: number,
  maxParts: number,
): { value: bigint; parts: number[] } {
  const known = new Map<number, { value: bigint; parts: number[] }>();
  const best = (mask: number, partsLeft: number): { value: bigint; parts: number[] } => {
    const allowed = Math.min(partsLeft, countBits(mask));
    const key = mask * 32 + allowed;
    let found = known.get(key);
    if (found) return found;
    found = { value: table[mask], parts: [mask] };
    const others = mask & (mask - 1);
    for (let left = others; left !== 0 && allowed > 1; left = (left - 1) & others) {
      const rest = best(left, allowed - 1);
      const value = table[mask ^ left] + rest.value;
      if (value > found.value) found = { value, parts: [mask ^ left, ...rest.parts] };
    }
    known.set(key, found);
    return found;
  };
  return best(all, maxParts);
}
