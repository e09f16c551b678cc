import { range } from "./lists.js";

export type Pair = [number, number];

/** The pairs of bidders of which no third bidder covers either. `check` first sees how many can be in one. */
export function uncoveredPairs(
  bidderCount: number,
  covers: (a: number, b: number) => boolean,
  check?: (contenderCount: number) => void,
): Pair[] {
  const bidders = range(bidderCount);
  /** Two of them rule a bidder out, so no more are kept. */
  const coverers = bidders.map((b) => bidders.filter((a) => covers(a, b)).slice(0, 2));
  const contenders = bidders.filter((bidder) => coverers[bidder].length < 2);
  check?.(contenders.length);
  const isNeeded = (a: number, b: number): boolean =>
    coverers[a].every((other) => other === b) && coverers[b].every((other) => other === a);
  return contenders.flatMap((a) =>
    contenders.filter((b) => a < b && isNeeded(a, b)).map((b): Pair => [a, b]),
  );
}
