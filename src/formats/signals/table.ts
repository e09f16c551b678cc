// A profile by attribute value, in which form it fits every instance with those attributes.
import { InputError, quote } from "../../core/errors.js";
import type { Instance, Mediator } from "../../core/instance.js";
import { type Labels, canonical, countParts, listParts } from "../../core/partition.js";
import type { Profile } from "../../core/profile.js";
import { type Rational, sumOf } from "../../core/rational.js";
import { didYouMean } from "../../core/spelling.js";
import { chancesOf, likeliestFirst, signalNumbers } from "../../core/traffic.js";
import { attributeValues } from "../attributes.js";
import { fold, textOf } from "../tables/sheet.js";

type Signals = ReadonlyMap<string, number>;

/** For each mediator, the signal of each value. */
export type SignalTable = ReadonlyMap<string, Signals>;

export interface Applied {
  readonly profile: Profile;
  /** One for each mediator with values that the table does not list. */
  readonly notices: readonly string[];
  /** For each mediator, the probability of those values. */
  readonly unlisted: readonly Rational[];
}

const DEFAULT_SIGNAL = 1;
const MOST_QUOTED = 5;

/** For each item, its value of the mediator's attribute. Without attributes, its name stands in. */
function valuesOfItems(instance: Instance, { blocks }: Mediator): readonly string[] {
  const values = attributeValues(instance, blocks);
  return values ? Array.from(blocks, (block) => values[block]) : instance.items;
}

/** Each mediator's values come by signal, and within a signal the likeliest first. */
export function tabulate(instance: Instance, profile: Profile): SignalTable {
  return new Map(
    instance.mediators.map((mediator, index) => {
      const values = valuesOfItems(instance, mediator);
      const numbers = signalNumbers(instance, profile[index]);
      const byValue = canonical(values);
      const itemsOfValue = listParts(byValue);
      const rows = likeliestFirst(chancesOf(instance, byValue))
        .map((value) => itemsOfValue[value][0])
        .map((item) => [values[item], numbers[profile[index][item]]] as const);
      return [mediator.name, new Map(rows.sort((first, second) => first[1] - second[1]))];
    }),
  );
}

/** `origin` is what the notices call the table. Throws an InputError if it is not for these mediators. */
export function applyTable(instance: Instance, table: SignalTable, origin: string): Applied {
  const names = instance.mediators.map(({ name }) => name);
  const findMediator = finder(names, fold);
  const listed = new Array<Signals | undefined>(names.length);
  for (const [name, signals] of table) {
    const mediator = findMediator(name);
    if (mediator === undefined) {
      const hint = didYouMean(name, names) || `; there are only ${quoteSome(names) || "none"}`;
      throw new InputError(`there is no mediator ${quote(name)}${hint}`);
    }
    if (listed[mediator]) throw new InputError(`the mediator ${quote(names[mediator])} is spelt in two ways`);
    listed[mediator] = signals;
  }
  const results = instance.mediators.map((mediator, index) =>
    applySignals(instance, mediator, listed[index] ?? new Map(), origin),
  );
  return {
    profile: results.map(({ report }) => report),
    notices: results.flatMap(({ notice }) => notice ?? []),
    unlisted: results.map(({ traffic }) => traffic),
  };
}

/** Looks a name up as it is, and else in the form that `simplify` gives, if only one name has that form. */
function finder(
  names: readonly string[],
  simplify: (name: string) => string,
): (name: string) => number | undefined {
  const exact = new Map(names.map((name, index) => [name, index]));
  const loose = new Map<string, number | undefined>();
  names.map(simplify).forEach((name, index) => loose.set(name, loose.has(name) ? undefined : index));
  return (name) => exact.get(name) ?? loose.get(simplify(name));
}

function applySignals(
  instance: Instance,
  mediator: Mediator,
  signals: Signals,
  origin: string,
): { report: Labels; traffic: Rational; notice?: string } {
  const { name, blocks } = mediator;
  const values = valuesOfItems(instance, mediator);
  const distinct = [...new Set(values)];
  const findValue = finder(distinct, textOf);
  const blockOfValue = new Map(values.map((value, item) => [value, blocks[item]]));
  const rowOfBlock = new Array<readonly [value: string, signal: number] | undefined>(countParts(blocks));
  const strangers: string[] = [];
  for (const [value, signal] of signals) {
    const position = findValue(value);
    const block = position === undefined ? undefined : blockOfValue.get(distinct[position]);
    if (block === undefined) {
      strangers.push(value);
      continue;
    }
    const [other, otherSignal] = (rowOfBlock[block] ??= [value, signal]);
    if (otherSignal !== signal)
      throw new InputError(
        `${quote(name)} cannot tell ${quote(other)} from ${quote(value)}, but their signals differ`,
      );
  }
  const report = canonical(blocks.map((block) => rowOfBlock[block]?.[1] ?? DEFAULT_SIGNAL));

  const chances = chancesOf(instance, blocks);
  const unlisted = likeliestFirst(chances).filter((block) => !rowOfBlock[block]);
  const traffic = sumOf(unlisted.map((block) => chances[block]));
  if (unlisted.length === 0) return { report, traffic };
  const itemsOfBlock = listParts(blocks);
  const examples = quoteSome(unlisted.map((block) => values[itemsOfBlock[block][0]]));
  const share = Number((100 * traffic.toNumber()).toPrecision(2));
  const [count, verb] = unlisted.length === 1 ? ["1 value", "goes"] : [`${unlisted.length} values`, "go"];
  // A spreadsheet turns 007 into 7, which shows as a value missing on each side.
  const converse = strangers.length > 0 ? `; only ${origin} has ${quoteSome(strangers)}` : "";
  return {
    report,
    traffic,
    notice:
      `${count} of ${quote(name)} that ${origin} lacks ${verb} to signal ${DEFAULT_SIGNAL}, ` +
      `with ≈ ${share} % of the traffic: ${examples}${converse}`,
  };
}

function quoteSome(names: readonly string[]): string {
  const more = names.length > MOST_QUOTED ? ` and ${names.length - MOST_QUOTED} more` : "";
  return names.slice(0, MOST_QUOTED).map(quote).join(", ") + more;
}
