// Looks for groups that earn more than their price near those that the master uses. It is far cheaper than a
// whole search, which then has little left to find.
import type { Market } from "../../bounds/market.js";
import type { Master } from "./master.js";
import type { Meter } from "../meter.js";

const MAX_CLIMBERS = 60;
const MAX_STEPS = 8;

/** Returns how many new groups the master got. */
export function climb(market: Market, master: Master, margin: number, meter: Meter): number {
  const { size, mass, bids } = market;
  const reach = Math.min(size, 100);
  const sums = bids.map((cell) => new Float64Array(cell.length));
  const signs = new Float64Array(size);
  const profits = new Float64Array(reach);
  const [firsts, seconds] = [new Float64Array(reach), new Float64Array(reach)];
  const prices = mass.map((own, block) => master.prices[block] + margin * own);
  let cost = 0;
  const flip = (block: number): void => {
    for (let cell = 0; cell < bids.length; cell++)
      for (let bidder = 0; bidder < bids[cell].length; bidder++)
        sums[cell][bidder] += signs[block] * bids[cell][bidder][block];
    cost += signs[block] * prices[block];
    signs[block] = -signs[block];
  };
  const width = bids.reduce((sum, cell) => sum + cell.length, 0);
  let added = 0;
  for (const start of master.groupsInUse().slice(0, MAX_CLIMBERS)) {
    for (const cell of sums) cell.fill(0);
    signs.fill(1);
    cost = master.prices[size];
    start.forEach(flip);
    // The first step may go downhill, and is not taken back.
    let [level, last, step] = [-Infinity, -1, 0];
    for (; step < MAX_STEPS; step++) {
      for (let block = 0; block < reach; block++) profits[block] = -cost - signs[block] * prices[block];
      for (let cell = 0; cell < bids.length; cell++) {
        firsts.fill(0);
        seconds.fill(0);
        for (let bidder = 0; bidder < bids[cell].length; bidder++) {
          const own = bids[cell][bidder];
          const sum = sums[cell][bidder];
          for (let block = 0; block < reach; block++) {
            const bid = sum + signs[block] * own[block];
            if (bid <= seconds[block]) continue;
            seconds[block] = bid > firsts[block] ? firsts[block] : bid;
            if (bid > firsts[block]) firsts[block] = bid;
          }
        }
        for (let block = 0; block < reach; block++) profits[block] += seconds[block];
      }
      let best = -1;
      for (let block = 0; block < reach; block++) {
        if (block !== last && profits[block] > level) level = profits[(best = block)];
      }
      if (best < 0) break;
      flip((last = best));
    }
    meter.spend((step + 1) * reach * width);
    if (level <= 0) continue;
    const group: number[] = [];
    for (let block = 0; block < size; block++) if (signs[block] < 0) group.push(block);
    if (group.length > 0 && master.add(group)) added++;
  }
  return added;
}
