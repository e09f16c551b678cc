// What a scheme of mixed signalling earns, and what blends prove, from the definitions alone.
// Nothing here knows how either was found.
import { Rational, lcm, sumOf } from "../../core/rational.js";
import { secondPrice, topPair } from "../../core/revenue.js";
import type { Weights } from "../../core/weights.js";

/** For some items, the probability that this signal is sent when the item is drawn. */
export type Signal = readonly { readonly item: number; readonly share: Rational }[];

/** A weighted mean of two bids, in which the first bidder has `share`. */
export interface Blend {
  readonly first: number;
  readonly second: number;
  readonly share: Rational;
}

function demand(condition: boolean, fault: string): void {
  if (!condition) throw new Error(`the check of mixed signalling failed: ${fault}`);
}

/** What each signal earns, in units of weight. Throws unless every item's shares are probabilities. */
export function schemeRevenues(weights: Weights, scheme: readonly Signal[]): Rational[] {
  const sent = weights.map(() => Rational.ZERO);
  for (const { item, share } of scheme.flat()) {
    demand(share.numerator >= 0n, "a share is negative");
    sent[item] = sent[item].plus(share);
  }
  demand(
    sent.every((total) => total.equals(Rational.ONE)),
    "an item's shares do not add up to 1",
  );
  return scheme.map((signal) => {
    const scale = signal.reduce((common, { share }) => lcm(common, share.denominator), 1n);
    const bids = weights[0].map((_, bidder) =>
      signal.reduce(
        (bid, { item, share }) =>
          bid + weights[item][bidder] * (share.numerator * (scale / share.denominator)),
        0n,
      ),
    );
    return Rational.of(secondPrice(bids), scale);
  });
}

/**
 * No scheme earns more than this. A signal earns the smaller bid of some pair, so at most the pair's blend.
 * That is a sum over the shares of items, and so an item adds at most its largest blend in all.
 */
export function blendBound(weights: Weights, blends: readonly Blend[]): Rational {
  let pairs = 0;
  for (let second = 0; second < weights[0].length; second++) {
    for (let first = 0; first < second; first++) {
      const blend = blends[pairs++];
      demand(blend?.first === first && blend.second === second, "a pair of bidders has no blend");
      const { numerator, denominator } = blend.share;
      demand(numerator >= 0n && numerator <= denominator, "a blend is not a mean");
    }
  }
  const sumOver = new Map<bigint, bigint>();
  for (const row of weights) {
    let [top, bottom] = [0n, 1n];
    const [leader] = topPair(row);
    for (const { first, second, share } of blends) {
      // A mean without the highest weight is at most the second highest, and a mean of those two is at least that.
      if (first !== leader && second !== leader) continue;
      const mean = share.numerator * row[first] + (share.denominator - share.numerator) * row[second];
      if (mean * bottom > top * share.denominator) [top, bottom] = [mean, share.denominator];
    }
    sumOver.set(bottom, (sumOver.get(bottom) ?? 0n) + top);
  }
  return sumOf(Array.from(sumOver, ([bottom, top]) => Rational.of(top, bottom)));
}
