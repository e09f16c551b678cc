// Brendan McKay's graph6 and sparse6: a graph on each line, as six bits in each character from "?" to "~".
import { at, quote } from "../../core/errors.js";
import { requireAtMost } from "../../core/size-limits.js";
import { type Edge, GRAPH_LIMITS, type Graph, checkNodeCount } from "./graph.js";
import { type Line, distinctEdges, edgeAt, fault } from "./graph-text.js";

const HEADER = /^>>(graph|sparse)6<</;
const FIRST_CHARACTER = "?".charCodeAt(0);
const BITS = 6;

/** Its relatives count too, so that they are refused by name. */
export function looksLikeGraph6(lines: readonly Line[]): boolean {
  const [first, ...others] = lines.filter(({ text }) => text !== "");
  const isCode = ({ text }: Line): boolean => /^[:&]?[?-~]+$/.test(text);
  return first.text.startsWith(">>") || (isCode(first) && !others.some(({ text }) => /[\s,]|.;/.test(text)));
}

export function readGraph6(lines: readonly Line[]): Graph[] {
  const codes = lines
    .map(({ number, text }) => ({ number, text: text.replace(HEADER, "") }))
    .filter(({ text }) => text !== "");
  requireAtMost(codes.length, GRAPH_LIMITS.graphs, "graphs");
  let edges = 0;
  return codes.map((line) => {
    const graph = readCode(line);
    requireAtMost((edges += graph.edges.length), GRAPH_LIMITS.edges, "edges or more in the file");
    return graph;
  });
}

function readCode(line: Line): Graph {
  if (/^([;&]|>>)/.test(line.text))
    throw fault(line, "digraph6 and incremental sparse6 are not read; convert the file to graph6");
  const sparse = line.text.startsWith(":");
  const text = line.text.slice(Number(sparse));
  const stray = /[^?-~]/u.exec(text);
  if (stray) throw fault(line, `${quote(stray[0])} is not a character of graph6`);
  const digit = (position: number): number => text.charCodeAt(position) - FIRST_CHARACTER;

  // One "~" announces a size of three digits, and two a size of six.
  const [sizeStart, sizeEnd] = text.startsWith("~~") ? [2, 8] : text.startsWith("~") ? [1, 4] : [0, 1];
  if (text.length < sizeEnd) throw fault(line, "the graph6 code ends inside its number of nodes");
  let nodes = 0;
  for (let position = sizeStart; position < sizeEnd; position++) nodes = nodes * 2 ** BITS + digit(position);
  at(`line ${line.number}`, () => checkNodeCount(nodes));
  const bit = (index: number): number =>
    (digit(sizeEnd + Math.floor(index / BITS)) >> (BITS - 1 - (index % BITS))) & 1;
  const length = sizeEnd + Math.ceil((nodes * (nodes - 1)) / 2 / BITS);
  if (!sparse && text.length !== length) {
    throw fault(line, `a graph6 code for ${nodes} nodes has ${length} characters, not ${text.length}`);
  }
  const edges = sparse
    ? sparseEdges(line, nodes, bit, BITS * (text.length - sizeEnd))
    : denseEdges(nodes, bit);
  return { nodes, edges, names: Array.from({ length: nodes }, (_, node) => String(node)) };
}

/** A bit for each pair of nodes. */
function denseEdges(nodes: number, bit: (index: number) => number): Edge[] {
  const edges: Edge[] = [];
  for (let [to, index] = [1, 0]; to < nodes; to++) {
    for (let from = 0; from < to; from++) if (bit(index++)) edges.push([from, to]);
  }
  return edges;
}

/** Steps of a bit that moves on to the next node, and a number: a later node to jump to, or else a neighbour. */
function sparseEdges(line: Line, nodes: number, bit: (index: number) => number, bits: number): Edge[] {
  const width = Math.max(1, Math.ceil(Math.log2(nodes)));
  const edges: Edge[] = [];
  for (let [current, index] = [0, 0]; index + width < bits;) {
    const left = bits - index;
    current += bit(index++);
    let other = 0;
    for (let place = 0; place < width; place++) other = 2 * other + bit(index++);
    if (Math.max(current, other) >= nodes) {
      // Only the padding of the last character may point past the nodes.
      if (left > BITS) throw fault(line, `the sparse6 code goes on past its ${nodes} nodes`);
      break;
    }
    if (other > current) current = other;
    else edges.push(edgeAt(line, other, current));
  }
  return distinctEdges(edges);
}
