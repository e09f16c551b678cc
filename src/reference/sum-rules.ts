import { must } from "./faults.js";
import type { JsonObject } from "./json.js";
import { bigSum, largest, least, range } from "./lists.js";
import type { Reduced } from "./reduced.js";
import { having, listOf, whole } from "./shapes.js";

const WHOLE_SHARE = 65536n;

/** The rule `ceiling`. */
export function ceilingBound({ atoms, weights }: Reduced): bigint {
  const highestBut = (leftOut: number, atom: number): bigint =>
    largest(weights.map((row, bidder) => (bidder === leftOut ? 0n : row[atom])));
  return least(weights.map((_, leftOut) => bigSum(atoms.map((atom) => highestBut(leftOut, atom)))));
}

/** The key `shares` of the rules `mixed` and `groups`. */
export function readShares({ weights }: Reduced, proof: JsonObject): number[] {
  const { shares } = having({ shares: listOf(whole) })(proof, "proof");
  must(2 * shares.length === weights.length * (weights.length - 1), "each pair of bidders needs one share");
  must(
    shares.every((share) => share <= WHOLE_SHARE),
    "a share is above 65536",
  );
  return shares;
}

/** The rule `mixed`. */
export function mixedBound(reduced: Reduced, proof: JsonObject): bigint {
  const { atoms, weights } = reduced;
  const shares = readShares(reduced, proof).map(BigInt);
  const pairs = weights.flatMap((_, b) => range(b).map((a) => [weights[a], weights[b]]));
  const blends = (atom: number): bigint[] =>
    pairs.map(([a, b], pair) => shares[pair] * a[atom] + (WHOLE_SHARE - shares[pair]) * b[atom]);
  return bigSum(atoms.map((atom) => largest([0n, ...blends(atom)]))) / WHOLE_SHARE;
}
