import { asList, asObject, asText, atLazily, describe } from "./document.js";
import { InputError, at, quote } from "./errors.js";
import { NumberReader } from "./number-reader.js";
import { type Labels, canonical, listParts } from "./partition.js";
import { Rational } from "./rational.js";
import { SIZE_LIMITS, requireAtMost } from "./size-limits.js";
import { type Source, readSource, writeSource } from "./source.js";
import { didYouMean } from "./spelling.js";

export const INSTANCE_FORMAT = "dsp-instance/1";

/** A JavaScript number stands for the decimal that it prints as, so 0.1 is 1/10. */
export type NumberInput = number | string | bigint | Rational;

export type MediatorData =
  | { readonly name: string; readonly partition: readonly (readonly string[])[] }
  | { readonly name: string; readonly expert: readonly string[] };

/** An instance in the shape of its file. */
export interface InstanceData {
  readonly format?: typeof INSTANCE_FORMAT;
  readonly name?: string;
  readonly items: readonly string[];
  readonly bidders?: readonly string[];
  readonly prior?: readonly NumberInput[];
  /** A row for each bidder, with a value for each item. */
  readonly values: readonly (readonly NumberInput[])[];
  readonly mediators: readonly MediatorData[];
  readonly source?: Source<NumberInput>;
}

/** What every library function takes: plain data, which it validates, or an instance validated before. */
export type InstanceInput = Instance | InstanceData;

export interface Mediator {
  readonly name: string;
  /** The block of each item, numbered from 0 in the order of the items. */
  readonly blocks: Labels;
  /** The blocks in the order in which the instance lists them. Left out if that is 0, 1, 2, and so on. */
  readonly order?: readonly number[];
}

const INSTANCE_KEYS = [
  "format",
  "name",
  "items",
  "bidders",
  "prior",
  "values",
  "mediators",
  "source",
  "$schema",
];

/** A validated instance with exact numbers. Treat it as immutable: results derived from it are cached. */
export class Instance {
  readonly name: string | undefined;
  readonly items: readonly string[];
  readonly bidders: readonly string[];
  /** Weights as given, not yet normalised. */
  readonly prior: readonly Rational[];
  /** A row for each bidder, with a value for each item. */
  readonly values: readonly (readonly Rational[])[];
  readonly mediators: readonly Mediator[];
  /** Facts about the table that it was imported from. They never affect a result. */
  readonly source: Source | undefined;
  readonly #indexOfItem: ReadonlyMap<string, number>;

  /** Validates plain data, and passes an instance through. Throws an InputError that names the fault. */
  static from(input: InstanceInput): Instance {
    return input instanceof Instance ? input : new Instance(input);
  }

  private constructor(input: unknown) {
    const data = asObject(input, "the instance", INSTANCE_KEYS);
    if (data.format !== undefined && data.format !== INSTANCE_FORMAT) {
      throw new InputError(`"format" must be "${INSTANCE_FORMAT}", not ${describe(data.format)}`);
    }
    if (data.$schema !== undefined) asText(data.$schema, '"$schema"');
    const items = asList(data.items, '"items"');
    const rows = asList(data.values, '"values"');
    const mediators = asList(data.mediators, '"mediators"');
    checkSizes(items.length, rows.length, mediators.length);

    this.name = data.name === undefined ? undefined : asText(data.name, '"name"');
    this.items = readNames(items, "item");
    this.#indexOfItem = new Map(this.items.map((item, index) => [item, index]));
    this.bidders =
      data.bidders === undefined
        ? Array.from(rows, (_, index) => `bidder ${index + 1}`)
        : readNames(asList(data.bidders, '"bidders"'), "bidder");
    if (this.bidders.length !== rows.length) {
      throw new InputError(`"values" has ${rows.length} rows, but there are ${this.bidders.length} bidders`);
    }
    const numbers = new NumberReader();
    this.prior =
      data.prior === undefined
        ? this.items.map(() => Rational.ONE)
        : this.#readRow(data.prior, '"prior"', numbers);
    if (this.prior.every((weight) => weight.isZero())) {
      throw new InputError('"prior" is all zeros: some item must have a positive weight');
    }
    this.values = Array.from(rows, (row, index) =>
      this.#readRow(row, `"values" row ${index + 1} (${quote(this.bidders[index])})`, numbers),
    );
    this.mediators = Array.from(mediators, (mediator, index) => this.#readMediator(mediator, index));
    readNames(
      this.mediators.map(({ name }) => name),
      "mediator",
    );
    this.source =
      data.source === undefined
        ? undefined
        : readSource(data.source, rows.length, numbers, (row, place) => this.#readRow(row, place, numbers));
  }

  /** The position of an item in `items`. Throws an InputError for an unknown name. */
  indexOf(item: string): number {
    const index = this.#indexOfItem.get(item);
    if (index === undefined)
      throw new InputError(`unknown item ${quote(item)}${didYouMean(item, this.items)}`);
    return index;
  }

  /** The instance in the shape of its file. A number that a double cannot hold becomes a string. */
  toJSON(): InstanceData {
    return {
      format: INSTANCE_FORMAT,
      ...(this.name === undefined ? {} : { name: this.name }),
      items: this.items,
      bidders: this.bidders,
      prior: this.prior.map(writeNumber),
      values: this.values.map((row) => row.map(writeNumber)),
      mediators: this.mediators.map(({ name, blocks, order }) => {
        const parts = nameParts(this, blocks);
        return { name, partition: order?.map((block) => parts[block]) ?? parts };
      }),
      ...(this.source && { source: writeSource(this.source, writeNumber) }),
    };
  }

  #readRow(input: unknown, place: string, numbers: NumberReader): Rational[] {
    const cells = asList(input, place);
    if (cells.length !== this.items.length) {
      throw new InputError(`${place} has ${cells.length} numbers, but there are ${this.items.length} items`);
    }
    const row = new Array<Rational>(cells.length);
    let item = 0;
    atLazily(
      () => `${place}, item ${quote(this.items[item])}`,
      () => {
        for (; item < cells.length; item++) row[item] = numbers.read(cells[item]);
      },
    );
    return row;
  }

  #readMediator(input: unknown, index: number): Mediator {
    const data = asObject(input, `mediator ${index + 1}`, ["name", "partition", "expert"]);
    const name = asText(data.name, `the name of mediator ${index + 1}`);
    return at(`mediator ${quote(name)}`, () => {
      if ((data.partition === undefined) === (data.expert === undefined)) {
        throw new InputError('give exactly one of "partition" and "expert"');
      }
      if (data.expert === undefined) return listedMediator(name, readParts(this, data.partition));
      const field = Array.from(asList(data.expert, '"expert"'), (item) => [item]);
      return listedMediator(
        name,
        assignParts(this, field).map((part) => (part < 0 ? field.length : part)),
      );
    });
  }
}

function listedMediator(name: string, placeOfItem: Int32Array): Mediator {
  const blocks = canonical(placeOfItem);
  const places: number[] = [];
  blocks.forEach((block, item) => (places[block] = placeOfItem[item]));
  const order = [...places.keys()].sort((a, b) => places[a] - places[b]);
  return order.every((block, place) => block === place) ? { name, blocks } : { name, blocks, order };
}

/** The same data, with each mediator's blocks listed in the order of their first items. */
export function withBlocksInItemOrder(data: InstanceData): InstanceData {
  const mediators = data.mediators.map((mediator) => {
    const parts = "expert" in mediator ? mediator.expert.map((item) => [item]) : mediator.partition;
    const partOf = new Map(parts.flatMap((part, index) => part.map((item) => [item, index] as const)));
    const blocks = listParts(canonical(data.items.map((item) => partOf.get(item))));
    return { name: mediator.name, partition: blocks.map((block) => block.map((item) => data.items[item])) };
  });
  return { ...data, mediators };
}

export function checkSizes(items: number, bidders: number, mediators: number): void {
  if (items === 0) throw new InputError('"items" is empty: there must be an item to sell');
  if (bidders === 0) throw new InputError('"values" is empty: there must be a bidder');
  requireAtMost(items, SIZE_LIMITS.items, "items");
  requireAtMost(bidders, SIZE_LIMITS.bidders, "bidders");
  requireAtMost(mediators, SIZE_LIMITS.mediators, "mediators");
  requireAtMost(items * bidders, SIZE_LIMITS.tableCells, "values (items times bidders)");
  requireAtMost(items * mediators, SIZE_LIMITS.tableCells, "pairs of an item and a mediator");
}

function readNames(list: readonly unknown[], kind: string): string[] {
  const names = new Set<string>();
  for (const entry of list) {
    const name = asText(entry, `the name of ${kind} ${names.size + 1}`);
    if (names.has(name)) throw new InputError(`two ${kind}s are named ${quote(name)}`);
    names.add(name);
  }
  return [...names];
}

function writeNumber(number: Rational): number | string {
  const fits = number.denominator === 1n && number.numerator <= Number.MAX_SAFE_INTEGER;
  return fits ? Number(number.numerator) : number.toString();
}

/** The part of each item, or -1 for an item in none. */
function assignParts(instance: Instance, parts: readonly unknown[]): Int32Array {
  const partOfItem = new Int32Array(instance.items.length).fill(-1);
  for (const [index, part] of parts.entries()) {
    for (const entry of asList(part, `part ${index + 1} of the partition`)) {
      const item = instance.indexOf(asText(entry, "an item's name"));
      if (partOfItem[item] >= 0) throw new InputError(`item ${quote(instance.items[item])} is listed twice`);
      partOfItem[item] = index;
    }
  }
  return partOfItem;
}

/** Reads lists of item names that must hold every item exactly once. */
export function readPartition(instance: Instance, input: unknown): Labels {
  return canonical(readParts(instance, input));
}

function readParts(instance: Instance, input: unknown): Int32Array {
  const partOfItem = assignParts(instance, asList(input, '"partition"'));
  const missing = partOfItem.indexOf(-1);
  if (missing >= 0)
    throw new InputError(`item ${quote(instance.items[missing])} is missing from the partition`);
  return partOfItem;
}

export function nameParts(instance: Instance, labels: Labels): string[][] {
  return listParts(labels).map((part) => part.map((item) => instance.items[item]));
}
