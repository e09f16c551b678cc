// Plain edge lists: two nodes on each line, perhaps with a weight, under a header or none.
import { InputError, at, quote } from "../../core/errors.js";
import { requireAtMost } from "../../core/size-limits.js";
import { type Edge, GRAPH_LIMITS, type Graph, checkNodeCount } from "./graph.js";
import { type Line, distinctEdges, edgeAt, fault, isNumeral, readCount, readNode } from "./graph-text.js";

export interface Row extends Line {
  readonly fields: readonly string[];
}

const FIELDS = new Map([
  ["\t", /"[^"]*"|[^"\t]+/g],
  [";", /"[^"]*"|[^";]+/g],
  [",", /"[^"]*"|[^",]+/g],
]);
const WORDS = /"[^"]*"|[^"\s]+/g;
const COLUMN_TITLES = /^(source target|from to|src dst|start end|(node|vertex|id)_?1 \2_?2)$/i;
const MOST_TITLE_ROWS = 10;
const NUMBER = /^[+-]?(\d+([.,]\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The lines that hold something, split at the separator that most of them use. */
export function readRows(lines: readonly Line[]): Row[] {
  const content = lines
    .map(({ number, text }) => ({ number, text: withoutAttributes(text) }))
    .filter(({ text }) => text !== "" && !/^sep=.?$/i.test(text));
  const unquoted = content.map(({ text }) => (text.includes('"') ? text.replace(/"[^"]*"/g, "") : text));
  let [field, mostLines] = [WORDS, 0];
  for (const [separator, pattern] of FIELDS) {
    const count = unquoted.filter((text) => text.includes(separator)).length;
    if (count > mostLines) [field, mostLines] = [pattern, count];
  }
  return content.map((line) => splitRow(line, field)).filter(({ fields }) => fields.length > 0);
}

/** NetworkX ends each line with the edge's attributes in braces. */
function withoutAttributes(text: string): string {
  const start = text.endsWith("}") ? text.search(/\s\{/) : -1;
  return start < 0 ? text : text.slice(0, start).trim();
}

function splitRow(line: Line, field: RegExp): Row {
  if (line.text.split('"').length % 2 === 0) throw fault(line, "these quotes are never closed");
  const fields = (line.text.match(field) ?? [])
    .map((text) => (text.startsWith('"') ? text.slice(1, -1) : text).trim())
    .filter((text) => text !== "");
  return { number: line.number, text: line.text, fields };
}

/** Titles are the rows down to a usual column header, or else a row of words above a list of numbers. */
function countTitleRows(rows: readonly Row[]): number {
  const ends = ({ fields }: Row): string[] => fields.slice(0, 2);
  const header = rows.slice(0, MOST_TITLE_ROWS).findIndex((row) => COLUMN_TITLES.test(ends(row).join(" ")));
  if (header >= 0 || rows.length < 3 || rows[0].fields.length < 2) return header + 1;
  return Number(rows.every((row, index) => ends(row).every((end) => NUMBER.test(end) === index > 0)));
}

/**
 * Rows that differ in shape are refused: they are far likelier a title or another format than an edge.
 * Further columns need titles, unless there is just a weight.
 */
function checkShapes(rows: readonly Row[], header?: Row): void {
  const model = rows.find(({ fields }) => fields.length > 1);
  for (const row of rows) {
    const { length, 2: weight } = row.fields;
    if (length !== header?.fields.length && (length > 3 || (length === 3 && !NUMBER.test(weight)))) {
      throw fault(row, `expected two nodes and perhaps a weight, but found ${quote(row.text)}`);
    }
    if (model && length > 1 && length !== model.fields.length) {
      throw fault(row, `there are ${length} fields here, but ${model.fields.length} on line ${model.number}`);
    }
  }
}

/** In order of appearance, or of size if all are whole numbers. */
function collectNames(rows: readonly Row[]): string[] {
  const seen = new Set<string>();
  for (const { fields } of rows) {
    for (const name of fields.slice(0, 2)) seen.add(name);
    requireAtMost(seen.size, GRAPH_LIMITS.nodes, "nodes or more");
  }
  checkNodeCount(seen.size);
  const names = [...seen];
  const twin = names.find(
    (name) => NUMBER.test(name) && /[.e]/i.test(name) && /^\d+$/.test(`${+name}`) && seen.has(`${+name}`),
  );
  if (twin)
    throw new InputError(`${quote(twin)} and "${+twin}" may be one node or two; spell each node one way`);
  return names.every(isNumeral) ? names.sort((a, b) => Number(a) - Number(b)) : names;
}

/** Nodes are names. A name alone on its line is a node without edges. */
export function readEdgeList(allRows: readonly Row[]): Graph {
  const titles = countTitleRows(allRows);
  const rows = allRows.slice(titles);
  checkShapes(rows, titles > 0 ? allRows[titles - 1] : undefined);
  const names = collectNames(rows);
  const nodeOfName = new Map(names.map((name, node) => [name, node]));
  const nodeOf = (name: string): number => nodeOfName.get(name) as number;

  const pairs = rows.filter(({ fields }) => fields.length > 1);
  const edges = distinctEdges(pairs.map((row) => edgeAt(row, nodeOf(row.fields[0]), nodeOf(row.fields[1]))));
  const joined = new Set(edges.flat());
  const numbered = edges.length > 0 && [...joined].every((node) => isNumeral(names[node]));
  for (const row of rows.filter(({ fields }) => fields.length === 1)) {
    const [name] = row.fields;
    if (joined.has(nodeOf(name)))
      throw fault(row, `node ${quote(name)} has edges, but here its partner is missing`);
    if (numbered ? !isNumeral(name) : /\s/.test(name) && name === row.text) {
      throw fault(row, `expected two nodes, but found ${quote(row.text)}; start a title with "#"`);
    }
  }
  return { nodes: names.length, edges, names };
}

/** "NODES EDGES", then that many edges. The nodes are numbered from 1, or from 0 if a 0 occurs. */
export function readCountedEdgeList([header, ...rows]: readonly Row[]): Graph {
  if (!header) return readEdgeList([]);
  if (header.fields.length !== 2)
    throw fault(header, `expected "NODES EDGES", but found ${quote(header.text)}`);
  const [nodes, promised] = header.fields.map((word) => readCount(header, word));
  if (promised !== rows.length) {
    throw fault(header, `the header promises ${promised} edges, but the file lists ${rows.length}`);
  }
  at(`line ${header.number}`, () => checkNodeCount(nodes));
  checkShapes(rows);
  const first = rows.some(({ fields }) => fields.slice(0, 2).includes("0")) ? 0 : 1;
  const edges = rows.map((row): Edge => {
    if (row.fields.length < 2) throw fault(row, `expected two nodes, but found ${quote(row.text)}`);
    const [from, to] = row.fields.slice(0, 2).map((word) => readNode(row, word, nodes, first));
    return edgeAt(row, from, to);
  });
  const names = Array.from({ length: nodes }, (_, node) => String(first + node));
  return { nodes, edges: distinctEdges(edges), names };
}
