import { type Command, Option } from "commander";
import { InputError } from "../../core/errors.js";
import { formatInstance } from "../../formats/instance-file.js";
import type { Sizes } from "../../studies/generate/family.js";
import { FAMILIES, findFamily, generate } from "../../studies/generate/generate.js";
import { sides, wholeNumber } from "../options.js";
import { showTable, writeInstance } from "../output.js";

interface SizeFlag {
  readonly flags: string;
  readonly description: string;
  /** Other spellings, which the help leaves out. */
  readonly aliases?: readonly string[];
  readonly parse?: (text: string) => unknown;
}

const SIZE_FLAGS: Record<keyof Sizes, SizeFlag> = {
  n: { flags: "-n, --n <n>", description: "the family's first size, as listed below", aliases: ["size"] },
  items: { flags: "--items <n>", description: "how many items" },
  bidders: { flags: "-k, --bidders <n>", description: "how many bidders", aliases: ["k"] },
  mediators: { flags: "-m, --mediators <n>", description: "how many mediators", aliases: ["m", "experts"] },
  blocks: { flags: "--blocks <n>", description: "how many blocks each mediator has", aliases: ["side"] },
  field: { flags: "--field <n>", description: "how many items each expert knows", aliases: ["field-size"] },
  shape: {
    flags: "--shape <AxB>",
    description: "how many values each attribute has",
    aliases: ["dims", "dimensions", "sides", "sizes", "grid"],
    parse: sides,
  },
  epsilon: {
    flags: "--epsilon <x>",
    description: "the small value (default: 1/n², or 1/1000 in a cycle)",
    aliases: ["eps"],
    parse: String,
  },
  nodes: { flags: "--nodes <n>", description: "how many nodes the graph has", aliases: ["vertices"] },
  density: {
    flags: "--density <p>",
    description: "the probability of each edge",
    aliases: ["edge-probability"],
    parse: String,
  },
  copies: { flags: "--copies <n>", description: "of each node (default: the nodes plus one)" },
};

export function define(command: Command): void {
  command
    .description("write an instance of a seeded family")
    .argument("<family>", "one of those listed below")
    .option("--seed <n>", "the seed of the random numbers", wholeNumber(0), 1);
  const spellings = Object.entries(SIZE_FLAGS).flatMap(([size, flag]) => {
    const { flags, description, aliases = [], parse = wholeNumber(0) } = flag;
    const hidden = aliases.map((alias) => new Option(`--${alias} <value>`).hideHelp());
    return [new Option(flags, description), ...hidden].map((option) => {
      command.addOption(option.argParser(parse));
      return { size, key: option.attributeName() };
    });
  });
  const families = Object.entries(FAMILIES).flatMap(([name, { summary, sizes }]) => [
    [`  ${name}`, summary],
    ["", sizes.map((size) => `--${size}`).join(" ")],
  ]);
  command
    .option("--out <path>", "write the instance here, not to standard output")
    .option("--json", "print the instance even with --out")
    .addHelpText("after", ["", "Families:", ...showTable(families)].join("\n"))
    .action(async (family: string, options: { seed: number; out?: string } & Record<string, unknown>) => {
      const sizes: Record<string, unknown> = {};
      for (const { size, key } of spellings.filter(({ key }) => key in options)) {
        if (size in sizes) throw new InputError(`--${size} is given twice, under two spellings`);
        sizes[size] = options[key];
      }
      const instance = generate(findFamily(family), { ...sizes, seed: options.seed });
      await writeInstance(options, formatInstance(instance));
    });
}
