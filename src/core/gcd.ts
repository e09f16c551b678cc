// The greatest common divisor. Euclid's steps take quadratic time, which is minutes on the longest numbers
// that a certificate may hold. But the first half of his steps depends only on the leading half of the digits,
// so those steps are found on shorter numbers and applied at once, as a matrix: on doubles (Lehmer's method),
// and for long numbers by recursion (the half-gcd). Whatever the matrix, its determinant is 1 or -1, so it
// keeps the gcd: only the speed rests on the leading digits being a good guide.

/** A number, and the multiples of the two starting numbers that add up to it. */
type Combination = readonly [value: bigint, ofFirst: bigint, ofSecond: bigint];
type Matrix = readonly [bigint, bigint, bigint, bigint];

const DOUBLE_BITS = 52;
const EXACT_DOUBLES = 1n << 53n;
const LONG = 1n << 4096n;
/** On fewer leading bits than this, Lehmer's steps are faster than a recursion. */
const FEWEST_LEADING_BITS = 256;

export function gcd(a: bigint, b: bigint): bigint {
  if (a < 0n) a = -a;
  if (b < 0n) b = -b;
  while (b !== 0n) {
    if (a < EXACT_DOUBLES && b < EXACT_DOUBLES) return BigInt(gcdOfDoubles(Number(a), Number(b)));
    const rest = a % b;
    a = b;
    b = rest;
    if (b > LONG) [[a], [b]] = halve(a, b);
    else if (b > EXACT_DOUBLES) [a, b] = shorten(a, b);
  }
  return a;
}

function gcdOfDoubles(a: number, b: number): number {
  while (b !== 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

/** The number of binary digits of |value|, rounded up to a multiple of four. */
export function bitLength(value: bigint): number {
  return (value < 0n ? -value : value).toString(16).length * 4;
}

/** The exact number of binary digits of a value that has at most `most`. It reads only the leading ones. */
function bitsUpTo(value: bigint, most: number): number {
  for (let shift = most - 32; ; shift -= 32) {
    const leading = Number(value >> BigInt(Math.max(0, shift)));
    if (leading > 0 || shift <= 0) return Math.max(0, shift) + 32 - Math.clz32(leading);
  }
}

/** The steps from `first` ≥ `second` that their leading bits show, or undefined if those show none. */
function leadingSteps(first: bigint, second: bigint, bits: number): Matrix | undefined {
  const shift = BigInt(Math.max(0, bits - DOUBLE_BITS));
  let [a, b] = [Number(first >> shift), Number(second >> shift)];
  let [p, q, r, s] = [1, 0, 0, 1];
  while (b > 2 ** (DOUBLE_BITS / 2)) {
    const quotient = Math.floor(a / b);
    const rest = a - quotient * b;
    const nextR = p - quotient * r;
    const nextS = q - quotient * s;
    // Past this, the bits that were cut off would outweigh the remainder.
    if (rest < 2 * Math.abs(nextS)) break;
    a = b;
    b = rest;
    p = r;
    q = s;
    r = nextR;
    s = nextS;
  }
  return q === 0 ? undefined : [BigInt(p), BigInt(q), BigInt(r), BigInt(s)];
}

/** Lehmer's steps from `a` ≥ `b`, for as long as they apply. */
function shorten(a: bigint, b: bigint): [bigint, bigint] {
  for (let bits = bitLength(a); b > EXACT_DOUBLES && a >= b;) {
    const steps = leadingSteps(a, b, (bits = bitsUpTo(a, bits)));
    if (!steps) break;
    const next = steps[0] * a + steps[1] * b;
    b = steps[2] * a + steps[3] * b;
    a = next;
  }
  return [a, b];
}

/** Takes Euclid's steps from `first` ≥ `second` until the smaller number is about half as long as `first`. */
function halve(first: bigint, second: bigint): [Combination, Combination] {
  let bits = bitLength(first);
  const half = bits / 2;
  const goal = 1n << BigInt(half);
  let a: Combination = [first, 1n, 0n];
  let b: Combination = [second, 0n, 1n];
  while (b[0] > goal) {
    bits = a[0] >> BigInt(bits) > 0n ? bitLength(a[0]) : bitsUpTo(a[0], bits);
    const leading = Math.min(2 * (bits - half), half);
    let steps: Matrix | undefined;
    if (leading >= FEWEST_LEADING_BITS) {
      const shift = BigInt(bits - leading);
      const [[, p, q], [, r, s]] = halve(a[0] >> shift, b[0] >> shift);
      steps = [p, q, r, s];
    } else if (leading > DOUBLE_BITS) steps = leadingSteps(a[0], b[0], bits);
    if (steps) {
      [a, b] = [combine(steps[0], a, steps[1], b), combine(steps[2], a, steps[3], b)];
      if (a[0] < b[0]) [a, b] = [b, a];
      if (b[0] <= goal || leading < FEWEST_LEADING_BITS) continue;
    }
    const quotient: bigint = a[0] / b[0];
    [a, b] = [b, [a[0] - quotient * b[0], a[1] - quotient * b[1], a[2] - quotient * b[2]]];
  }
  return [a, b];
}

/** p·a + q·b, or its negative if that is the positive one. */
function combine(p: bigint, a: Combination, q: bigint, b: Combination): Combination {
  const value = p * a[0] + q * b[0];
  if (value < 0n) return combine(-p, a, -q, b);
  return [value, p * a[1] + q * b[1], p * a[2] + q * b[2]];
}
