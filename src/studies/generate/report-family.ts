// Instances shaped like advertising reports. Published seeds depend on every draw here: never change one.
import type { Random } from "../../core/random.js";
import { type Family, numbered, partitionBy, requireRoom } from "./family.js";

/** Of an item, on average and before the noise. */
const IMPRESSIONS = 200;
/** An item with fewer is left out. */
const LEAST_IMPRESSIONS = 10;
/** A bidder has a value for an item of this many impressions half of the time. */
const HALF_SEEN = 15;
const MEDIAN_VALUE = 450;
/**
 * Standard deviations of logarithms: of an item's traffic; and in a value, of each attribute value's effect on
 * all bidders, the bidder's level, the bidder's own taste for each attribute value, and noise.
 */
const SPREAD = { traffic: 0.5, common: 0.3, level: 0.15, taste: 0.35, noise: 0.3 };

/**
 * Nearly e^(spread·z) for a standard normal z. Math.exp and Math.log may differ between platforms, but
 * sums, products and quotients may not: so z is twelve uniform draws less 6, and e^x is (1 + x/2^16)^(2^16).
 */
function logNormal(spread: number, random: Random): number {
  let normal = -6;
  for (let draw = 0; draw < 12; draw++) normal += random.next() / 0x1_0000_0000;
  let power = 1 + (spread * normal) / 0x1_0000;
  for (let squaring = 0; squaring < 16; squaring++) power *= power;
  return power;
}

/** For each value of an attribute, its traffic over the mean: in proportion to 1/r, for ranks r in random order. */
function drawPopularity(side: number, random: Random): number[] {
  const shares = random.shuffled(Array.from({ length: side }, (_, rank) => 1 / (rank + 1)));
  const total = shares.reduce((sum, share) => sum + share);
  return shares.map((share) => (share * side) / total);
}

/** A table for each attribute, with a factor for each of its values. */
type Factors = readonly (readonly number[])[];

function productAt(combination: readonly number[], factors: Factors): number {
  return combination.reduce((product, value, axis) => product * factors[axis][value], 1);
}

export const report: Family = {
  summary: "like an advertising report: skewed traffic, log-normal values, rare combinations missing",
  aliases: ["reports"],
  sizes: ["shape", "bidders"],
  seeded: true,
  build({ shape = [6, 3], bidders = 5 }, random) {
    const cells = shape.reduce((product, side) => product * side, 1);
    requireRoom(cells, bidders, shape.length);
    const drawEffects = (spread: number): Factors =>
      shape.map((side) => Array.from({ length: side }, () => logNormal(spread, random)));
    const popularity = shape.map((side) => drawPopularity(side, random));
    const rows = shape
      .reduce<number[][]>(
        (starts, side) => starts.flatMap((start) => Array.from({ length: side }, (_, at) => [...start, at])),
        [[]],
      )
      .map((combination) => {
        const expected = IMPRESSIONS * productAt(combination, popularity);
        return { combination, impressions: Math.round(expected * logNormal(SPREAD.traffic, random)) };
      })
      .filter(({ impressions }) => impressions >= LEAST_IMPRESSIONS);
    const common = drawEffects(SPREAD.common);
    const values = Array.from({ length: bidders }, () => {
      const level = MEDIAN_VALUE * logNormal(SPREAD.level, random);
      const taste = drawEffects(SPREAD.taste);
      return rows.map(({ combination, impressions }) => {
        if (!random.chance(impressions, impressions + HALF_SEEN)) return 0;
        const usual = level * productAt(combination, common) * productAt(combination, taste);
        return Math.ceil(usual * logNormal(SPREAD.noise, random));
      });
    });
    // Named as `import` names them, so that an attribute's value can be read from an item.
    const items = rows.map(({ combination }) => combination.map((at) => `v${at + 1}`).join(" / ") || "all");
    return {
      name: `report-${shape.join("x")}-${bidders}`,
      items,
      bidders: numbered("b", bidders),
      prior: rows.map(({ impressions }) => impressions),
      values,
      mediators: numbered("m", shape.length).map((name, axis) => ({
        name,
        // A value whose items were all left out leaves a hole.
        partition: Object.values(partitionBy(items, (position) => rows[position].combination[axis])),
      })),
    };
  },
};
