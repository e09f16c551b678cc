// Chooses the pair to branch on: two atoms that cannot stay together, and that fewest candidates part.
import { type AtomSet, atomsIn } from "../../bounds/central/atom-sets.js";
import { MAX_ATOMS } from "../../bounds/central/short-weights.js";
import { countBits } from "../../bounds/tables.js";
import { type NodeView, SPLIT_MOVE } from "../../proof/split/steps.js";
import { SPLIT_TUNING } from "./tuning.js";

const SAMPLE = SPLIT_TUNING.sampledCandidates;
const WORDS = SAMPLE / 32;
const PAIRS = MAX_ATOMS * MAX_ATOMS;

export class PairChoice {
  work = 0;
  private readonly lows = new Int32Array(SAMPLE);
  private readonly highs = new Int32Array(SAMPLE);
  /** At `word * MAX_ATOMS + atom`, a binary digit for each of 32 candidates: whether its side holds the atom. */
  private readonly sides = new Int32Array(MAX_ATOMS * WORDS);
  /** A pair's move, below the number of candidates that part it. */
  private readonly ranked = new Int32Array(PAIRS / 2);

  /** Gives `SPLIT_MOVE.all` if no pair is found. */
  choose(node: NodeView, cells: readonly AtomSet[]): number {
    const { sides, ranked } = this;
    const count = node.sampleCandidates(this.lows, this.highs);
    const end = MAX_ATOMS * Math.ceil(count / 32);
    const hasHigh = cells.some(({ high }) => high !== 0);
    for (let first = 0; first < count; first += 32) {
      transpose(this.lows, first, count, sides, 2 * first);
      if (hasHigh) transpose(this.highs, first, count, sides, 2 * first + 32);
    }
    const mostSteps = SPLIT_TUNING.pairSteps + node.candidateCount();
    this.work += 100 + 4 * count;
    let pairCount = 0;
    for (const cell of cells) {
      const atoms = atomsIn(cell);
      for (let later = 1; later < atoms.length; later++) {
        this.work += later * (6 + count / 40);
        for (let earlier = 0; earlier < later; earlier++) {
          const one = atoms[later];
          const other = atoms[earlier];
          const move = one * SPLIT_MOVE.pair + other;
          let parting = 0;
          for (let at = 0; at < end; at += MAX_ATOMS)
            parting += countBits(sides[at + one] ^ sides[at + other]);
          // Most nodes end on a pair that no candidate parts, so such a one need not wait for the others.
          if (parting === 0 && node.mustPart(one, other, mostSteps)) return move;
          if (parting > 0 && parting < count) ranked[pairCount++] = parting * PAIRS + move;
        }
      }
    }
    ranked.subarray(0, pairCount).sort();
    for (let index = 0; index < pairCount; index++) {
      const move = ranked[index] % PAIRS;
      if (node.mustPart(Math.floor(move / SPLIT_MOVE.pair), move % SPLIT_MOVE.pair, mostSteps)) return move;
    }
    return SPLIT_MOVE.all;
  }
}

/** Mirrors 32 words as a square of binary digits, by swapping ever smaller blocks. Words from `count` on are 0. */
function transpose(words: Int32Array, first: number, count: number, out: Int32Array, at: number): void {
  for (let row = 0; row < 32; row++) out[at + row] = first + row < count ? words[first + row] : 0;
  for (let width = 16, mask = 0xffff; width !== 0; width >>= 1, mask ^= mask << width) {
    for (let row = 0; row < 32; row = (row + width + 1) & ~width) {
      const swapped = ((out[at + row] >>> width) ^ out[at + row + width]) & mask;
      out[at + row] ^= swapped << width;
      out[at + row + width] ^= swapped;
    }
  }
}
