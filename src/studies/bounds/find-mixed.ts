// The linear program of mixed signalling, by an exact simplex method. There is a signal for each pair of
// bidders. An item's row says that all of it is sold. A pair earns its second bidder's bid, less what
// the first falls short of it, and its row defines that shortfall. Minus that row's price is the pair's blend.
import type { Deadline } from "../../core/deadline.js";
import { Rational, bitLength, gcd } from "../../core/rational.js";
import type { Weights } from "../../core/weights.js";
import { largestFirst } from "../approx/top-bids.js";
import type { Blend, Signal } from "./check-mixed.js";
import { type Column, NetworkBasis } from "./network-basis.js";

/** Far above the error of a blend of weights that are scaled to at most 1. Closer calls are made exactly. */
const ROUNDING = 1e-12;
/** A pivot takes about as long as pricing this many columns, so the best of so many is chosen. */
const COLUMNS_PER_PIVOT = 5000;
const MINUS_ONE = Rational.of(-1);

interface PairColumn extends Column {
  readonly pair: number;
}

interface Move {
  readonly item: number;
  readonly pair: number;
  readonly lead: number;
  /** The logarithm of roughly what the move gains on the whole item. */
  readonly promise: number;
}

/**
 * Both are feasible whenever the search stops, and they meet if it ran to its end. If `mayGiveUp`, there is no
 * answer when the deadline passes before the search can begin.
 */
export async function findMixed(
  weights: Weights,
  deadline: Deadline,
  mayGiveUp: boolean,
): Promise<{ scheme: Signal[]; blends: Blend[] } | undefined> {
  if (weights[0].length < 2)
    return { scheme: [weights.map((_, item) => ({ item, share: Rational.ONE }))], blends: [] };
  const pieces: bigint[] = [];
  const pieceWeights: bigint[][] = [];
  for (const row of weights) {
    if (mayGiveUp && (await deadline.poll())) return undefined;
    const count = row.reduce(gcd) || 1n;
    pieces.push(count);
    pieceWeights.push(row.map((weight) => weight / count));
  }
  const program = new MixedProgram(weights, pieces, pieceWeights);
  while (!(await deadline.poll()) && program.improve());
  return { scheme: program.scheme(), blends: program.blends };
}

class MixedProgram {
  readonly blends: { first: number; second: number; share: Rational }[] = [];
  private readonly roughShares: Float64Array;
  private readonly roughWeights: readonly Float64Array[];
  /** The binary logarithm of the number that each item's rough weights were divided by. */
  private readonly scales: readonly number[];
  private nextItem = 0;
  /** Exact calls are dear where many blends tie, so they wait until rough ones fail or the last move needed them. */
  private wasClose = false;
  /** The items' rows, and then the pairs'. */
  private readonly basis: NetworkBasis<PairColumn>;

  /** At the start each item goes whole to its two highest bidders. */
  constructor(
    weights: Weights,
    /** An item is sold as so many equal pieces. */
    private readonly pieces: readonly bigint[],
    /** Those of one piece, which are short even where the common denominator is long. */
    private readonly pieceWeights: Weights,
  ) {
    for (let second = 0; second < weights[0].length; second++)
      for (let first = 0; first < second; first++) this.blends.push({ first, second, share: Rational.ZERO });
    this.roughShares = new Float64Array(this.blends.length);
    this.scales = weights.map((row) =>
      bitLength(row.reduce((most, weight) => (weight > most ? weight : most))),
    );
    this.roughWeights = weights.map((row, item) =>
      Float64Array.from(row, (weight) => Number(weight >> BigInt(this.scales[item] - 60)) / 2 ** 60),
    );
    const leads = this.blends.map(() => 0n);
    const sales = weights.map((row, item) => {
      const [first, second] = largestFirst(row)
        .slice(0, 2)
        .sort((a, b) => a - b);
      const pair = (second * (second - 1)) / 2 + first;
      leads[pair] += row[first] - row[second];
      return this.sale(item, pair, Rational.of(this.pieces[item]));
    });
    const slacks = leads.map((lead, pair) => this.slack(pair, lead < 0n, lead < 0n ? -lead : lead));
    this.basis = new NetworkBasis([...sales, ...slacks]);
    this.reprice(this.basis.columns.keys());
  }

  /** Moves some of an item to a pair whose blend values it more. False if there is none: then all is optimal. */
  improve(): boolean {
    const move = (this.wasClose ? undefined : this.bestMove(false)) ?? this.bestMove(true);
    if (!move) return false;
    this.wasClose = move.lead <= ROUNDING;
    this.reprice(this.basis.enter(this.sale(move.item, move.pair, Rational.ZERO)));
    return true;
  }

  scheme(): Signal[] {
    const signals = this.blends.map((): Signal[number][] => []);
    for (const { pair, entries, value } of this.basis.columns) {
      const { row: item } = entries[0];
      if (item < this.pieceWeights.length && !value.isZero())
        signals[pair].push({ item, share: value.dividedBy(Rational.of(this.pieces[item])) });
    }
    return signals.filter(({ length }) => length > 0).map((signal) => signal.sort((a, b) => a.item - b.item));
  }

  private bestMove(exactly: boolean): Move | undefined {
    let best: Move | undefined;
    for (let seen = 0; seen < this.pieceWeights.length; seen++) {
      if (best && seen * this.blends.length >= COLUMNS_PER_PIVOT) break;
      const item = this.nextItem;
      this.nextItem = (item + 1) % this.pieceWeights.length;
      const [pair, lead] = this.bestPair(item, exactly && !best);
      if (pair === this.basis.columns[item].pair) continue;
      const promise = this.scales[item] + Math.log2(Math.max(lead, ROUNDING));
      if (!best || promise > best.promise) best = { item, pair, lead, promise };
    }
    return best;
  }

  /** With its rough lead over the item's present pair. Close calls are made only if `exactly`. */
  private bestPair(item: number, exactly: boolean): [pair: number, lead: number] {
    const rough = this.roughWeights[item];
    const roughBlend = (pair: number): number => {
      const { first, second } = this.blends[pair];
      return rough[second] + this.roughShares[pair] * (rough[first] - rough[second]);
    };
    const present = this.basis.columns[item].pair;
    let [best, bestBlend] = [present, roughBlend(present)];
    for (let pair = 0; pair < this.blends.length; pair++) {
      const blend = roughBlend(pair);
      if (pair === best || blend < bestBlend - ROUNDING) continue;
      if (blend > bestBlend + ROUNDING || (exactly && this.valuesMore(item, pair, best)))
        [best, bestBlend] = [pair, blend];
    }
    return [best, bestBlend - roughBlend(present)];
  }

  private valuesMore(item: number, pair: number, than: number): boolean {
    const row = this.pieceWeights[item];
    const [one, other] = [this.blends[pair], this.blends[than]];
    const scaled = ({ first, second, share }: Blend): bigint =>
      share.denominator * row[second] + share.numerator * (row[first] - row[second]);
    return scaled(one) * other.share.denominator > scaled(other) * one.share.denominator;
  }

  /** Reads these rows' blends again. One that has left [0, 1] is brought back by its pair's slack. */
  private reprice(rows: Iterable<number>): void {
    const stale = new Set(rows);
    for (const row of stale) {
      stale.delete(row);
      const pair = row - this.pieceWeights.length;
      if (pair < 0) continue;
      const share = Rational.ZERO.minus(this.basis.price(row));
      this.blends[pair].share = share;
      this.roughShares[pair] = share.toNumber();
      if (share.numerator >= 0n && share.numerator <= share.denominator) continue;
      for (const changed of this.basis.enter(this.slack(pair, share.numerator > 0n, 0n))) stale.add(changed);
    }
  }

  private sale(item: number, pair: number, value: Rational): PairColumn {
    const { first, second } = this.blends[pair];
    const row = this.pieceWeights[item];
    const entries = [
      { row: item, coefficient: Rational.ONE },
      { row: this.pieceWeights.length + pair, coefficient: Rational.of(row[first] - row[second]) },
    ].filter(({ coefficient }) => !coefficient.isZero());
    return { pair, gain: Rational.of(row[second]), entries, value };
  }

  /** The first bidder's shortfall, which costs revenue, or its lead, which does not. */
  private slack(pair: number, isShortfall: boolean, value: bigint): PairColumn {
    return {
      pair,
      gain: isShortfall ? MINUS_ONE : Rational.ZERO,
      entries: [
        { row: this.pieceWeights.length + pair, coefficient: isShortfall ? Rational.ONE : MINUS_ONE },
      ],
      value: Rational.of(value),
    };
  }
}
