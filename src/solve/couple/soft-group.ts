// A column of the master that stands for many groups: its heavy blocks and its pairs of bidders are fixed,
// and it takes of each light block whatever share pays. Where blocks are many, listing groups would never end.
import type { Market } from "../../bounds/market.js";

/** How many times faster than a price a blend moves. */
const BLEND_PACE = 5;

/** Shared, as only one group is refreshed at a time. */
let scratch = new Float64Array(0);

/** A set's key is the sum of this over its members. Two sets that collide cost the master only a column. */
export function scramble(value: number): number {
  let mixed = Math.imul(value + 1, 0x9e3779b1);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  return mixed ^ (mixed >>> 13);
}

export class SoftGroup {
  readonly key: number;
  /** The heavy blocks, and the row of the fee if there is one. */
  readonly rows: number[];
  amount: number;
  idle = 0;
  /** The light blocks that are in it or nearly so, and the share of each. */
  light: number[];
  shares: number[];
  private readonly firsts: Float64Array[] = [];
  private readonly seconds: Float64Array[] = [];
  private heavyGain = 0;
  /** By cell: the heavy blocks' first bid less their second, and the same for all that is in use. */
  private readonly heavyExcess: Float64Array;
  private readonly imbalance: Float64Array;
  /** A cell's blend is its centre, moved by its rate for each unit of imbalance. */
  private readonly centres: Float64Array;
  private readonly rates: Float64Array;
  private readonly blends: Float64Array;
  private readonly unitExcess: Float64Array;
  /** For each light block: its first bidders' bids, its stiffness, and its excess in each cell. */
  private data = new Float64Array(0);

  constructor(
    private readonly market: Market,
    private readonly whole: number,
    hasFee: boolean,
    blocks: readonly number[],
    shares: readonly number[] = blocks.map(() => 1),
    blends?: Float64Array,
  ) {
    const cellCount = market.bids.length;
    [this.heavyExcess, this.imbalance, this.centres, this.rates, this.blends, this.unitExcess] = [
      0, 0, 0, 0, 0, 0,
    ].map(() => new Float64Array(cellCount));
    this.rows = blocks.filter((block, index) => block < whole && shares[index] > 0.5);
    this.light = blocks.filter((block) => block >= whole);
    this.shares = shares.filter((_, index) => blocks[index] >= whole);
    let key = this.rows.reduce((sum, row) => (sum + scramble(row)) | 0, 0x2545f491);
    market.bids.forEach((bidders, cell) => {
      let [one, other, top, next] = [0, 1, -1, -1];
      bidders.forEach((bids, bidder) => {
        let sum = 0;
        for (let index = 0; index < blocks.length; index++) sum += shares[index] * bids[blocks[index]];
        if (sum > top) [one, other, top, next] = [bidder, one, sum, top];
        else if (sum > next) [other, next] = [bidder, sum];
      });
      const [first, second] = [Math.min(one, other), Math.max(one, other)];
      this.centres[cell] = top - next > 1e-6 * top ? Number(first === one) : (blends?.[cell] ?? 0.5);
      this.firsts.push(bidders[first]);
      this.seconds.push(bidders[second]);
      key = scramble(key + first * bidders.length + second);
      for (const block of this.rows) {
        this.heavyGain += bidders[first][block];
        this.heavyExcess[cell] += bidders[first][block] - bidders[second][block];
      }
    });
    this.blends.set(this.centres);
    this.key = key;
    if (hasFee) this.rows.push(market.size);
    // With nothing fixed, the shares are amounts themselves.
    this.amount = this.rows.length === 0 ? 1 : 0;
    if (this.rows.length === 0) this.shares.fill(0);
  }

  /** Chooses anew the light blocks worth looking at. Returns the work done. */
  refresh(prices: Float64Array, steps: Float64Array, pace: number): number {
    const { market, firsts, seconds, blends, rates } = this;
    const cellCount = firsts.length;
    const terms = scratch.length < market.size ? (scratch = new Float64Array(market.size)) : scratch;
    for (let block = this.whole; block < market.size; block++) terms[block] = -prices[block];
    let profit = this.heavyGain;
    let stiffness = 0;
    for (let cell = 0; cell < cellCount; cell++) {
      const [first, second, blend] = [firsts[cell], seconds[cell], blends[cell]];
      for (let block = this.whole; block < market.size; block++)
        terms[block] += first[block] + blend * (second[block] - first[block]);
      profit -= blend * this.heavyExcess[cell];
    }
    for (const row of this.rows) {
      profit -= prices[row];
      stiffness += steps[row];
    }
    const light: number[] = [];
    const shares: number[] = [];
    let inUse = false;
    this.light.forEach((block, index) => {
      if (this.shares[index] === 0) return;
      light.push(block);
      shares.push(this.shares[index]);
      if (terms[block] > 0) profit += terms[block];
      terms[block] = -Infinity;
      inUse = this.amount > 0;
    });
    for (let block = this.whole; block < market.size; block++) {
      if (terms[block] <= -steps[block]) continue;
      if (terms[block] > 0) profit += terms[block];
      light.push(block);
      shares.push(0);
    }
    [this.light, this.shares] = [light, shares];
    const isNear = this.rows.length > 0 ? this.amount > 0 || profit > -0.3 * stiffness : light.length > 0;
    this.idle = inUse || isNear ? 0 : this.idle + 1;
    if (this.idle > 0) return (market.size - this.whole) * (cellCount + 2);

    const width = cellCount + 2;
    const data = (this.data =
      this.data.length < light.length * width ? new Float64Array(2 * light.length * width) : this.data);
    for (let cell = 0; cell < cellCount; cell++) {
      const [first, second] = [firsts[cell], seconds[cell]];
      let spread = Math.abs(this.heavyExcess[cell]) + 1e-9;
      for (const row of this.rows) if (row < market.size) spread += 0.1 * market.highest[cell][row];
      for (let index = 0; index < light.length; index++) {
        const excess = (data[index * width + 2 + cell] = first[light[index]] - second[light[index]]);
        spread += Math.abs(excess) * Math.max(0.2, shares[index]);
      }
      this.centres[cell] += rates[cell] * this.imbalance[cell];
      rates[cell] = (BLEND_PACE * pace) / spread;
      this.centres[cell] -= rates[cell] * this.imbalance[cell];
    }
    for (let index = 0; index < light.length; index++) {
      let [gain, stiffness] = [0, steps[light[index]]];
      for (let cell = 0; cell < cellCount; cell++) {
        gain += firsts[cell][light[index]];
        stiffness += rates[cell] * data[index * width + 2 + cell] ** 2;
      }
      data[index * width] = gain;
      data[index * width + 1] = stiffness;
    }
    return (market.size - this.whole + 4 * light.length) * (cellCount + 2);
  }

  recentre(): void {
    for (let cell = 0; cell < this.blends.length; cell++) this.centres[cell] = this.blends[cell];
    this.shiftBlends(this.unitExcess, 0, 0);
  }

  /** Adjusts the share of each light block, and then the amount of the whole. Returns the work done. */
  adjust(prices: Float64Array, steps: Float64Array, surplus: Float64Array): number {
    const { light, shares, data, blends, rows, unitExcess, amount } = this;
    const cellCount = blends.length;
    const width = cellCount + 2;
    const most = rows.length === 0 ? 2 : 1;
    let profit = this.heavyGain;
    let stiffness = 0;
    for (let cell = 0; cell < cellCount; cell++) unitExcess[cell] = this.heavyExcess[cell];
    for (let index = 0, at = 0; index < light.length; index++, at += width) {
      const block = light[index];
      let term = data[at] - prices[block];
      for (let cell = 0; cell < cellCount; cell++) term -= blends[cell] * data[at + 2 + cell];
      let share = shares[index];
      if (term > 0 ? share < most : share > 0) {
        const wanted = share + term / (data[at + 1] * Math.max(amount, 1e-3));
        const next = wanted < 0 ? 0 : wanted > most ? most : wanted;
        const change = (next - share) * amount;
        share = shares[index] = next;
        prices[block] += change * steps[block];
        surplus[block] += change;
        this.shiftBlends(data, at + 2, change);
      }
      if (share === 0) continue;
      profit += share * (data[at] - prices[block]);
      stiffness += share * share * steps[block];
      for (let cell = 0; cell < cellCount; cell++) unitExcess[cell] += share * data[at + 2 + cell];
    }
    const work = 20 + 2 * width * light.length;
    if (rows.length === 0) return work;
    for (const row of rows) {
      profit -= prices[row];
      stiffness += steps[row];
    }
    for (let cell = 0; cell < cellCount; cell++) {
      profit -= blends[cell] * unitExcess[cell];
      stiffness += this.rates[cell] * unitExcess[cell] ** 2;
    }
    const change = Math.max(profit / stiffness, -amount);
    if (change === 0) return work;
    this.amount += change;
    this.shiftBlends(unitExcess, 0, change);
    for (const row of rows) {
      prices[row] += change * steps[row];
      surplus[row] += change;
    }
    for (let index = 0; index < light.length; index++) {
      prices[light[index]] += change * shares[index] * steps[light[index]];
      surplus[light[index]] += change * shares[index];
    }
    return work;
  }

  private shiftBlends(excess: Float64Array, at: number, amount: number): void {
    const { imbalance, centres, rates, blends } = this;
    for (let cell = 0; cell < blends.length; cell++) {
      const blend = centres[cell] + rates[cell] * (imbalance[cell] += amount * excess[at + cell]);
      blends[cell] = blend < 0 ? 0 : blend > 1 ? 1 : blend;
    }
  }
}
