// The data of a table, column by column, so that a million rows take little memory.
import { IntList } from "./int-list.js";
import type { NumberColumn } from "./number-column.js";
import type { Merge } from "./sheet.js";

/** A column of names, each stored once. */
export class LabelColumn {
  readonly names: string[] = [];
  /** For each row, the position of its name in `names`. */
  private readonly list = new IntList();
  private readonly idOfName = new Map<string, number>();

  constructor(readonly title: string) {}

  push(name: string): void {
    let id = this.idOfName.get(name);
    if (id === undefined) this.idOfName.set(name, (id = this.names.push(name) - 1));
    this.list.push(id);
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

  /** Gives every row of a merged cell the name in its top row. */
  spread(merges: readonly Merge[], lines: Int32Array): void {
    const bottomOfTop = new Map(merges.map(({ top, bottom }) => [top, bottom]));
    const ids = this.list.view();
    let bottom = 0;
    for (const [row, line] of lines.entries()) {
      if (line <= bottom) ids[row] = ids[row - 1];
      else bottom = bottomOfTop.get(line) ?? 0;
    }
  }
}

export interface Records {
  readonly lines: Int32Array;
  /** The bidder, and then each attribute. */
  readonly labels: readonly LabelColumn[];
  readonly amounts: NumberColumn;
  /** Whether an amount is for the row's whole weight, or for each unit of it. */
  readonly amountsAre: "totals" | "values";
  /** Without them, each row weighs 1. */
  readonly weights?: NumberColumn;
  /** The rows that say "Total" in a column that is not imported. */
  readonly flagged: ReadonlySet<number>;
}

export function weightAt({ weights }: Records, row: number): bigint {
  return weights ? (weights.at(row) ?? 0n) : 1n;
}
