// The rows that may be totals, grouped by the shape of their labels.
import { NO_VALUE } from "../numerals.js";
import type { LabelColumn, Records } from "../records.js";
import { isSummaryWord, isTotalsWord, namesBesideTotal } from "./words.js";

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
  /** What `markRows` found, or 0. */
  readonly mark: number;
  readonly rows: number[];
}

export class Wording {
  /** The live rows whose labels raise no suspicion. */
  readonly isPlain: Uint8Array;
  private readonly kinds: Kind[][];

  constructor(
    private readonly records: Records,
    isLive: Uint8Array,
  ) {
    const { labels, flagged } = records;
    const kinds = labels.map((column) => column.names.map((name) => kindOf(name, column)));
    this.kinds = kinds;
    this.isPlain = isLive.map((live, row) => {
      if (!live || flagged.has(row)) return 0;
      for (let column = 0; column < labels.length; column++) {
        const kind = kinds[column][labels[column].idAt(row)];
        if (kind !== "name" && kind !== "maybe") return 0;
      }
      labels.forEach((label, column) => (kinds[column][label.idAt(row)] = "name"));
      return 1;
    });
  }

  /** The narrowest shapes come first. */
  shapesOf(rows: Int32Array, marks?: Uint8Array): Suspects[] {
    const { labels, flagged } = this.records;
    const shapes = new Map<string, Suspects>();
    for (const row of rows) {
      const kinds = labels.map((label, column) => this.kinds[column][label.idAt(row)]);
      const saysTotal = flagged.has(row) || kinds.includes("total") || kinds.includes("subtotal");
      const mark = marks?.[row] ?? 0;
      const key = `${saysTotal} ${mark} ${kinds.join()}`;
      if (!shapes.has(key)) shapes.set(key, { kinds, saysTotal, mark, rows: [] });
      shapes.get(key)?.rows.push(row);
    }
    return [...shapes.values()].sort(
      (a, b) => Math.sign(a.mark) - Math.sign(b.mark) || breadth(a) - breadth(b),
    );
  }
}

function kindOf(name: string, column: LabelColumn): Kind {
  if (NO_VALUE.test(name)) return "blank";
  const beside = namesBesideTotal(name);
  if (beside.some((other) => column.idOf(other) !== undefined)) return "subtotal";
  if (isTotalsWord(name)) return "total";
  return beside.length > 0 ? "maybe" : isSummaryWord(name) ? "summary" : "name";
}

export function isOpen(kind: Kind): boolean {
  return kind !== "name" && kind !== "subtotal";
}

/** Of two shapes that leave as many labels open, the one with blanks is the likelier to be data. */
function breadth({ kinds, saysTotal }: Suspects): number {
  return kinds.filter(isOpen).length + (saysTotal ? 0.5 : kinds.includes("summary") ? 0.25 : 0);
}
