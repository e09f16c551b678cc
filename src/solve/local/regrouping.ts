// One mediator's report while the others stand still. They cut the atoms into cells, and a signal earns
// the second bid in each cell, so a table of blocks × cells × bidders holds all that matters.
import { moveTo } from "../../bounds/blend-places.js";
import type { CellTable } from "./cell-table.js";
import type { Penalties } from "./penalties.js";
import type { Random } from "../../core/random.js";

/** Among more signals than this, a block looks at a sample. */
const MAX_CANDIDATES = 40;

export class Regrouping {
  private work = 0;
  /** By signal and cell: every bidder's sum, the two highest, and who is first. */
  private readonly sums: Float64Array;
  private readonly first: Float64Array;
  private readonly second: Float64Array;
  private readonly leader: Int32Array;
  private readonly sizes: Int32Array;
  /** The signals in use come first. */
  private readonly signals: Int32Array;
  private readonly positions: Int32Array;
  private used = 0;
  private readonly gains = new Float64Array(MAX_CANDIDATES + 2);
  private readonly candidates = new Int32Array(MAX_CANDIDATES + 2);

  /** `signalOfBlock` is changed in place, and stays below `room`. */
  constructor(
    private readonly table: CellTable,
    readonly signalOfBlock: Int32Array,
    private readonly room: number,
    readonly penalties?: Penalties,
  ) {
    const places = room * table.cellCount;
    this.sums = new Float64Array(places * table.bidderCount);
    this.first = new Float64Array(places);
    this.second = new Float64Array(places);
    this.leader = new Int32Array(places);
    this.sizes = new Int32Array(room);
    this.signals = Int32Array.from(this.sizes.keys());
    this.positions = this.signals.slice();
    for (let block = 0; block < table.blockCount; block++) this.shift(block, signalOfBlock[block], 1);
    this.work += this.sums.length / 8;
  }

  /** The work done since the last call. */
  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return this.penalties ? 2 * work : work;
  }

  /** Negative while a condition is broken. */
  get value(): number {
    if (this.penalties?.areMet === false) return -1;
    const { cellCount } = this.table;
    let value = 0;
    for (let position = 0; position < this.used; position++)
      for (let cell = 0; cell < cellCount; cell++)
        value += this.second[this.signals[position] * cellCount + cell];
    return value;
  }

  /**
   * Each block in turn draws a signal, with odds that grow with what it adds there. `heat` is a share of the block's
   * own size. `softness` rounds off the corner where two bids meet: at a sharp one, no single block can
   * raise the price and each can lower it, so nothing would move. Returns whether any block moved.
   */
  sweep(random: Random, heat: number, softness: number): boolean {
    const { table, gains, candidates, signalOfBlock } = this;
    let moved = false;
    for (let block = 0; block < table.blockCount; block++) {
      const own = signalOfBlock[block];
      this.shift(block, own, -1);
      const choices = Math.min(this.used + 1, this.room);
      let count = 0;
      candidates[count++] = own;
      for (let index = 0; index < choices && index < MAX_CANDIDATES; index++) {
        const signal = this.signals[choices > MAX_CANDIDATES ? random.next() % choices : index];
        if (signal !== own && this.sizes[signal] + this.sizes[own] > 0) candidates[count++] = signal;
      }
      let best = 0;
      for (let index = 0; index < count; index++) {
        gains[index] = this.gain(block, candidates[index], softness);
        if (gains[index] > gains[best]) best = index;
      }
      if (heat > 0) best = this.draw(random, count, gains[best], heat * table.mass[block]);
      moved ||= best > 0;
      this.shift(block, (signalOfBlock[block] = candidates[best]), 1);
      const [from, to] = [table.firstEntry[block], table.firstEntry[block + 1]];
      this.work += (count + 4) * (4 + 3 * (to - from) + table.firstBid[to] - table.firstBid[from]);
    }
    return moved;
  }

  /** Merges signals for as long as that loses nothing. Parts with the same top bidders always qualify. */
  merge(): void {
    const { signals, signalOfBlock } = this;
    for (let position = this.used - 1; position > 0; position--) {
      const from = signals[position];
      let [best, bestGain] = [-1, -1];
      for (let other = Math.max(0, position - 4 * MAX_CANDIDATES); other < position; other++) {
        const gain = this.mergeGain(from, signals[other]);
        if (gain > bestGain) [best, bestGain] = [signals[other], gain];
      }
      for (let block = 0; best >= 0 && block < signalOfBlock.length; block++) {
        if (signalOfBlock[block] !== from) continue;
        this.shift(block, from, -1);
        this.shift(block, (signalOfBlock[block] = best), 1);
      }
    }
  }

  private mergeGain(one: number, other: number): number {
    const { sums } = this;
    const { bidderCount, cellCount } = this.table;
    let gain = 0;
    for (let cell = 0; cell < cellCount; cell++) {
      const here = one * cellCount + cell;
      const there = other * cellCount + cell;
      if (this.first[here] === 0 || this.first[there] === 0) continue;
      let first = 0;
      let second = 0;
      for (let bidder = 0; bidder < bidderCount; bidder++) {
        const bid = sums[here * bidderCount + bidder] + sums[there * bidderCount + bidder];
        if (bid <= second) continue;
        second = bid > first ? first : bid;
        if (bid > first) first = bid;
      }
      gain += second - this.second[here] - this.second[there];
    }
    this.work += cellCount * bidderCount;
    return gain - (this.penalties?.ofMerging(one, other) ?? 0);
  }

  private draw(random: Random, count: number, best: number, temperature: number): number {
    const { gains } = this;
    let total = 0;
    for (let index = 0; index < count; index++) {
      // This falls like exp(-loss), and unlike Math.exp it is the same on every platform.
      const root = Math.max(0, 1 - (best - gains[index]) / (8 * temperature));
      const fourth = root * root * root * root;
      gains[index] = total += fourth * fourth;
    }
    const drawn = (total * random.next()) / 2 ** 32;
    let index = 0;
    while (index < count - 1 && gains[index] <= drawn) index++;
    return index;
  }

  private gain(block: number, signal: number, softness: number): number {
    const { sums } = this;
    const { firstEntry, cellOfEntry, firstBid, bidders, bids, bidderCount, cellCount } = this.table;
    let gain = 0;
    for (let entry = firstEntry[block]; entry < firstEntry[block + 1]; entry++) {
      const place = signal * cellCount + cellOfEntry[entry];
      let first = this.first[place];
      let second = this.second[place];
      let leader = this.leader[place];
      gain -= softPrice(first, second, softness);
      for (let at = firstBid[entry]; at < firstBid[entry + 1]; at++) {
        const bid = sums[place * bidderCount + bidders[at]] + bids[at];
        if (bidders[at] === leader) first = bid;
        else if (bid > first) {
          second = first;
          first = bid;
          leader = bidders[at];
        } else if (bid > second) second = bid;
      }
      gain += softPrice(first, second, softness);
    }
    return this.penalties ? gain - this.penalties.ofJoining(block, signal) : gain;
  }

  private shift(block: number, signal: number, sign: 1 | -1): void {
    const { sums } = this;
    const { firstEntry, cellOfEntry, firstBid, bidders, bids, bidderCount, cellCount } = this.table;
    for (let entry = firstEntry[block]; entry < firstEntry[block + 1]; entry++) {
      const place = signal * cellCount + cellOfEntry[entry];
      const row = place * bidderCount;
      for (let at = firstBid[entry]; at < firstBid[entry + 1]; at++)
        sums[row + bidders[at]] += sign * bids[at];
      let first = 0;
      let second = 0;
      let leader = 0;
      for (let bidder = 0; bidder < bidderCount; bidder++) {
        const bid = sums[row + bidder];
        if (bid > first) {
          second = first;
          first = bid;
          leader = bidder;
        } else if (bid > second) second = bid;
      }
      this.first[place] = first;
      this.second[place] = second;
      this.leader[place] = leader;
    }
    this.penalties?.shift(block, signal, sign);
    this.sizes[signal] += sign;
    if (sign > 0 && this.sizes[signal] === 1) moveTo(this.signals, this.positions, signal, this.used++);
    if (this.sizes[signal] === 0) moveTo(this.signals, this.positions, signal, --this.used);
  }
}

/** The second bid, less a penalty that fades as the first pulls ahead by `softness` times their sum. */
function softPrice(first: number, second: number, softness: number): number {
  const width = softness * (first + second);
  const overlap = width - (first - second);
  return overlap > 0 ? second - (overlap * overlap) / (4 * width) : second;
}
