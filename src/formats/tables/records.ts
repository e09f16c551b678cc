// The data of a table, column by column, so that a million rows take little memory.
import { IntList } from "./int-list.js";
import type { NumberColumn } from "./number-column.js";

/** Stands for every name that a column had no room for. No cell has this text. */
export const UNLISTED = "\0";

/** A column of names, each stored once. */
export class LabelColumn {
  readonly names: string[] = [];
  /** For each row, the position of its name in `names`. */
  private readonly list = new IntList();
  private readonly idOfName = new Map<string, number>();

  /** `index` is its place in the table. */
  constructor(
    readonly title: string,
    readonly index: number,
    private readonly mostNames = Infinity,
  ) {}

  /** Shares the column's memory. */
  get ids(): Int32Array {
    return this.list.view();
  }

  push(name: string): void {
    const hasRoom = this.names.length < this.mostNames || name === "";
    this.list.push(this.idOfName.get(name) ?? this.intern(hasRoom ? name : UNLISTED));
  }

  /** The id of a name, which is added if it is new. */
  intern(name: string): number {
    let id = this.idOfName.get(name);
    if (id === undefined) this.idOfName.set(name, (id = this.names.push(name) - 1));
    return id;
  }

  idAt(row: number): number {
    return this.list.at(row);
  }

  idOf(name: string): number | undefined {
    return this.idOfName.get(name);
  }

  at(row: number): string {
    return this.names[this.idAt(row)];
  }

  /** The names in these rows. */
  namesIn(rows: Int32Array): string[] {
    const isUsed = new Uint8Array(this.names.length);
    for (const row of rows) isUsed[this.idAt(row)] = 1;
    return this.names.filter((_, id) => isUsed[id]);
  }
}

export interface Records {
  readonly lines: Int32Array;
  /** The bidder, and then each attribute. */
  readonly labels: readonly LabelColumn[];
  /** Columns that are not imported, but may show the table's layout or its currency, or be filtered on. */
  readonly context: readonly LabelColumn[];
  readonly amounts: NumberColumn;
  /** Whether an amount is for the row's whole weight, or for each unit of it. */
  readonly amountsAre: "totals" | "values";
  /** Where each bidder has a column of values: those, of which `amounts` is the first. The bidder's label is then a stand-in. */
  readonly bids?: readonly { readonly bidder: string; readonly amounts: NumberColumn }[];
  /** Without them, each row weighs 1. */
  readonly weights?: NumberColumn;
  /** The place in the table of the first of those two columns. */
  readonly numbersFrom: number;
  /** The rows that say "Total" in a column that is not imported. */
  readonly flagged: ReadonlySet<number>;
  /** Rows with a label alone. They are no data, but may name the group below them. */
  readonly headings: ReadonlySet<number>;
}

export function weightAt({ weights }: Records, row: number): bigint {
  return weights ? (weights.at(row) ?? 0n) : 1n;
}

export function rowsWhere({ lines }: Pick<Records, "lines">, test: (row: number) => unknown): Int32Array {
  const rows = new IntList();
  for (let row = 0; row < lines.length; row++) if (test(row)) rows.push(row);
  return rows.view();
}
