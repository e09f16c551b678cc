// Families with random priors and values. They differ in what the mediators know.
import { InputError } from "../../core/errors.js";
import type { InstanceData } from "../../core/instance.js";
import { type Family, numbered, partitionBy, requireRoom } from "./family.js";
import type { Random } from "../../core/random.js";

const DEFAULT_ITEMS = 12;
const DEFAULT_BIDDERS = 4;

type Knowledge = { readonly partition: string[][] } | { readonly expert: string[] };

/** floor(100·u⁴) for uniform u in [0, 1): most bidders care little for an item, and a few care much. */
export function randomValue(random: Random): number {
  return Number((100n * BigInt(random.next()) ** 4n) >> 128n);
}

/** The market is drawn before the mediators, so families of one size and seed share it. */
function randomInstance(
  name: string,
  counts: { items: number; bidders: number; mediators: number },
  random: Random,
  knowledgeOf: (items: string[], mediator: number) => Knowledge,
): InstanceData {
  requireRoom(counts.items, counts.bidders, counts.mediators);
  const items = numbered("i", counts.items);
  const bidders = numbered("b", counts.bidders);
  return {
    name,
    items,
    bidders,
    prior: items.map(() => random.between(1, 9)),
    values: bidders.map(() => items.map(() => randomValue(random))),
    mediators: numbered("m", counts.mediators).map((name, index) => ({ name, ...knowledgeOf(items, index) })),
  };
}

/** Exactly `blocks` blocks: one item for each, and the other items at random. */
function randomPartition(items: string[], blocks: number, random: Random): Knowledge {
  if (blocks > items.length) throw new InputError(`${blocks} blocks need at least ${blocks} items`);
  const blockOf = (position: number): number => (position < blocks ? position : random.below(blocks));
  return { partition: partitionBy(random.shuffled(items), blockOf) };
}

export const centralised: Family = {
  summary: "one mediator who knows every item",
  aliases: ["central", "centralized"],
  sizes: ["items", "bidders"],
  seeded: true,
  build: ({ items = DEFAULT_ITEMS, bidders = DEFAULT_BIDDERS }, random) =>
    randomInstance(`centralised-${items}x${bidders}`, { items, bidders, mediators: 1 }, random, (expert) => ({
      expert,
    })),
};

export const experts: Family = {
  summary: "local experts, each with a random field",
  aliases: ["expert", "localexperts", "localexpert", "local"],
  sizes: ["items", "bidders", "mediators", "field"],
  seeded: true,
  build({ items = DEFAULT_ITEMS, bidders = DEFAULT_BIDDERS, mediators = 3, ...sizes }, random) {
    // On average an item then lies in one and a half fields, so fields overlap and some items are in none.
    const { field = Math.min(items, Math.ceil((3 * items) / (2 * Math.max(mediators, 2)))) } = sizes;
    if (field > items) throw new InputError(`a field of ${field} needs at least ${field} items`);
    const name = `experts-${items}x${bidders}-${mediators}of${field}`;
    return randomInstance(name, { items, bidders, mediators }, random, (names) => ({
      expert: random.shuffled(names).slice(0, field),
    }));
  },
};

export const grid: Family = {
  summary: "an item for each combination of attributes, a mediator for each attribute",
  aliases: ["grids", "attributegrid", "attributegrids", "attributes", "attribute"],
  sizes: ["blocks", "mediators", "shape", "bidders"],
  seeded: true,
  build({ bidders = DEFAULT_BIDDERS, ...sizes }, random) {
    if (sizes.shape && (sizes.blocks ?? sizes.mediators) !== undefined) {
      throw new InputError("give a grid either its shape, or its numbers of blocks and mediators");
    }
    const { blocks = 4, mediators = sizes.shape?.length ?? 2 } = sizes;
    requireRoom(1, bidders, mediators);
    const shape = sizes.shape ?? new Array<number>(mediators).fill(blocks);
    const cellsFrom = (axis: number): number => shape.slice(axis).reduce((cells, side) => cells * side, 1);
    const counts = { items: cellsFrom(0), bidders, mediators };
    return randomInstance(`grid-${shape.join("x")}-${bidders}`, counts, random, (items, axis) => {
      const stride = cellsFrom(axis + 1);
      return { partition: partitionBy(items, (position) => Math.floor(position / stride) % shape[axis]) };
    });
  },
};

export const general: Family = {
  summary: "mediators with random partitions",
  aliases: ["generalpartitions", "generalpartition", "partitions", "partition", "random"],
  sizes: ["items", "bidders", "mediators", "blocks"],
  seeded: true,
  build({ items = DEFAULT_ITEMS, bidders = DEFAULT_BIDDERS, mediators = 3, ...sizes }, random) {
    const { blocks = Math.min(items, 3) } = sizes;
    const name = `general-${items}x${bidders}-${mediators}of${blocks}`;
    return randomInstance(name, { items, bidders, mediators }, random, (names) =>
      randomPartition(names, blocks, random),
    );
  },
};

export const binary: Family = {
  summary: "mediators who each know one random bit",
  aliases: ["binarymediators", "binarymediator"],
  sizes: ["items", "bidders", "mediators"],
  seeded: true,
  build: ({ items = DEFAULT_ITEMS, bidders = DEFAULT_BIDDERS, mediators = 5 }, random) =>
    randomInstance(
      `binary-${items}x${bidders}-${mediators}`,
      { items, bidders, mediators },
      random,
      (names) => randomPartition(names, 2, random),
    ),
};
