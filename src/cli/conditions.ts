// The conditions as options of a command, and a conflict among them in words.
import { type Command, InvalidArgumentError, Option } from "commander";
import {
  type GivenCondition,
  type ItemPair,
  type StatedConditions,
  readMinShare,
} from "../core/conditions.js";
import { InputError, at, quote } from "../core/errors.js";
import type { Instance } from "../core/instance.js";
import { type SignalLimits, readLimits } from "../core/profile.js";
import { findMediator } from "../core/restricted.js";
import type { Unsolved } from "../solve/first-profile.js";
import { EXIT, printResult, showLimits, showName, showSet, showTable } from "./output.js";

/** The options as typed. Only the instance can tell which comma separates the two names of a pair. */
export interface ConditionOptions {
  readonly together?: readonly string[];
  readonly apart?: readonly string[];
  readonly ranges?: readonly string[];
  readonly public?: readonly string[];
  readonly minShare?: string;
}

function collect(text: string, earlier: string[] = []): string[] {
  earlier.push(text);
  return earlier;
}

function share(text: string): string {
  try {
    return readMinShare(text);
  } catch {
    throw new InvalidArgumentError("It must be a share from 0 to 1, such as 0.05 or 5%.");
  }
}

export function addConditionOptions(command: Command): Command {
  const repeatable = {
    "--together <A,B>": "two items that must share a part",
    "--apart <A,B>": "two items that must not share a part",
    "--ranges <mediator>": "its signals must be runs of consecutive blocks",
    "--public <mediator>": "bidders know its block anyway",
  };
  for (const [flags, description] of Object.entries(repeatable))
    command.addOption(new Option(flags, `${description} (repeatable)`).argParser(collect));
  const description = "every part must have this probability or more, as 0.05 or 5%";
  return command.addOption(new Option("--min-share <share>", description).argParser(share));
}

/** The library's options. Every condition has a key, so that spreading them replaces the typed ones. */
type ReadConditions = { [Kind in keyof Required<StatedConditions>]: StatedConditions[Kind] };

export function readConditionOptions(instance: Instance, options: ConditionOptions): ReadConditions {
  const items = new Set(instance.items);
  for (const kind of ["ranges", "public"] as const)
    for (const name of options[kind] ?? []) at(`--${kind}`, () => findMediator(instance, name));
  return withPairs(options, (text) => parsePair(instance, items, text));
}

/** For a command that takes many instances, so that none can say which comma separates two names. */
export function readLooseConditions(options: ConditionOptions): ReadConditions {
  return withPairs(options, (text) => {
    const names = parseList(text) ?? text.split(",").map((name) => unquote(name.trim()));
    if (names.length === 2) return [names[0], names[1]];
    throw new InputError(`give exactly two items, as A,B, or as '["A","B"]' if a name holds a comma`);
  });
}

function withPairs(options: ConditionOptions, parse: (text: string) => ItemPair): ReadConditions {
  const [together, apart] = (["together", "apart"] as const).map((kind) =>
    options[kind]?.map((text) => at(`--${kind} ${quote(text)}`, () => parse(text))),
  );
  return { together, apart, ranges: options.ranges, public: options.public, minShare: options.minShare };
}

export interface Conflict {
  readonly conflict: readonly GivenCondition[];
  readonly minimal: boolean;
  readonly explanation: readonly string[];
}

export const UNDECIDED = "Undecided: stopped before reports or a conflict were found.";

export function showWithin(limits: SignalLimits): string {
  return Object.keys(limits).length > 0 ? ` (${showLimits(limits)})` : "";
}

export function describeConflict(
  { conflict, minimal, explanation }: Conflict,
  limits: SignalLimits,
): string[] {
  const single = conflict.length === 1;
  const row = (condition: GivenCondition): string[] => {
    if ("share" in condition) return ["  min-share", condition.share];
    return [
      `  ${condition.kind}`,
      "items" in condition ? showSet(condition.items) : showName(condition.mediator),
    ];
  };
  return [
    `Infeasible: no reports meet ${single ? "this condition" : `these ${conflict.length} conditions at once`}${showWithin(limits)}.`,
    "",
    ...showTable(conflict.map(row)),
    "",
    ...explanation.map(showName),
    ...(minimal ? [] : ["The search was stopped, so fewer of them may conflict too."]),
    ...(minimal && !single ? ["Without any one of these conditions, the others listed can be met."] : []),
  ];
}

/** `more` goes into the JSON document. */
export function printUnsolved(
  result: Unsolved,
  options: SignalLimits & { json?: boolean },
  more: object = {},
): void {
  printResult(options, { ...result, ...more }, () =>
    result.status === "infeasible" ? describeConflict(result, readLimits(options)) : [UNDECIDED],
  );
  process.exitCode = exitStatusOf(result);
}

export function exitStatusOf(result: Unsolved): number {
  return result.status === "infeasible" && result.minimal ? EXIT.checkFailed : EXIT.stopped;
}

/** Names may hold commas, so every comma is tried. A JSON list of two names is never ambiguous. */
function parsePair(instance: Instance, items: ReadonlySet<string>, text: string): ItemPair {
  const known = (pair: ItemPair): boolean => pair.every((name) => items.has(name));
  const splits = [...text.matchAll(/,/g)].map(({ index }): ItemPair => [
    text.slice(0, index),
    text.slice(index + 1),
  ]);
  const tidied = splits.map(([first, second]): ItemPair => [unquote(first.trim()), unquote(second.trim())]);
  const listed = parseList(text);
  for (const readings of [listed ? [listed] : [], splits, tidied].map((pairs) => pairs.filter(known))) {
    if (readings.length === 1) return readings[0];
    if (readings.length > 1) {
      const choices = readings.slice(0, 2).map((pair) => `'${JSON.stringify(pair)}'`);
      throw new InputError(`more than one comma could separate the items; write ${choices.join(" or ")}`);
    }
  }
  const isHalfKnown = (pair: ItemPair): boolean => pair.some((name) => items.has(name));
  const likeliest = listed ?? (splits.length === 1 ? tidied[0] : tidied.find(isHalfKnown));
  const areAllItems = text.split(",").every((name) => items.has(name.trim()));
  if (likeliest && !areAllItems) likeliest.forEach((name) => instance.indexOf(name));
  throw new InputError("give exactly two of the instance's items, as A,B; repeat the option for more pairs");
}

/** Takes off quotes as a spreadsheet would put them. */
function unquote(name: string): string {
  return /^".*"$/s.test(name) ? name.slice(1, -1).replaceAll('""', '"') : name;
}

function parseList(text: string): ItemPair | undefined {
  try {
    const list: unknown = JSON.parse(text);
    const isPair = Array.isArray(list) && list.length === 2 && list.every((name) => typeof name === "string");
    return isPair ? [list[0], list[1]] : undefined;
  } catch {
    return undefined;
  }
}
