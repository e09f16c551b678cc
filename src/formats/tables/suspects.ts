// The rows whose labels suggest a total, grouped by the shape of those labels.
import { NO_VALUE } from "./numerals.js";
import type { LabelColumn, Records } from "./records.js";
import { isSummaryWord, isTotalsWord, namesBesideTotal } from "./totals-words.js";

/**
 * A real name; nothing; "All"; "Total"; "Acme Total" where Acme is a name in the same column; or a text such as
 * "Total of 12 rows", unless some row with every label given has it, as rows of Total Wine would.
 */
export type Kind = "name" | "blank" | "summary" | "total" | "subtotal" | "maybe";

export interface Suspects {
  /** Of the bidder, and then of each attribute. */
  readonly kinds: readonly Kind[];
  /** A label, or a column that is not imported, plainly says "Total". */
  readonly saysTotal: boolean;
  readonly rows: number[];
  /** For each label that is a name or holds one, that name in every row. A total sums up the rows that agree. */
  scopes(): Int32Array[];
}

/** The narrowest shapes come first. `isExempt` rows are never suspects. */
export function findSuspects(records: Records, isExempt: (row: number) => boolean): Suspects[] {
  const { lines, labels, flagged } = records;
  const meanings = labels.map((column) => column.names.map((name, id) => meaningOf(name, id, column)));
  const meaningAt = (column: number, row: number): Meaning => meanings[column][labels[column].idAt(row)];
  const isPlain = (row: number): boolean =>
    !flagged.has(row) && labels.every((_, column) => ["name", "maybe"].includes(meaningAt(column, row).kind));
  const others: number[] = [];
  for (let row = 0; row < lines.length; row++) {
    if (isPlain(row)) labels.forEach((_, column) => (meaningAt(column, row).kind = "name"));
    else if (!isExempt(row)) others.push(row);
  }

  const shapes = new Map<string, Suspects>();
  for (const row of others) {
    const kinds = labels.map((_, column) => meaningAt(column, row).kind);
    const saysTotal = flagged.has(row) || kinds.includes("total") || kinds.includes("subtotal");
    const scopes = (): Int32Array[] =>
      kinds.flatMap((kind, column) =>
        holdsName(kind) ? [lines.map((_, row) => meaningAt(column, row).nameId)] : [],
      );
    const key = `${saysTotal} ${kinds.join()}`;
    if (!shapes.has(key)) shapes.set(key, { kinds, saysTotal, rows: [], scopes });
    shapes.get(key)?.rows.push(row);
  }
  return [...shapes.values()].sort((a, b) => breadth(a) - breadth(b));
}

interface Meaning {
  kind: Kind;
  /** The name itself, or for a subtotal the name that it sums up. */
  readonly nameId: number;
}

function meaningOf(name: string, nameId: number, column: LabelColumn): Meaning {
  if (NO_VALUE.test(name)) return { kind: "blank", nameId };
  const beside = namesBesideTotal(name);
  const summed = beside.map((other) => column.idOf(other)).find((id) => id !== undefined);
  if (summed !== undefined) return { kind: "subtotal", nameId: summed };
  if (isTotalsWord(name)) return { kind: "total", nameId };
  return { kind: beside.length > 0 ? "maybe" : isSummaryWord(name) ? "summary" : "name", nameId };
}

function holdsName(kind: Kind): boolean {
  return kind === "name" || kind === "subtotal";
}

function breadth({ kinds, saysTotal }: Suspects): number {
  return kinds.filter((kind) => !holdsName(kind)).length + (saysTotal ? 0.5 : 0);
}
