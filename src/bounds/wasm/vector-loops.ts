// The loops of ../kernels.ts, four subsets at a time. This is AssemblyScript, and the build compiles
// it to WebAssembly. Tables are given by address, and the four lanes of a vector differ in the two lowest blocks.

const BELOW_ANY_BID: i32 = -(1 << 30);
/** Bytes for each bidder in `fillPrices`: its bids on the 8 subsets of the three lowest blocks. */
const LOW_BYTES: usize = 32;

function at(table: usize, index: i32): usize {
  return table + ((index as usize) << 2);
}

export function add(first: usize, second: usize, out: usize, length: i32): void {
  for (let index = 0; index < length; index += 4) {
    v128.store(at(out, index), i32x4.add(v128.load(at(first, index)), v128.load(at(second, index))));
  }
}

/** `places` lists an atom and then its block, `size` times. Rows of weights and of bids are `width` long. */
export function gatherBids(
  weights: usize,
  width: i32,
  places: usize,
  size: i32,
  blockCount: i32,
  bids: usize,
): void {
  for (let index = 0; index < blockCount * width; index += 4) v128.store(at(bids, index), i32x4.splat(0));
  for (let index = 0; index < 2 * size; index += 2) {
    const row = at(bids, load<i32>(at(places, index), 4) * width);
    add(at(weights, load<i32>(at(places, index)) * width), row, row, width);
  }
}

/** Needs at least three blocks, and `9 * bidderCount` integers of room at `low`. */
export function fillPrices(
  bids: usize,
  width: i32,
  blockCount: i32,
  bidderCount: i32,
  low: usize,
  table: usize,
): void {
  const high = low + LOW_BYTES * bidderCount;
  for (let bidder = 0; bidder < bidderCount; bidder++) {
    const first = load<i32>(at(bids, bidder));
    const second = load<i32>(at(bids, width + bidder));
    const without = i32x4(0, first, second, first + second);
    const third = v128.load32_splat(at(bids, 2 * width + bidder));
    v128.store(low + LOW_BYTES * bidder, without);
    v128.store(low + LOW_BYTES * bidder, i32x4.add(without, third), 16);
    store<i32>(at(high, bidder), 0);
  }
  // The high blocks run through a Gray code, so that one of them comes or goes at each turn.
  let changed = bids;
  let sign = 0;
  for (let turn = 1, subset = 0; ; turn++) {
    let firstWithout = i32x4.splat(BELOW_ANY_BID);
    let secondWithout = firstWithout;
    let firstWith = firstWithout;
    let secondWith = firstWithout;
    for (let bidder = 0; bidder < bidderCount; bidder++) {
      const sum = load<i32>(at(high, bidder)) + sign * load<i32>(at(changed, bidder));
      store<i32>(at(high, bidder), sum);
      const sums = i32x4.splat(sum);
      const bidWithout = i32x4.add(sums, v128.load(low + LOW_BYTES * bidder));
      const bidWith = i32x4.add(sums, v128.load(low + LOW_BYTES * bidder, 16));
      secondWithout = i32x4.max_s(secondWithout, i32x4.min_s(firstWithout, bidWithout));
      firstWithout = i32x4.max_s(firstWithout, bidWithout);
      secondWith = i32x4.max_s(secondWith, i32x4.min_s(firstWith, bidWith));
      firstWith = i32x4.max_s(firstWith, bidWith);
    }
    v128.store(at(table, subset), secondWithout);
    v128.store(at(table, subset), secondWith, 16);
    const block = 3 + ctz(turn);
    if (block >= blockCount) return;
    subset ^= 1 << block;
    sign = subset & (1 << block) ? 1 : -1;
    changed = at(bids, block * width);
  }
}

/** Raises `out[part | others]` to `earns + rest[others]`, for all sets of others in `within` below the part's top. */
function tryPart(part: i32, earns: i32, within: i32, rest: usize, out: usize): void {
  const lowBlocks = i32x4.splat(part & 3);
  const fits = i32x4.eq(v128.and(i32x4(0, 1, 2, 3), lowBlocks), lowBlocks);
  // A lane reads the lane that lacks the part's low blocks. One that does not hold them reads 0, and loses.
  const sources = v128.or(
    v128.xor(
      i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
      i8x16.splat(((part & 3) << 2) as i8),
    ),
    v128.not(fits),
  );
  const gains = v128.bitselect(i32x4.splat(earns), i32x4.splat(BELOW_ANY_BID), fits);
  const lower = within & ~part & ~3 & (-1 >>> clz(part));
  const target = at(out, part & ~3);
  for (let others = lower; ; others = (others - 1) & lower) {
    const offer = i32x4.add(i8x16.swizzle(v128.load(at(rest, others)), sources), gains);
    v128.store(at(target, others), i32x4.max_s(v128.load(at(target, others)), offer));
    if (others == 0) return;
  }
}

/** The best partition of every subset of `within`, which holds the two lowest blocks. */
export function bestPartitions(table: usize, within: i32, best: usize): void {
  for (let index = 0; index <= within; index += 4) v128.store(at(best, index), i32x4.splat(BELOW_ANY_BID));
  store<i32>(best, 0);
  const upper = within & ~3;
  for (let high = 0; ; high = (high - upper) & upper) {
    const earns = v128.load(at(table, high));
    // Only a part that beats its own best split is tried. Trying one may beat the next in its vector.
    for (let done = 0; ;) {
      const lanes = i32x4.bitmask(i32x4.gt_s(earns, v128.load(at(best, high)))) & ~done;
      if (lanes == 0) break;
      const part = high + ctz(lanes);
      tryPart(part, load<i32>(at(table, part)), within, best, best);
      done |= lanes & -lanes;
    }
    if (high == upper) return;
  }
}

/** Allows one part more than `rest` does, on every subset of `within`, which holds the two lowest blocks. */
export function addPart(table: usize, rest: usize, within: i32, out: usize): void {
  memory.copy(out, rest, at(0, within + 1));
  for (let part = 1; part != 0; part = (part - within) & within) {
    tryPart(part, load<i32>(at(table, part)), within, rest, out);
  }
}

/** The best choice of the part that holds block `top`, with `rest` valuing what it leaves of `within`. */
export function bestTopPart(table: usize, rest: usize, top: i32, within: i32): i32 {
  const upper = within & ~3;
  let best = i32x4.splat(BELOW_ANY_BID);
  for (let left = upper; ; left = (left - 1) & upper) {
    const parts = v128.load(at(table, top | (upper ^ left)));
    best = i32x4.max_s(best, i32x4.add(i32x4.shuffle(parts, parts, 3, 2, 1, 0), v128.load(at(rest, left))));
    if (left == 0) break;
  }
  return max(
    max(i32x4.extract_lane(best, 0), i32x4.extract_lane(best, 1)),
    max(i32x4.extract_lane(best, 2), i32x4.extract_lane(best, 3)),
  );
}

// The loops of ../central/table-memory.ts, on unsigned 16-bit entries, eight at a time. Places count entries.

function entry(place: i32): usize {
  return (place as usize) << 1;
}

export function copyWithGain(target: i32, source: i32, length: i32, gain: i32): void {
  const gains = i16x8.splat(gain as i16);
  for (let index = 0; index < length; index += 8)
    v128.store(entry(target + index), i16x8.add(v128.load(entry(source + index)), gains));
}

export function raiseWithBundle(target: i32, source: i32, length: i32, bundle: i32, gain: i32): void {
  const lowAtoms = i16x8.splat((bundle & 7) as i16);
  const fits = i16x8.eq(v128.and(i16x8(0, 1, 2, 3, 4, 5, 6, 7), lowAtoms), lowAtoms);
  // A lane reads the lane that lacks the bundle's low atoms. One that does not hold them is offered 0.
  const sources = v128.or(
    v128.xor(
      i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
      i8x16.splat(((bundle & 7) << 1) as i8),
    ),
    v128.not(fits),
  );
  const gains = v128.and(i16x8.splat(gain as i16), fits);
  const free = entry((length - 1) & ~bundle & ~7);
  const to = entry(target + (bundle & ~7));
  const from = entry(source);
  for (let others: usize = 0; ; others = (others - free) & free) {
    const offer = i16x8.add(i8x16.swizzle(v128.load(from + others), sources), gains);
    v128.store(to + others, i16x8.max_u(v128.load(to + others), offer));
    if (others == free) return;
  }
}
