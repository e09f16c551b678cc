/** The ticks in one rounded weight. */
export const Q = 2 ** 20;

/**
 * A block, or several together, as one slot sees it: its price, and in each cell the bids of the slot's pair.
 *
 * These are integers in doubles. The bids on disjoint sets add up to less than 2^50 ticks in size, the prices
 * to at most 2^51, and a threshold is within 2^52. So no sum or difference below reaches 2^53.
 */
export interface Lot {
  price: number;
  first: number[];
  second: number[];
}

function joined(start: Lot, others: Lot[]): Lot {
  return {
    price: others.reduce((price, lot) => price + lot.price, start.price),
    first: start.first.map((bid, cell) => others.reduce((total, lot) => total + lot.first[cell], bid)),
    second: start.second.map((bid, cell) => others.reduce((total, lot) => total + lot.second[cell], bid)),
  };
}

/** The lot's profit, if in each cell it earns `pick` of its two bids. */
const profit = ({ price, first, second }: Lot, pick: (a: number, b: number) => number): number =>
  first.reduce((total, bid, cell) => total + Q * pick(bid, second[cell]), -price);

/**
 * With any shares from 0 to Q, this is at least the lot's profit, as a blend of two bids is at least the smaller.
 * Unlike profits, the terms of lots add up.
 */
function term({ price, first, second }: Lot, shares: number[]): number {
  let total = -price;
  for (let cell = 0; cell < shares.length; cell++)
    total += shares[cell] * first[cell] + (Q - shares[cell]) * second[cell];
  return total;
}

/** No set that holds `taken`, and some of the undecided lots, has a larger profit. */
const profitBound = (taken: Lot, undecided: Lot[], shares: number[]): number =>
  undecided.reduce((total, lot) => total + Math.max(0, term(lot, shares)), term(taken, shares));

/** Lowers the bound, which is convex in each share, by bisection on its slope. This only affects the speed. */
function improveShares(taken: Lot, undecided: Lot[], shares: number[]): void {
  for (let cell = shares.length - 1; cell >= 0; cell--) {
    shares[cell] = 0;
    const starts = undecided.map((lot) => term(lot, shares));
    const slopes = undecided.map(({ first, second }) => first[cell] - second[cell]);
    let high = Q;
    while (shares[cell] < high) {
      const middle = (shares[cell] + high) >> 1;
      let slope = taken.first[cell] - taken.second[cell];
      for (let lot = 0; lot < slopes.length; lot++)
        if (starts[lot] + (middle + 0.5) * slopes[lot] > 0) slope += slopes[lot];
      if (slope < 0) shares[cell] = middle + 1;
      else high = middle;
    }
  }
}

/**
 * A set with a profit above the threshold holds `taken` and the `needed` lots, and no others but `doubtful` ones:
 * going against the sign of a term lowers the bound by its size, so a term as large as the slack decides its lot.
 * It gives nothing if the bound rules out any such set.
 */
export function narrow<L extends Lot>(
  taken: Lot,
  undecided: L[],
  threshold: number,
  shares: number[],
): { needed: L[]; doubtful: L[]; slack: number } | undefined {
  if (profitBound(taken, undecided, shares) <= threshold) return undefined;
  improveShares(taken, undecided, shares);
  const slack = profitBound(taken, undecided, shares) - threshold;
  if (slack <= 0) return undefined;
  const needed = undecided.filter((lot) => term(lot, shares) >= slack);
  return { needed, doubtful: undecided.filter((lot) => Math.abs(term(lot, shares)) < slack), slack };
}

function search(taken: Lot, undecided: Lot[], threshold: number, shares: number[]): boolean {
  const left = narrow(taken, undecided, threshold, shares);
  if (!left) return false;
  const { needed, doubtful, slack } = left;
  const gaining = undecided.filter((lot) => term(lot, shares) > 0);
  if (profit(joined(taken, gaining), Math.min) > threshold) return true;
  if (doubtful.length === 0) return false;
  const settled = joined(taken, needed);
  /** Any lot would do, so this division need not be exact. */
  const urgency = (lot: Lot): number =>
    (profit(lot, Math.max) - profit(lot, Math.min)) / (slack + Math.abs(term(lot, shares)));
  const pivot = doubtful.reduce((a, b) => (urgency(b) > urgency(a) ? b : a));
  const others = doubtful.filter((lot) => lot !== pivot);
  return (
    search(joined(settled, [pivot]), others, threshold, shares) || search(settled, others, threshold, shares)
  );
}

/** Whether the required lots, with some of the optional ones, have a profit above the threshold. */
export function canExceed(cellCount: number, required: Lot[], optional: Lot[], threshold: number): boolean {
  const zeros = new Array<number>(cellCount).fill(0);
  const taken = joined({ price: 0, first: zeros, second: zeros }, required);
  /** A lot that does not pay even at its larger bids adds to no set's profit. */
  const useful = optional.filter((lot) => profit(lot, Math.max) > 0);
  return search(
    taken,
    useful,
    threshold,
    zeros.map(() => Q / 2),
  );
}
