import { wellFormed } from "./faults.js";
import { type Fraction, amount, fraction, gcd, overCommonBottom } from "./fractions.js";
import type { Json } from "./json.js";
import { bigSum } from "./lists.js";
import { listOf, object, only, optional, string } from "./shapes.js";

export interface Instance {
  items: string[];
  /** `partOf[item]` is the place, in the mediator's list, of the part that has that item. */
  mediators: { name: string; partOf: number[] }[];
  unit: Fraction;
  /** By item, in proportion to its probability. */
  masses: bigint[];
  /** By bidder, then by item. */
  weights: bigint[][];
}

const names = listOf(string);
const instanceFile = only({
  items: names,
  values: listOf(listOf(amount)),
  mediators: listOf(only({ name: string, partition: optional(listOf(names)), expert: optional(names) })),
  prior: optional(listOf(amount)),
  bidders: optional(names),
  format: optional(string),
  source: optional(object),
  name: optional(string),
  $schema: optional(string),
});

const allDiffer = (list: string[]): boolean => new Set(list).size === list.length;

/** The number of each item's part, or undefined unless the parts hold every item once and nothing else. */
export function labelItems(items: string[], parts: string[][]): number[] | undefined {
  const partOf = new Map(parts.flatMap((part, label) => part.map((item) => [item, label] as const)));
  const labels = items.map((item) => partOf.get(item) ?? -1);
  return parts.flat().length === items.length && !labels.includes(-1) ? labels : undefined;
}

function expertParts(items: string[], field: string[]): string[][] {
  const known = new Set(field);
  return [...field.map((item) => [item]), items.filter((item) => !known.has(item))];
}

/** Step 1 of "The reduced instance". The common denominator of the priors cancels in each probability. */
function weigh(prior: Fraction[], values: Fraction[][]): Pick<Instance, "unit" | "weights"> {
  const shares = overCommonBottom(prior).tops;
  const { tops, bottom } = overCommonBottom(values.flat());
  const products = tops.map((top, position) => top * shares[position % shares.length]);
  const common = products.reduce(gcd, 0n);
  const weights = values.map((row, bidder) =>
    row.map((_, item) => products[bidder * row.length + item] / (common || 1n)),
  );
  return { unit: common === 0n ? fraction(1n) : fraction(common, bottom * bigSum(shares)), weights };
}

export function readInstance(json: Json): Instance {
  const file = instanceFile(json, "instance");
  const { items, values, bidders, prior = items.map(() => fraction(1n)), format = "dsp-instance/1" } = file;
  wellFormed(format === "dsp-instance/1", 'instance.format must be "dsp-instance/1"');
  wellFormed(items.length > 0 && allDiffer(items), "instance.items must be one or more different names");
  wellFormed(values.length > 0, "instance.values must have a row");
  values.forEach((row, bidder) =>
    wellFormed(row.length === items.length, `instance.values[${bidder}] must have a number for each item`),
  );
  wellFormed(prior.length === items.length, "instance.prior must have a number for each item");
  wellFormed(
    prior.some(({ top }) => top > 0n),
    "instance.prior must not be all 0",
  );
  wellFormed(
    !bidders || (bidders.length === values.length && allDiffer(bidders)),
    "instance.bidders must have a different name for each row of values",
  );
  wellFormed(allDiffer(file.mediators.map(({ name }) => name)), "instance.mediators must differ in name");

  const mediators = file.mediators.map(({ name, partition, expert }, index) => {
    const place = `instance.mediators[${index}]`;
    wellFormed(!partition !== !expert, `${place} must have either "partition" or "expert"`);
    const partOf = labelItems(items, partition ?? expertParts(items, expert ?? []));
    wellFormed(partOf !== undefined, `${place} repeats an item, leaves one out or names an unknown one`);
    return { name, partOf };
  });
  return { items, mediators, masses: overCommonBottom(prior).tops, ...weigh(prior, values) };
}
