// Suggests prices: the least that cover every group in a pool. It is the method of multipliers, with one
// group adjusted at a time. Unlike a simplex method it starts from any prices, moves them smoothly, and
// costs no more than the pool's size. No bound depends on its being right.
import type { Market } from "../../bounds/market.js";
import { SoftGroup, scramble } from "./soft-group.js";

/** A group that has been far from use for this many calls is forgotten. */
const MAX_IDLE = 6;

interface Group {
  readonly key: number;
  /** Its blocks, and the row of the fee if there is one. */
  readonly rows: number[];
  readonly value: number;
  /** How far its price rises when one more of it is used. */
  stiffness: number;
  amount: number;
  idle: number;
}

export class Master {
  /** By block, and then the fee. */
  readonly prices: Float64Array;
  private groups: Group[] = [];
  private softGroups: SoftGroup[] = [];
  /** How far a row's price moves when it is covered once too often. */
  private readonly steps: Float64Array;
  private readonly surplus: Float64Array;
  private readonly keys = new Set<number>();
  private readonly hasFee: boolean;
  work = 0;

  /** The heaviest `whole` blocks are not split. A price moves by `pace` times its block's mass in a round. */
  constructor(
    private readonly market: Market,
    start: Float64Array,
    fee: number,
    private readonly capacity: number,
    private readonly whole: number,
    private readonly pace: number,
  ) {
    const { size, mass } = market;
    this.hasFee = capacity < size;
    this.prices = new Float64Array(size + 1);
    this.prices.set(start);
    this.steps = new Float64Array(size + 1);
    this.surplus = new Float64Array(size + 1).fill(-1);
    let total = 0;
    for (let block = 0; block < size; block++) total += this.steps[block] = pace * mass[block];
    this.surplus[size] = this.hasFee ? -capacity : 0;
    if (this.hasFee) {
      this.prices[size] = fee;
      this.steps[size] = total / (capacity * capacity) / 8;
      this.addWhole([]);
    }
    for (let block = 0; block < Math.min(whole, size); block++) this.addWhole([block]);
  }

  get total(): number {
    let total = this.hasFee ? this.capacity * this.prices[this.market.size] : 0;
    for (let block = 0; block < this.market.size; block++) total += this.prices[block];
    return total;
  }

  /** How far the groups are from covering every block once, as a share of the mass. */
  get misfit(): number {
    let [misfit, total] = [0, 0];
    for (let block = 0; block < this.market.size; block++) {
      misfit += this.steps[block] * Math.abs(this.surplus[block]);
      total += this.steps[block];
    }
    return misfit / total;
  }

  /** The most used first. A light block counts as in a group that takes most of it. */
  groupsInUse(): number[][] {
    const { size } = this.market;
    const used: { amount: number; blocks: number[] }[] = [];
    for (const { amount, rows } of this.groups)
      if (amount > 0.01) used.push({ amount, blocks: rows.filter((row) => row < size) });
    for (const { amount, rows, light, shares } of this.softGroups) {
      if (amount > 0.01)
        used.push({
          amount,
          blocks: [...rows.filter((row) => row < size), ...light.filter((_, index) => shares[index] > 0.5)],
        });
    }
    return used
      .sort((a, b) => b.amount - a.amount)
      .map(({ blocks }) => blocks)
      .filter(({ length }) => length > 0);
  }

  /** Returns whether the group is new. */
  add(blocks: readonly number[], shares?: readonly number[], blends?: Float64Array): boolean {
    if (this.whole >= this.market.size)
      return this.addWhole(blocks.filter((_, index) => !shares || shares[index] > 0.5));
    const group = new SoftGroup(this.market, this.whole, this.hasFee, blocks, shares, blends);
    if (this.keys.has(group.key)) return false;
    this.keys.add(group.key);
    this.softGroups.push(group);
    return true;
  }

  private addWhole(blocks: readonly number[]): boolean {
    let [key, stiffness] = [0, 0];
    const rows = this.hasFee ? [...blocks, this.market.size] : blocks.slice();
    for (const row of rows) {
      key = (key + scramble(row)) | 0;
      stiffness += this.steps[row];
    }
    if (rows.length === 0 || this.keys.has(key)) return false;
    this.keys.add(key);
    this.groups.push({ key, rows, value: this.market.earnings(blocks), stiffness, amount: 0, idle: 0 });
    return true;
  }

  iterate(rounds: number): void {
    const { prices, steps, surplus } = this;
    // Groups that cost far more than they earn are not looked at again until the next call.
    const near = this.groups.filter((group) => {
      let profit = group.value;
      for (const row of group.rows) profit -= prices[row];
      group.idle = group.amount > 0 || profit > -group.stiffness * 0.5 ? 0 : group.idle + 1;
      this.work += 4 + group.rows.length;
      return group.idle === 0 || group.rows.length === 1;
    });
    for (const group of this.softGroups) this.work += group.refresh(prices, steps, this.pace);
    const nearSoft = this.softGroups.filter(({ idle }) => idle === 0);
    let size = 0;
    for (const { rows } of near) size += 6 + 2 * rows.length;
    for (let round = 0; round < rounds; round++) {
      for (let row = 0; row < prices.length; row++) prices[row] += steps[row] * surplus[row];
      for (const group of nearSoft) group.recentre();
      for (const group of near) this.adjust(group);
      for (const group of nearSoft) this.work += group.adjust(prices, steps, surplus);
      this.work += size + prices.length;
    }
    const stays = ({ idle, key }: { idle: number; key: number }): boolean =>
      idle < MAX_IDLE || !this.keys.delete(key);
    this.groups = this.groups.filter((group) => group.rows.length === 1 || stays(group));
    this.softGroups = this.softGroups.filter(stays);
  }

  private adjust(group: Group): void {
    const { prices, steps, surplus } = this;
    const { rows } = group;
    let profit = group.value;
    for (let index = 0; index < rows.length; index++) profit -= prices[rows[index]];
    const change = Math.max(profit / group.stiffness, -group.amount);
    if (change === 0) return;
    group.amount += change;
    for (let index = 0; index < rows.length; index++) {
      prices[rows[index]] += change * steps[rows[index]];
      surplus[rows[index]] += change;
    }
  }
}
