import { asList, asWholeNumber, describe } from "../../core/document.js";
import { InputError } from "../../core/errors.js";
import { requireAtMost } from "../../core/size-limits.js";
import type { AnswerOptions } from "../approx/custom/contestant.js";
import { GAME_LIMITS } from "../game/limits.js";
import { evenShape } from "../generate/family.js";
import type { StopOptions } from "../../core/deadline.js";
import { type OptionKeys, STOP_KEYS } from "../../core/option-keys.js";
import { HUNT_FAMILIES, type Space } from "./specimen.js";
import type { HuntTarget } from "./targets.js";

/** Thousands of instances are solved, so each must be small. */
export const HUNT_SIZES = {
  items: { fallback: 6, most: 40 },
  bidders: { fallback: 4, most: 40 },
  mediators: { fallback: 2, most: 20 },
  blocks: { fallback: 3, most: 40 },
  maxValue: { fallback: 12, most: 1_000_000 },
  steps: { fallback: 6_000, most: Infinity },
} as const;

export interface HuntOptions extends Partial<Space>, StopOptions, AnswerOptions {
  /** Default 1. */
  readonly seed?: number;
  /** How many instances to try, not counting those of the shrinking. Default 6,000. */
  readonly steps?: number;
  readonly onProgress?: (progress: { readonly steps: number; readonly ratio: string | null }) => void;
}

export const HUNT_KEYS: OptionKeys<HuntOptions> = {
  ...STOP_KEYS,
  family: true,
  items: true,
  bidders: true,
  mediators: true,
  blocks: true,
  shape: true,
  answerLimit: true,
  maxValue: true,
  seed: true,
  steps: true,
  onProgress: true,
};

export function readSize(options: HuntOptions, key: keyof typeof HUNT_SIZES): number {
  const size = asWholeNumber(options[key] ?? HUNT_SIZES[key].fallback, key, 1);
  requireAtMost(size, HUNT_SIZES[key].most, key === "maxValue" ? "as the largest value" : key);
  return size;
}

/** The families on which the target always applies, the widest first. */
function familiesFor(target: HuntTarget | "custom"): readonly Space["family"][] {
  if (target === "pairing") return ["centralised"];
  return target === "local-experts" ? ["experts", "centralised"] : HUNT_FAMILIES;
}

export function readSpace(target: HuntTarget | "custom", options: HuntOptions): Space {
  const families = familiesFor(target);
  const { family = options.shape && families.includes("grid") ? "grid" : families[0] } = options;
  if (!families.includes(family)) {
    throw new InputError(
      `the family for "${target}" must be ${families.join(" or ")}, not ${describe(family)}`,
    );
  }
  if ((family === "experts" || family === "centralised") && options.blocks !== undefined)
    throw new InputError(`the ${family} family takes no blocks`);
  if (family !== "grid" && options.shape !== undefined) throw new InputError("only a grid takes a shape");
  if (family === "centralised" && (options.mediators ?? 1) !== 1)
    throw new InputError("the centralised family has one mediator");
  const shape = family === "grid" ? readShape(options) : [];
  const sizes =
    family === "grid"
      ? { items: shape.reduce((cells, side) => cells * side, 1), mediators: shape.length }
      : options;
  const space = {
    family,
    items: readSize(sizes, "items"),
    bidders: readSize(options, "bidders"),
    mediators: family === "centralised" ? 1 : readSize(sizes, "mediators"),
    blocks: readSize(options, "blocks"),
    shape,
    maxValue: readSize(options, "maxValue"),
  };
  if (target === "anarchy" || target === "stability")
    requireAtMost(mostBlocks(space), GAME_LIMITS.blocks, "blocks for a mediator of the game");
  return space;
}

function readShape(options: HuntOptions): number[] {
  const { shape, blocks, items, mediators } = options;
  if ([shape, blocks, items].filter((size) => size !== undefined).length > 1)
    throw new InputError("give a grid only one of its shape, its blocks and its items");
  if (shape !== undefined) {
    const sides = asList(shape, "shape").map((side) => asWholeNumber(side, "a side", 1));
    if (sides.length !== (mediators ?? sides.length))
      throw new InputError("a grid has a mediator for each side");
    return sides;
  }
  const count = readSize(options, "mediators");
  if (blocks !== undefined) return new Array<number>(count).fill(readSize(options, "blocks"));
  return evenShape(
    items === undefined ? Math.max(HUNT_SIZES.items.fallback, 2 ** count) : readSize(options, "items"),
    count,
  );
}

function mostBlocks({ family, items, mediators, blocks, shape }: Space): number {
  if (family === "grid") return Math.max(...shape);
  return Math.min(items, family === "general" ? blocks : family === "nested" ? blocks ** mediators : items);
}
