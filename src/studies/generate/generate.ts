import { asList, asObject, asText, asWholeNumber } from "../../core/document.js";
import { InputError, quote } from "../../core/errors.js";
import { Instance, withBlocksInItemOrder } from "../../core/instance.js";
import { cycle, gridCycle, identity, reduction, stability } from "./constructions.js";
import type { Family, Sizes } from "./family.js";
import { binary, centralised, experts, general, grid } from "./random-families.js";
import { report } from "./report-family.js";
import { Random } from "../../core/random.js";

export const FAMILIES = {
  centralised,
  experts,
  grid,
  general,
  binary,
  identity,
  stability,
  reduction,
  report,
  cycle,
  "grid-cycle": gridCycle,
};

export type FamilyName = keyof typeof FAMILIES;

export const FAMILY_NAMES = Object.keys(FAMILIES) as readonly FamilyName[];

export interface GenerateOptions extends Sizes {
  /** A whole number; 1 by default. */
  readonly seed?: number;
}

/** The family that a name stands for, whatever its case and separators. */
export function findFamily(name: string): FamilyName {
  const spelling = asText(name, "the family").toLowerCase().replace(/[-_ ]/g, "");
  const found = FAMILY_NAMES.find((known) => [known, ...FAMILIES[known].aliases].includes(spelling));
  if (!found) throw new InputError(`unknown family ${quote(name)}; choose from ${FAMILY_NAMES.join(", ")}`);
  return found;
}

/** An instance of a family. The same family, sizes and seed give the same instance on every platform. */
export function generate(family: FamilyName, options: GenerateOptions = {}): Instance {
  const name = findFamily(family);
  const { seed = 1, ...given } = asObject(options, "the options");
  const random = new Random(seed as number);
  const data = withBlocksInItemOrder(FAMILIES[name].build(readSizes(name, FAMILIES[name], given), random));
  return Instance.from(FAMILIES[name].seeded ? { ...data, name: `${data.name}-seed${seed}` } : data);
}

function readSizes(name: string, family: Family, given: Record<string, unknown>): Sizes {
  const sizes: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(given)) {
    if (value === undefined) continue;
    const size = family.sizes.find((known, index) => key === known || (key === "n" && index === 0));
    if (!size)
      throw new InputError(`the ${name} family takes ${family.sizes.join(", ")}, but not ${quote(key)}`);
    if (size in sizes)
      throw new InputError(`n stands for ${size} in the ${name} family: give only one of them`);
    sizes[size] = readSize(size, value);
  }
  return sizes;
}

function readSize(size: keyof Sizes, value: unknown): unknown {
  if (size === "epsilon" || size === "density") return value;
  if (size === "shape") return Array.from(asList(value, size), (side) => asWholeNumber(side, "a side", 1));
  return asWholeNumber(value, size, size === "mediators" || size === "field" ? 0 : 1);
}
