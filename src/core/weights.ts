import type { Instance } from "./instance.js";
import { Rational, bitLength, gcd, lcm, sumOf } from "./rational.js";
import { SIZE_LIMITS, requireAtMost } from "./size-limits.js";

/** A row for each item or atom, with a non-negative integer for each bidder. */
export type Weights = readonly (readonly bigint[])[];

export interface ScaledWeights {
  /** Probability times value, in units. They share no factor, so revenues differ by whole units. */
  readonly weights: Weights;
  readonly unit: Rational;
  readonly totalPrior: Rational;
}

type Scales = readonly [prior: bigint, values: bigint];

const WORD = 1n << 64n;
const FULL_BATCH = 1n << 8192n;
/** Roughly what one more item adds to the length of a sum of fractions. */
const BITS_PER_ITEM = 32;
/** In additions of short numbers, each as costly as adding this many more bits. */
const [QUICK_PASS, BITS_PER_ADDITION] = [5e5, 500];

const cache = new WeakMap<Instance, ScaledWeights>();
const scalesCache = new WeakMap<Instance, Scales>();

export function scaledWeights(instance: Instance): ScaledWeights {
  let scaled = cache.get(instance);
  if (!scaled) cache.set(instance, (scaled = scale(instance)));
  return scaled;
}

export function fromUnits(instance: Instance, units: bigint): Rational {
  return scaledWeights(instance).unit.times(Rational.of(units));
}

/** Whether a few passes over all the weights take too little time to be worth watching a deadline for. */
export function isQuickToEvaluate(instance: Instance): boolean {
  const length = 1 + bitLength(scaledWeights(instance).unit.denominator) / BITS_PER_ADDITION;
  return instance.items.length * instance.bidders.length * length <= QUICK_PASS;
}

/**
 * A bidder's total weight on some items as a fraction, given that it is `units`. On a few items its terms are far
 * shorter than the unit's, and adding them up is quicker than finding what cancels.
 */
export function weightOn(
  instance: Instance,
  items: readonly number[],
  bidder: number,
  units: bigint,
): Rational {
  if (units === 0n) return Rational.ZERO;
  const { unit, totalPrior } = scaledWeights(instance);
  if (unit.denominator >> BigInt(BITS_PER_ITEM * items.length) === 0n) return fromUnits(instance, units);
  return sumOf(items.map((item) => instance.prior[item].times(instance.values[bidder][item]))).dividedBy(
    totalPrior,
  );
}

/**
 * The gcd of fractions in lowest terms is that of their numerators over the lcm of their denominators. So the
 * unit is found from the short terms of each product, and no gcd is ever taken of the long weights.
 */
function scale(instance: Instance): ScaledWeights {
  const { prior, values } = instance;
  commonDenominators(instance);
  let factor = 0n;
  function* denominators(): Generator<bigint> {
    for (const row of values) {
      for (let item = 0; item < row.length; item++) {
        if (row[item].isZero() || (factor === 1n && isWhole(row[item]) && isWhole(prior[item]))) continue;
        const { numerator, denominator } = row[item].times(prior[item]);
        if (factor !== 1n) factor = gcd(numerator, factor);
        yield denominator;
      }
    }
  }
  const multiple = leastMultiple(denominators());
  const weights = prior.map((mass, item) =>
    values.map((row) => {
      const numerator = mass.numerator * row[item].numerator;
      if (numerator === 0n || (multiple === 1n && factor === 1n && isWhole(mass) && isWhole(row[item])))
        return numerator;
      return (multiple * numerator) / (factor * mass.denominator * row[item].denominator);
    }),
  );
  const totalPrior = sumOf(prior);
  const unit = factor === 0n ? Rational.ONE : Rational.of(factor, multiple).dividedBy(totalPrior);
  return { weights, unit, totalPrior };
}

function isWhole({ denominator }: Rational): boolean {
  return denominator === 1n;
}

/** Of the prior, and of the values. Throws an InputError if weights on that scale would pass a size limit. */
export function commonDenominators(instance: Instance): Scales {
  let scales = scalesCache.get(instance);
  if (!scales) scalesCache.set(instance, (scales = findScales(instance)));
  return scales;
}

function findScales({ prior, values }: Instance): Scales {
  const [priors, bids] = [survey([prior]), survey(values)];
  const numeratorBits = bitLength(priors.largestNumerator * bids.largestNumerator);
  const check = (scaleBits: number): void => {
    const digits = Math.floor(scaleBits * Math.log10(2));
    requireAtMost(digits, SIZE_LIMITS.scaleDigits, "digits or more in the common denominator");
    const bytes = Math.ceil((bids.positive * (scaleBits + numeratorBits)) / 8);
    requireAtMost(bytes, SIZE_LIMITS.weightBytes, "bytes or more for the exact weights");
  };
  const priorScale = leastMultiple(priors.denominators, check);
  const priorBits = bitLength(priorScale);
  return [priorScale, leastMultiple(bids.denominators, (bits) => check(priorBits + bits))];
}

function survey(rows: readonly (readonly Rational[])[]): {
  denominators: Iterable<bigint>;
  largestNumerator: bigint;
  positive: number;
} {
  let [largestNumerator, positive] = [0n, 0];
  for (const row of rows) {
    for (const { numerator } of row) {
      if (numerator > 0n) positive++;
      if (numerator > largestNumerator) largestNumerator = numerator;
    }
  }
  // Lazily, so that a table with far too many is refused after its first few.
  function* denominators(): Generator<bigint> {
    for (const row of rows) for (const number of row) if (!isWhole(number)) yield number.denominator;
  }
  return { denominators: denominators(), largestNumerator, positive };
}

/** Short numbers are joined in batches first, since every step on the whole multiple costs its whole length. */
function leastMultiple(numbers: Iterable<bigint>, check?: (bits: number) => void): bigint {
  let [multiple, batch] = [1n, 1n];
  const flush = (): void => {
    [multiple, batch] = [lcm(multiple, batch), 1n];
    check?.(bitLength(multiple));
  };
  const seen = new Set([1n]);
  for (const number of numbers) {
    if (seen.has(number)) continue;
    // A set hashes only the lowest 64 bits, which long powers of ten all share.
    if (number < WORD) seen.add(number);
    if ((batch = lcm(batch, number)) > FULL_BATCH) flush();
  }
  flush();
  return multiple;
}
