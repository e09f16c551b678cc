import { asWholeNumber } from "./document.js";

const WORD = 2 ** 32;

/**
 * Seeded random numbers: Blackman and Vigna's xoshiro128**, started from SplitMix64. Only integer
 * arithmetic is used, so a seed gives the same numbers on every platform. Published seeds depend on
 * these sequences: never change one. The four state words are the first two outputs of SplitMix64 on the
 * seed, low half first.
 */
export class Random {
  readonly #state: Uint32Array;

  /** The seed is a whole number below 2^53. */
  constructor(seed: number) {
    asWholeNumber(seed, "seed");
    const halves = [1n, 2n].map((step) => splitMix(BigInt(seed), step));
    this.#state = Uint32Array.from(
      halves.flatMap((half) => [half & 0xffffffffn, half >> 32n]),
      Number,
    );
  }

  /** A whole number below 2^32. */
  next(): number {
    const state = this.#state;
    const result = Math.imul(rotateLeft(Math.imul(state[1], 5), 7), 9) >>> 0;
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotateLeft(state[3], 11);
    return result;
  }

  /** One of 0..bound-1, each equally likely. */
  below(bound: number): number {
    if (!Number.isInteger(bound) || bound < 1 || bound > WORD) {
      throw new RangeError(`cannot draw a number below ${bound}`);
    }
    // Draws past the last whole multiple of the bound would favour small results.
    const fair = WORD - (WORD % bound);
    for (;;) {
      const draw = this.next();
      if (draw < fair) return draw % bound;
    }
  }

  /** One of least..most, both included. */
  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  /** True with probability numerator / denominator. */
  chance(numerator: number, denominator: number): boolean {
    return this.below(denominator) < numerator;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  /** A copy in random order. */
  shuffled<T>(list: readonly T[]): T[] {
    const order = [...list];
    for (let last = order.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [order[last], order[other]] = [order[other], order[last]];
    }
    return order;
  }
}

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** Output number `step` of SplitMix64. */
function splitMix(seed: bigint, step: bigint): bigint {
  let mixed = BigInt.asUintN(64, seed + step * 0x9e3779b97f4a7c15n);
  mixed = BigInt.asUintN(64, (mixed ^ (mixed >> 30n)) * 0xbf58476d1ce4e5b9n);
  mixed = BigInt.asUintN(64, (mixed ^ (mixed >> 27n)) * 0x94d049bb133111ebn);
  return mixed ^ (mixed >> 31n);
}
