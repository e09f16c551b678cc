// Plain edge lists: two nodes on each line, perhaps with a weight, under a header or none.
import { InputError, at, quote } from "../../core/errors.js";
import { requireAtMost } from "../../core/size-limits.js";
import { type Edge, GRAPH_LIMITS, type Graph, checkNodeCount } from "./graph.js";
import { type Notify, distinctEdges, edgeAt, fault, isNumeral, readCount, readNode } from "./graph-text.js";
import { type Row, isNumber } from "./rows.js";
import { doubtUntitled, rowsUnderTitles } from "./titles.js";

/**
 * Rows that differ in shape are refused: they are far likelier a title or another format than an edge.
 * Further columns need titles, unless there is just a weight.
 */
function checkShapes(rows: readonly Row[]): void {
  const model = rows.find(({ fields }) => fields.length > 1);
  for (const row of rows) {
    const { length, 2: weight } = row.fields;
    if (length > 3 || (length === 3 && !isNumber(weight))) {
      throw fault(
        row,
        `expected two nodes and perhaps a weight, but found ${quote(row.text)}; further columns need titles, such as source and target`,
      );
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
    (name) => isNumber(name) && /[.e]/i.test(name) && /^\d+$/.test(`${+name}`) && seen.has(`${+name}`),
  );
  if (twin)
    throw new InputError(`${quote(twin)} and "${+twin}" may be one node or two; spell each node one way`);
  return names.every(isNumeral) ? names.sort((a, b) => Number(a) - Number(b)) : names;
}

/** Nodes are names. A name alone on its line is a node without edges. `inspect` may refuse the nodes' rows. */
export function readEdgeList(
  allRows: readonly Row[],
  notify: Notify,
  inspect?: (rows: readonly Row[]) => void,
): Graph {
  const rows = rowsUnderTitles(allRows, notify) ?? allRows;
  inspect?.(rows);
  checkShapes(rows);
  if (rows === allRows) doubtUntitled(rows, notify);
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
  const words = names.filter((name) => !isNumber(name));
  if (words.length > 0 && words.length < names.length / 2)
    notify(`${quote(words[0])} is read as a node, though most nodes are numbers`);
  if (edges.length === 0) notify("no line holds two nodes, so the graph has no edges");
  return { nodes: names.length, edges, names };
}

/** "NODES EDGES", then that many edges. The nodes are numbered from 1, or from 0 if a 0 occurs. */
export function readCountedEdgeList([header, ...rows]: readonly Row[]): Graph {
  if (!header) throw new InputError("the graph has no nodes");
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
