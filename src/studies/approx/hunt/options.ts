import { asOneOf, asWholeNumber, describe } from "../../../core/document.js";
import { InputError } from "../../../core/errors.js";
import { requireAtMost } from "../../../core/size-limits.js";
import { ALGORITHM_NAMES, type AlgorithmName } from "../algorithms.js";
import type { StopOptions } from "../../../core/deadline.js";
import { type OptionKeys, STOP_KEYS } from "../../../core/option-keys.js";
import { HUNT_FAMILIES, type Space } from "./specimen.js";

/** Thousands of instances are solved, so each must be small. */
export const HUNT_SIZES = {
  items: { fallback: 6, most: 40 },
  bidders: { fallback: 4, most: 40 },
  mediators: { fallback: 2, most: 20 },
  blocks: { fallback: 3, most: 40 },
  maxValue: { fallback: 12, most: 1_000_000 },
  steps: { fallback: 6_000, most: Infinity },
} as const;

export interface HuntOptions extends Partial<Space>, StopOptions {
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

/** The families on which the algorithm always applies, the widest first. */
function familiesFor(algorithm: AlgorithmName): readonly Space["family"][] {
  if (algorithm === "pairing") return ["centralised"];
  return algorithm === "local-experts" ? ["experts", "centralised"] : HUNT_FAMILIES;
}

export function readSpace(algorithm: AlgorithmName, options: HuntOptions): Space {
  const families = familiesFor(asOneOf(algorithm, ALGORITHM_NAMES, "the algorithm"));
  const { family = families[0] } = options;
  if (!families.includes(family)) {
    throw new InputError(
      `the family for "${algorithm}" must be ${families.join(" or ")}, not ${describe(family)}`,
    );
  }
  if (family !== "general" && options.blocks !== undefined)
    throw new InputError(`the ${family} family takes no blocks`);
  if (family === "centralised" && (options.mediators ?? 1) !== 1)
    throw new InputError("the centralised family has one mediator");
  return {
    family,
    items: readSize(options, "items"),
    bidders: readSize(options, "bidders"),
    mediators: family === "centralised" ? 1 : readSize(options, "mediators"),
    blocks: readSize(options, "blocks"),
    maxValue: readSize(options, "maxValue"),
  };
}
