// What the readers of graph files share.
import { InputError, quote } from "../../core/errors.js";
import { requireAtMost } from "../../core/size-limits.js";
import { type Edge, GRAPH_LIMITS } from "./graph.js";

export interface Line {
  /** Counted from 1. */
  readonly number: number;
  /** Without white space at either end. */
  readonly text: string;
  /** Between tabs, these are empty cells. */
  readonly leadingTabs?: number;
}

/** Tells the user of a reading that may not be the one meant. */
export type Notify = (message: string) => void;

/** A first line such as "#,source,target" is a header, and a spreadsheet's "#N/A" is a cell. */
function isComment({ number, text }: Line): boolean {
  if (!/^[#%]/.test(text) || /^#(N\/A|[A-Z/0]+[!?])[,;\t]/.test(text)) return false;
  return !(number === 1 && /^#[,;]"?\w/.test(text));
}

/** The lines that are not comments. Blank ones stay, since METIS gives them a meaning. */
export function splitLines(text: string): Line[] {
  const lines = text.split(/\r\n?|\n/, GRAPH_LIMITS.lines + 2);
  if (lines.at(-1) === "") lines.pop();
  requireAtMost(lines.length, GRAPH_LIMITS.lines, "lines or more");
  const long = lines.findIndex((line) => line.length > GRAPH_LIMITS.lineLength);
  if (long >= 0) requireAtMost(lines[long].length, GRAPH_LIMITS.lineLength, `characters on line ${long + 1}`);
  return lines
    .map((line, index) => ({ number: index + 1, text: line.trim(), leadingTabs: line.search(/[^\t]|$/) }))
    .filter((line) => !isComment(line));
}

export function fault(line: Line, message: string): InputError {
  return new InputError(`line ${line.number}: ${message}`);
}

export function wordsOf(line: Line): string[] {
  return line.text === "" ? [] : line.text.split(/\s+/);
}

export function isNumeral(word: string): boolean {
  return /^\d{1,15}$/.test(word);
}

export function readCount(line: Line, word: string): number {
  if (!isNumeral(word)) throw fault(line, `expected a whole number, but found ${quote(word)}`);
  return Number(word);
}

/** The index of a node in a file that numbers its nodes from `first`. */
export function readNode(line: Line, word: string, nodes: number, first = 1): number {
  const node = readCount(line, word) - first;
  if (node < 0 || node >= nodes) {
    throw fault(line, `there is no node ${word}: the nodes are ${first} to ${first + nodes - 1}`);
  }
  return node;
}

/** A loop is refused: some programs ignore it and others bar its node, so either reading would mislead. */
export function edgeAt(line: Line, from: number, to: number): Edge {
  if (from === to) throw fault(line, `${quote(line.text)} joins a node to itself; remove that loop`);
  return from < to ? [from, to] : [to, from];
}

/** `edges` come from `edgeAt`. */
export function distinctEdges(edges: readonly Edge[]): Edge[] {
  return [...new Map(edges.map((edge) => [edge[0] * GRAPH_LIMITS.nodes + edge[1], edge])).values()];
}
