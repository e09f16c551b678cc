// A small problem's weights, rounded up so that any revenue fits 16 bits, with the atoms in a chosen order.
import type { Problem } from "../../core/problem.js";
import { topPair } from "../../core/revenue.js";
import { ceilingBy } from "../../core/division.js";

/** Sets of atoms are two words of 32 bits. */
export const MAX_ATOMS = 64;
/** Rounding up adds less than 1 for each atom. */
const SHORT_TOTAL = 2 ** 16 - 1 - MAX_ATOMS;

export class ShortWeights {
  readonly atomCount: number;
  readonly bidderCount: number;
  readonly divisor: bigint;
  /** At `atom * bidderCount + bidder`. */
  readonly bids: Int32Array;
  /** By atom, a bidder with the largest weight, that weight, and the second largest. */
  readonly leaders: Int32Array;
  readonly tops: Int32Array;
  readonly seconds: Int32Array;

  /** Needs two bidders. */
  constructor({ weights, bidderCount }: Pick<Problem, "weights" | "bidderCount">) {
    const pairs = weights.map(topPair);
    const total = weights.reduce((sum, row, atom) => sum + row[pairs[atom][0]], 0n);
    this.atomCount = weights.length;
    this.bidderCount = bidderCount;
    this.divisor = total === 0n ? 1n : ceilingBy(BigInt(SHORT_TOTAL))(total);
    const divideUp = ceilingBy(this.divisor);
    this.bids = Int32Array.from(weights.flat(), (weight) => Number(divideUp(weight)));
    this.leaders = Int32Array.from(pairs, ([leader]) => leader);
    this.tops = Int32Array.from(pairs, ([leader], atom) => this.bids[atom * bidderCount + leader]);
    this.seconds = Int32Array.from(pairs, ([, second], atom) => this.bids[atom * bidderCount + second]);
  }
}

/** The second largest entry of one row plus `sign` times another. It avoids branches, which would be mispredicted. */
export function secondBid(
  rows: Int32Array,
  start: number,
  others: Int32Array,
  otherStart: number,
  sign: number,
  length: number,
): number {
  let first = 0;
  let second = 0;
  for (let bidder = 0; bidder < length; bidder++) {
    const lead = (first - rows[start + bidder] - Math.imul(sign, others[otherStart + bidder])) | 0;
    const rise = lead & (lead >> 31);
    const short = (second - first + lead - rise) | 0;
    first = (first - rise) | 0;
    second = (second - (short & (short >> 31))) | 0;
  }
  return second;
}
