// The rows of one sheet. Numbers keep their digits, and error cells such as #N/A keep their text.
import { WrittenNumber } from "../../../core/document.js";
import { quote } from "../../../core/errors.js";
import { SIZE_LIMITS, requireAtMost } from "../../../core/size-limits.js";
import type { Attributes } from "../../xml.js";
import { type Cell, type Merge, type Sheet, UNCALCULATED, isFilled } from "../sheet.js";
import { type Archive, damaged } from "./archive.js";
import { type TimeStyle, showIsoTime, showTime } from "./times.js";

const MERGE = /<(?:[\w.-]+:)?mergeCell\s[^<>]*?\bref\s*=\s*["']([A-Z]+\d+):([A-Z]+\d+)["']/g;
const LONGEST_MERGE_TAG = 1000;

export interface SharedParts {
  readonly texts: readonly string[];
  readonly timeStyles: readonly TimeStyle[];
  readonly countsFrom1904: boolean;
  /** The program that wrote the file asks for its formulas to be calculated. Until then, it gives them as 0. */
  readonly isStale: boolean;
}

export function isTrue(text = ""): boolean {
  return /^\s*(1|true)\s*$/i.test(text);
}

/** Gathers the text of a cell, which may come in several runs, and leaves out its phonetic guide. */
export class CellText {
  private text = "";
  private inText = false;
  private inGuide = false;

  open(tag: string): void {
    this.inText = tag === "t" || tag === "v";
    if (tag === "rPh") this.inGuide = true;
  }

  close(tag: string): void {
    this.inText = false;
    if (tag === "rPh") this.inGuide = false;
  }

  add(text: string): void {
    if (!this.inText || this.inGuide) return;
    this.text += text;
    requireAtMost(this.text.length, SIZE_LIMITS.rowBytes, "characters or more in one cell");
  }

  take(): string {
    const { text } = this;
    this.text = "";
    if (!text.includes("_x")) return text;
    return text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}

export function worksheet(archive: Archive, path: string, name: string, shared: SharedParts): Sheet {
  const read: Sheet["read"] = (firstLine, visit) => {
    const content = new CellText();
    let cells: Cell[] = [];
    let cell: Attributes = {};
    let [line, column, hasFormula, done] = [0, -1, false, false];
    const endRow = (): void => {
      if (!done && line >= firstLine && cells.some(isFilled))
        done = visit({ line, cells: Array.from(cells, (cell = "") => cell) }) === "stop";
      cells = [];
    };
    // Some programs open a row anew for each of its cells, and some number only the cells.
    const moveTo = (next: number): void => {
      if (next === line) return;
      if (!Number.isInteger(next) || next < line) throw damaged(`the row after row ${line} is out of order`);
      requireAtMost(next, SIZE_LIMITS.tableRows, "rows or more");
      endRow();
      [line, column] = [next, -1];
    };
    let isUnnumbered = false;
    return archive.readXml(path, {
      open(tag, attributes) {
        content.open(tag);
        if (tag === "c") {
          cell = attributes();
          if (cell.r !== undefined) moveTo(rowOf(cell.r));
          else if (isUnnumbered) moveTo(line + 1);
          column = cell.r === undefined ? column + 1 : columnOf(cell.r);
          if (cells[column] !== undefined) throw damaged(`row ${line} has one of its cells twice`);
          [hasFormula, isUnnumbered] = [false, false];
        } else if (tag === "f") {
          hasFormula = true;
        } else if (tag === "row") {
          const { r: number } = attributes();
          if (number !== undefined || isUnnumbered) moveTo(Number(number ?? line + 1));
          isUnnumbered = number === undefined;
        }
      },
      text: (text) => content.add(text),
      close(tag) {
        content.close(tag);
        if (tag === "c") {
          const stored = content.take();
          const lacksResult = shared.isStale
            ? /^(0(\.0*)?)?$/.test(stored)
            : stored === "" && cell.t !== "str";
          if (hasFormula && lacksResult) cells[column] = UNCALCULATED;
          else if (stored !== "") cells[column] = interpret(stored, cell.t, cell.s, shared);
        } else if (tag === "sheetData") endRow();
      },
      isDone: () => done,
    });
  };
  return { description: `sheet ${quote(name)}`, readMerges: () => readMerges(archive, path), read };
}

/** They are listed after the rows, but are needed before them. */
async function readMerges(archive: Archive, path: string): Promise<Merge[]> {
  const merges: Merge[] = [];
  let rest = "";
  await archive.readText(path, (piece) => {
    const text = rest + piece;
    const end = Math.max(text.lastIndexOf("<"), text.length - LONGEST_MERGE_TAG, 0);
    rest = text.slice(end);
    if (!text.includes("mergeCell")) return;
    for (const [, first, last] of text.slice(0, end).matchAll(MERGE)) {
      const merge = { left: columnOf(first), right: columnOf(last), top: rowOf(first), bottom: rowOf(last) };
      requireAtMost(merges.push(merge), SIZE_LIMITS.tableCells, "merged cells or more");
    }
  });
  return merges;
}

function rowOf(address: string): number {
  let start = 0;
  while (address[start] >= "A") start++;
  const row = Number(address.slice(start));
  if (!(row >= 1)) throw damaged(`${quote(address)} is not the address of a cell`);
  return row;
}

/** The index of the column in an address such as "AB12". */
function columnOf(address: string): number {
  if (!/^[A-Z]{1,3}\d/.test(address)) throw damaged(`${quote(address)} is not the address of a cell`);
  let column = 0;
  for (let index = 0; address[index] >= "A"; index++) column = column * 26 + address.charCodeAt(index) - 64;
  return column - 1;
}

function interpret(stored: string, type = "n", style = "0", shared: SharedParts): Cell {
  if (type === "b") return isTrue(stored) ? "TRUE" : "FALSE";
  if (type === "s") {
    const text = shared.texts.at(/^\d+$/.test(stored) ? Number(stored) : Infinity);
    if (text === undefined) throw damaged("a cell points to a text that is not there");
    return text;
  }
  if (type === "d") return showIsoTime(stored);
  if (type !== "n") return stored;
  const timeStyle = shared.timeStyles[Number(style)];
  if (timeStyle) return showTime(Number(stored), timeStyle, shared.countsFrom1904);
  return new WrittenNumber(asTyped(stored));
}

/**
 * Excel saves a typed 1.1 as 1.1000000000000001, the nearest double in 17 digits; other programs print 16.
 * Exactly that padding is undone. Whole numbers, and digits that are no such printing of a short decimal, stay.
 */
function asTyped(stored: string): string {
  if (stored.length < 17) return stored;
  const digitsOf = (text: string): string => text.replace(/e.*|[-.]/gi, "").replace(/^0+/, "");
  const number = Number(stored);
  const isPadded =
    !Number.isInteger(number) &&
    digitsOf(String(number)).length <= 15 &&
    [16, 17].some((precision) => digitsOf(number.toPrecision(precision)) === digitsOf(stored));
  return isPadded ? String(number) : stored;
}
