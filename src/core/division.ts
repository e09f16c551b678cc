import { bitLength } from "./gcd.js";

const LEADING_BITS = 128;

/**
 * Divides by a positive `bottom`, and rounds up. A full division of two long numbers is slow even when the
 * quotient is short, so it is made only where their leading bits leave the answer open.
 */
export function ceilingBy(bottom: bigint): (top: bigint) => bigint {
  const shift = BigInt(Math.max(0, bitLength(bottom) - LEADING_BITS));
  const leading = bottom >> shift;
  return (top) => {
    if (shift > 0n && top !== 0n) {
      // |top| / bottom lies strictly between head / (leading + 1) and (head + 1) / leading.
      const head = (top < 0n ? -top : top) >> shift;
      const floor = head / (leading + 1n);
      if (floor === (head + 1n) / leading) return top > 0n ? floor + 1n : -floor;
    }
    return top > 0n ? (top + bottom - 1n) / bottom : top / bottom;
  };
}
