import { asList, asWholeNumber, describe } from "../../core/document.js";
import { InputError, at } from "../../core/errors.js";
import type { InstanceData, InstanceInput, NumberInput } from "../../core/instance.js";
import { NumberReader } from "../../core/number-reader.js";
import { countPartitions } from "../../core/partition.js";
import type { SignalLimits } from "../../core/profile.js";
import { type Exact, Rational } from "../../core/rational.js";
import { requireAtMost } from "../../core/size-limits.js";
import type { AnswerOptions } from "../approx/custom/contestant.js";
import { GAME_LIMITS } from "../game/limits.js";
import { evenShape } from "../generate/family.js";
import type { StopOptions } from "../../core/deadline.js";
import { LIMIT_KEYS, type OptionKeys, STOP_KEYS } from "../../core/option-keys.js";
import { HUNT_FAMILIES, type Space } from "./specimen.js";
import { type HuntTarget, type PriceTarget, isPrice } from "./targets.js";

/** Thousands of instances are solved, so each must be small. */
export const HUNT_SIZES = {
  items: { fallback: 6, most: 40 },
  bidders: { fallback: 4, most: 40 },
  mediators: { fallback: 2, most: 20 },
  blocks: { fallback: 3, most: 40 },
  maxValue: { fallback: 12, most: 1_000_000 },
  steps: { fallback: 6_000, most: Infinity },
} as const;

/** A price of the game is screened in floating point if no instance has more profiles than this. */
const MOST_SCREENED_PROFILES = 4_000;
/** The largest value of a screened hunt, by default. The worst prices need values of very different sizes. */
export const SCREENED_MAX_VALUE = 1_000;

export interface HuntOptions extends Partial<Space>, SignalLimits, StopOptions, AnswerOptions {
  /** Default 1. */
  readonly seed?: number;
  /** A step tries one instance, or screens 100 for a price of a small game. Default 6,000. */
  readonly steps?: number;
  /** The instance to search from, in place of random ones. The result's ratio is at least its ratio. */
  readonly start?: InstanceInput;
  /** A claimed limit on the ratio, such as 2 or "3/2". The hunt ends once it has refuted the claim. */
  readonly guarantee?: NumberInput;
  /** Gets each instance that is worse than all before it, and each simpler form of that one. The hunt waits for it. */
  readonly onWorst?: (worst: { readonly ratio: Exact | null; readonly instance: InstanceData }) => unknown;
  readonly onProgress?: (progress: { readonly steps: number; readonly ratio: string | null }) => void;
}

export const HUNT_KEYS: OptionKeys<HuntOptions> = {
  ...STOP_KEYS,
  ...LIMIT_KEYS,
  start: true,
  guarantee: true,
  onWorst: true,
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

export function readGuarantee({ guarantee }: HuntOptions): Exact | undefined {
  if (guarantee === undefined) return undefined;
  const factor = at("guarantee", () => new NumberReader().read(guarantee));
  if (factor.compare(Rational.ONE) >= 0) return factor.toString();
  throw new InputError(`a guarantee limits the optimum over the revenue, so it is at least 1, not ${factor}`);
}

/** The families on which the target always applies, the widest first. */
function familiesFor(target: HuntTarget | "custom"): readonly Space["family"][] {
  if (target === "pairing") return ["centralised"];
  return target === "local-experts" ? ["experts", "centralised"] : HUNT_FAMILIES;
}

export function readFamily(target: HuntTarget | "custom", options: HuntOptions): Space["family"] {
  const families = familiesFor(target);
  const { family = options.shape && families.includes("grid") ? "grid" : families[0] } = options;
  if (!families.includes(family)) {
    throw new InputError(
      `the family for "${target}" must be ${families.join(" or ")}, not ${describe(family)}`,
    );
  }
  return family;
}

export function readSpace(target: HuntTarget | "custom", options: HuntOptions): Space {
  const family = readFamily(target, options);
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
  if (isPrice(target))
    requireAtMost(mostBlocks(space), GAME_LIMITS.blocks, "blocks for a mediator of the game");
  return canScreen(target, space) ? { ...space, maxValue: options.maxValue ?? SCREENED_MAX_VALUE } : space;
}

export function canScreen(target: string, space: Space): target is PriceTarget {
  const blocks =
    space.family === "grid" ? space.shape : new Array<number>(space.mediators).fill(mostBlocks(space));
  const profiles = blocks.reduce((product, count) => product * countPartitions(count), 1);
  return isPrice(target) && profiles <= MOST_SCREENED_PROFILES;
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
