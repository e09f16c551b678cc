// The lines of an edge list, split into fields.
import { type Line, fault } from "./graph-text.js";

export interface Row extends Line {
  /** Each in its column, so some may be empty. */
  readonly cells: readonly string[];
  /** The cells that hold something. */
  readonly fields: readonly string[];
}

const SEPARATORS = ["\t", ";", ","];
const QUOTED = /("(?:[^"]|"")*")/;
const NUMBER = /^[+-]?(\d+([.,]\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export function isNumber(field: string | undefined): boolean {
  return field !== undefined && NUMBER.test(field);
}

/** The lines that hold something, split at the separator that most of them use. */
export function readRows(lines: readonly Line[]): Row[] {
  const content = lines
    .map(({ number, text, leadingTabs }) => ({ number, text: withoutAttributes(text), leadingTabs }))
    .filter(({ text }) => text !== "" && !/^sep=.?$/i.test(text));
  const unquoted = content.map(({ text }) => (text.includes('"') ? text.replace(/"[^"]*"/g, "") : text));
  let [chosen, mostLines]: [string | RegExp, number] = [/\s+/, 0];
  for (const separator of SEPARATORS) {
    const count = unquoted.filter((text) => text.includes(separator)).length;
    if (count > mostLines) [chosen, mostLines] = [separator, count];
  }
  return content.map((line) => splitRow(line, chosen)).filter(({ fields }) => fields.length > 0);
}

/** NetworkX ends each line with the edge's attributes in braces. */
function withoutAttributes(text: string): string {
  const start = text.endsWith("}") ? text.search(/[\s,;]\{/) : -1;
  return start < 0 ? text : text.slice(0, start).trim();
}

function splitRow(line: Line, separator: string | RegExp): Row {
  if (line.text.split('"').length % 2 === 0) throw fault(line, "these quotes are never closed");
  const untrimmed = new Array<string>(1 + (separator === "\t" ? (line.leadingTabs ?? 0) : 0)).fill("");
  line.text.split(QUOTED).forEach((piece, index) => {
    const [rest, ...next] = index % 2 ? [piece.slice(1, -1).replaceAll('""', '"')] : piece.split(separator);
    untrimmed[untrimmed.length - 1] += rest;
    for (const cell of next) untrimmed.push(cell);
  });
  const cells = untrimmed.map((cell) => cell.trim());
  return { number: line.number, text: line.text, cells, fields: cells.filter((cell) => cell !== "") };
}
