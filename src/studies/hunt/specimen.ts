// The instances among which the hunt moves, and its moves. Published seeds of hard fixtures depend on every draw.
import type { InstanceData, MediatorData } from "../../core/instance.js";
import { type Labels, canonical, listParts, refine } from "../../core/partition.js";
import { numbered } from "../generate/family.js";
import type { Random } from "../../core/random.js";

export const HUNT_FAMILIES = ["general", "experts", "centralised", "nested", "grid"] as const;

export type HuntFamily = (typeof HUNT_FAMILIES)[number];

export interface Space {
  /** The kind of mediators. Default: the widest that the target takes. */
  readonly family: HuntFamily;
  /** Default 6. */
  readonly items: number;
  /** Default 4. */
  readonly bidders: number;
  /** Default 2. */
  readonly mediators: number;
  /** The most that a general mediator has, or into which a nested one splits a block of the one before. */
  readonly blocks: number;
  /** How many values each attribute of a grid has. */
  readonly shape: readonly number[];
  /** Values are whole numbers up to this. Default 12, or 1,000 for a price of a small game. */
  readonly maxValue: number;
}

export type Table = readonly (readonly number[])[];

/** The prior is uniform, which loses nothing: only probability times value matters. */
export interface Specimen {
  readonly family: HuntFamily;
  /** A row for each bidder. */
  readonly values: Table;
  /**
   * A row for each mediator: each item's block, or for an expert 1 on its field and 0 elsewhere.
   * A nested mediator knows the rows above its own too.
   */
  readonly knowledge: Table;
}

function isExpert(family: HuntFamily): boolean {
  return family === "experts" || family === "centralised";
}

/** For each mediator, the block of each item. */
export function blocksOf({ family, knowledge }: Specimen): Labels[] {
  return knowledge.map((row, index) => {
    if (isExpert(family)) return canonical(row.map((isKnown, item) => (isKnown ? item : -1)));
    const known = family === "nested" ? knowledge.slice(0, index + 1) : [row];
    return refine(row.length, known.map(canonical));
  });
}

export function toInstanceData(specimen: Specimen): InstanceData {
  const { family, values, knowledge } = specimen;
  const items = numbered("i", values[0].length);
  const mediators = blocksOf(specimen).map((blocks, index): MediatorData => {
    const name = `m${index + 1}`;
    if (isExpert(family)) return { name, expert: items.filter((_, item) => knowledge[index][item] === 1) };
    return { name, partition: listParts(blocks).map((block) => block.map((item) => items[item])) };
  });
  return { items, values, mediators };
}

export function withCell(table: Table, row: number, column: number, cell: number): Table {
  return table.with(row, table[row].with(column, cell));
}

export function drawKnowledge({ family, blocks }: Space, random: Random): number {
  if (family === "centralised") return 1;
  return random.below(family === "experts" ? 2 : blocks);
}

function gridKnowledge({ items, shape }: Space): Table {
  let stride = items;
  return shape.map((side) => {
    stride /= side;
    return Array.from({ length: items }, (_, item) => Math.floor(item / stride) % side);
  });
}

/** Most values start at 0, since bad cases tend to have bidders who want few items. */
export function randomSpecimen(space: Space, random: Random): Specimen {
  const table = (rows: number, draw: () => number): Table =>
    Array.from({ length: rows }, () => Array.from({ length: space.items }, draw));
  return {
    family: space.family,
    values: table(space.bidders, () => (random.chance(1, 3) ? random.between(1, space.maxValue) : 0)),
    knowledge:
      space.family === "grid"
        ? gridKnowledge(space)
        : table(space.mediators, () => drawKnowledge(space, random)),
  };
}

/** One change at one item: who knows it, two of its values swapped, a sole bidder for it, or one new value. */
export function mutate(specimen: Specimen, space: Space, random: Random): Specimen {
  const { values, knowledge } = specimen;
  const item = random.below(space.items);
  if (space.family !== "centralised" && space.family !== "grid" && random.chance(1, 5)) {
    const mediator = random.below(space.mediators);
    return { ...specimen, knowledge: withCell(knowledge, mediator, item, drawKnowledge(space, random)) };
  }
  const bidder = random.below(space.bidders);
  if (random.chance(1, 6)) {
    const other = random.below(space.bidders);
    const given = withCell(values, other, item, values[bidder][item]);
    return { ...specimen, values: withCell(given, bidder, item, values[other][item]) };
  }
  if (random.chance(1, 4)) {
    const price = random.pick(random.pick(values)) || random.between(1, space.maxValue);
    return { ...specimen, values: values.map((row, index) => row.with(item, index === bidder ? price : 0)) };
  }
  const nudge = random.pick([-2, -1, 1, 2]);
  // Copying another value makes the ties on which many bad cases rest.
  const value = random.pick([
    0,
    random.between(1, space.maxValue),
    values[bidder][item] + nudge,
    random.pick(random.pick(values)),
  ]);
  return {
    ...specimen,
    values: withCell(values, bidder, item, Math.max(0, Math.min(space.maxValue, value))),
  };
}
