// What text files and workbooks have in common: numbered rows of cells.
import { WrittenNumber } from "../../core/document.js";

/** Text, or a number that a workbook stores as one, which no local habit of writing can obscure. */
export type Cell = string | WrittenNumber;

/** Stands for a formula saved without its result, which must not pass for an empty cell. */
export const UNCALCULATED = "=(a formula with no saved result)";

export const RECALCULATE = "a formula has no saved result; open and save the workbook";

export interface Row {
  /** The line on which the row starts, or its number in a workbook. */
  readonly line: number;
  readonly cells: readonly Cell[];
}

export type Visitor = (row: Row) => "stop" | undefined;

/** Cells that a workbook shows as one, by their columns from 0 and their rows. */
export interface Merge {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** One way to read a file: a sheet of a workbook, or text split at one delimiter. */
export interface Sheet {
  /** For the summary, such as `utf-8 text, separated by commas`. */
  readonly description: string;
  /** Undefined in a workbook. */
  readonly delimiter?: string;
  /** Only a workbook has any. `read` does not spread them. */
  readMerges?(): Promise<Merge[]>;
  /** Visits the rows that are not empty, from `firstLine` on, until `visit` returns "stop". */
  read(firstLine: number, visit: Visitor): Promise<void>;
}

export function rowWord(sheet: Sheet): "line" | "row" {
  return sheet.delimiter === undefined ? "row" : "line";
}

const UNTIDY = /[^ -~]|^ | $/;
const NO_BREAK = /[\u00a0\u202f]/g;
const INVISIBLE = /[\0\u200b\ufeff]/g;

/** A cell's text, the same whichever system typed its accents, spaces and line breaks. */
export function textOf(cell: Cell | undefined = ""): string {
  if (cell instanceof WrittenNumber) return cell.text;
  return UNTIDY.test(cell)
    ? cell.replace(INVISIBLE, "").trim().replace(/\r\n?/g, "\n").replace(NO_BREAK, " ").normalize()
    : cell;
}

export function isFilled(cell: Cell | undefined): boolean {
  return textOf(cell) !== "";
}

/** A name without its case and spacing. */
export function fold(name: Cell | undefined): string {
  return textOf(name).replace(/\s+/g, " ").toLowerCase();
}

/** The index that a name such as "#3" stands for. */
export function positionIn(name: string): number | undefined {
  return /^#[1-9]\d*$/.test(name) ? Number(name.slice(1)) - 1 : undefined;
}
