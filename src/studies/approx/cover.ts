// The cover partition: Algorithm 2 of the paper. Each item, dearest first, is bundled with rival items.
import { canonical } from "../../core/partition.js";
import type { Profile } from "../../core/profile.js";
import type { Weights } from "../../core/weights.js";
import { type TopBid, largestFirst, topBids } from "./top-bids.js";

export type Fields = readonly (readonly number[])[];

/** The unsold items of one field that have one top bidder: the largest cover that those two can give. */
interface Pool {
  readonly expert: number;
  /** Dearest first. Items sold through another pool stay listed, and are skipped. */
  readonly items: number[];
  /** Every item before this position is sold. */
  next: number;
  /** The sum of h over the unsold items. */
  total: bigint;
}

const UNSOLD = -1;

/** Each expert names the parts that were formed in its field, and merges everything else. */
export function coverProfile(weights: Weights, fields: Fields): Profile {
  const tops = topBids(weights);
  const order = largestFirst(tops.map(({ weight }) => weight));
  const { poolsOfField, poolsOfItem } = fillPools(tops, order, fields);
  const partOfItem = new Int32Array(weights.length).fill(UNSOLD);
  const expertOfPart = new Int32Array(weights.length);
  const sell = (item: number, part: number): void => {
    partOfItem[item] = part;
    for (const pool of poolsOfItem[item]) pool.total -= tops[item].weight;
  };

  for (const leader of order) {
    if (partOfItem[leader] !== UNSOLD || poolsOfItem[leader].length === 0) continue;
    const cover = largestCover(poolsOfItem[leader], poolsOfField);
    expertOfPart[leader] = (cover ?? poolsOfItem[leader][0]).expert;
    sell(leader, leader);
    // Keeping the dearest items that fit is dropping the cheapest until the rest fit, in linear time overall.
    for (let room = 2n * tops[leader].weight; cover && cover.next < cover.items.length; cover.next++) {
      const item = cover.items[cover.next];
      if (partOfItem[item] !== UNSOLD) continue;
      room -= tops[item].weight;
      if (room < 0n) break;
      sell(item, leader);
    }
  }
  return fields.map((_, expert) =>
    canonical(partOfItem.map((part) => (part !== UNSOLD && expertOfPart[part] === expert ? part : UNSOLD))),
  );
}

function fillPools(
  tops: readonly TopBid[],
  order: readonly number[],
  fields: Fields,
): { poolsOfField: Pool[][]; poolsOfItem: Pool[][] } {
  const poolsOfItem = tops.map((): Pool[] => []);
  const poolsOfField = fields.map((field, expert) => {
    const poolOfBidder: Pool[] = [];
    for (const item of field) {
      const { bidder, weight } = tops[item];
      const pool = (poolOfBidder[bidder] ??= { expert, items: [], next: 0, total: 0n });
      pool.total += weight;
      poolsOfItem[item].push(pool);
    }
    return Object.values(poolOfBidder);
  });
  for (const item of order) for (const pool of poolsOfItem[item]) pool.items.push(item);
  return { poolsOfField, poolsOfItem };
}

/** The richest pool that shares a field with one of an item's own pools, but not its bidder. */
function largestCover(ownPools: readonly Pool[], poolsOfField: readonly Pool[][]): Pool | undefined {
  let best: Pool | undefined;
  let bestTotal = 0n;
  for (const own of ownPools) {
    for (const pool of poolsOfField[own.expert]) {
      if (pool !== own && pool.total > bestTotal) [best, bestTotal] = [pool, pool.total];
    }
  }
  return best;
}
