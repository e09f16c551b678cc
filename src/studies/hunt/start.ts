// A user's instance as the origin of a hunt. It sets the least sizes, and larger ones add items and bidders
// of no value, or mediators who know nothing.
import { InputError } from "../../core/errors.js";
import { expertFields } from "../../core/experts.js";
import type { Instance } from "../../core/instance.js";
import { type Labels, countParts, findSplitPair, listParts, refine } from "../../core/partition.js";
import { scaledWeights } from "../../core/weights.js";
import { HUNT_SIZES, type HuntOptions, readFamily, readSpace } from "./options.js";
import type { HuntFamily, Space, Specimen, Table } from "./specimen.js";
import type { HuntTarget } from "./targets.js";

interface Reading {
  /** What an instance of the family has. */
  readonly needs: string;
  /** The knowledge as a specimen holds it, or undefined if the mediators are not of the family. */
  readonly read: (known: readonly Labels[]) => Table | undefined;
}

const asTable = (known: readonly Labels[]): Table => known.map((blocks) => [...blocks]);

const READINGS: Readonly<Record<HuntFamily, Reading>> = {
  general: { needs: "", read: asTable },
  experts: {
    needs: "only local experts",
    read: (known) =>
      expertFields(known)?.map((field, index) =>
        Array.from(known[index], (_, item) => Number(field.includes(item))),
      ),
  },
  centralised: {
    needs: "one mediator, who tells all items apart",
    read: ([blocks, ...others]) =>
      others.length === 0 && countParts(blocks) === blocks.length ? [Array.from(blocks, () => 1)] : undefined,
  },
  nested: {
    needs: "mediators who each know all that the one before knows",
    read(known) {
      const coarser = [new Int32Array(known[0].length), ...known];
      if (known.some((blocks, index) => findSplitPair(blocks, coarser[index]))) return undefined;
      return known.map((blocks, index) => {
        const siblings = listParts(coarser[index]).map((part) => [
          ...new Set(part.map((item) => blocks[item])),
        ]);
        return Array.from(blocks, (block, item) => siblings[coarser[index][item]].indexOf(block));
      });
    },
  },
  grid: {
    needs: "one item for each combination of the mediators' blocks",
    read(known) {
      const items = known[0].length;
      const cells = known.reduce((product, blocks) => product * countParts(blocks), 1);
      return cells === items && countParts(refine(items, known)) === items ? asTable(known) : undefined;
    },
  },
};

export function readStart(
  target: HuntTarget | "custom",
  start: Instance,
  options: HuntOptions,
): { space: Space; specimen: Specimen } {
  const family = readFamily(target, options);
  const known = start.mediators.map(({ blocks }) => blocks);
  if (known.length === 0) throw new InputError("the start has no mediator");
  const knowledge = READINGS[family].read(known);
  if (!knowledge) throw new InputError(`for the ${family} family, the start needs ${READINGS[family].needs}`);

  const atLeast = (key: "items" | "bidders" | "mediators" | "blocks", own: number): number => {
    const size = options[key] ?? own;
    if (size < own) throw new InputError(`the start has ${own} ${key}, so the hunt cannot have fewer`);
    return size;
  };
  const mostBlocks = knowledge.flat().reduce((most, block) => Math.max(most, block + 1), 2);
  const sizes =
    family === "grid"
      ? { shape: gridShape(known, options) }
      : {
          items: atLeast("items", start.items.length),
          mediators: atLeast("mediators", known.length),
          ...((family === "general" || family === "nested") && { blocks: atLeast("blocks", mostBlocks) }),
        };
  const usual = readSpace(target, {
    ...options,
    family,
    ...sizes,
    bidders: atLeast("bidders", start.bidders.length),
  });

  // The prior goes into the values. They are stretched over the range, or rounded into it if they do not fit.
  const { weights } = scaledWeights(start);
  const largest = weights.flat().reduce((most, weight) => (weight > most ? weight : most), 1n);
  const fitting = Math.min(HUNT_SIZES.maxValue.most, Math.max(usual.maxValue, Number(largest)));
  const space = { ...usual, maxValue: options.maxValue ?? fitting };
  const top = BigInt(space.maxValue);
  const scale = (weight = 0n): number =>
    Number(largest <= top ? weight * (top / largest) : (weight * top + largest / 2n) / largest);
  const table = (rows: number, cell: (row: number, item: number) => number): Table =>
    Array.from({ length: rows }, (_, row) =>
      Array.from({ length: space.items }, (_, item) => cell(row, item)),
    );
  return {
    space,
    specimen: {
      family,
      values: table(space.bidders, (bidder, item) => scale(weights[item]?.[bidder])),
      knowledge: table(
        space.mediators,
        (row, item) => knowledge[row]?.[item] ?? Number(family === "centralised"),
      ),
    },
  };
}

function gridShape(known: readonly Labels[], { shape, blocks, items }: HuntOptions): number[] {
  const own = known.map(countParts);
  if ((blocks ?? items) === undefined && String(shape ?? own) === String(own)) return own;
  throw new InputError(`a grid keeps the shape of its start, ${own.join("x")}`);
}
