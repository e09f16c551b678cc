// Brendan McKay's graph6: a graph on each line, as six bits in each character from "?" to "~".
import { at, quote } from "../../core/errors.js";
import { requireAtMost } from "../../core/size-limits.js";
import { type Edge, GRAPH_LIMITS, type Graph, checkNodeCount } from "./graph.js";
import { type Line, fault } from "./graph-text.js";

const HEADER = ">>graph6<<";
const FIRST_CHARACTER = "?".charCodeAt(0);
const BITS = 6;

/** Its relatives count too, so that they are refused by name. */
export function looksLikeGraph6(lines: readonly Line[]): boolean {
  const [first, ...others] = lines.filter(({ text }) => text !== "");
  const isCode = ({ text }: Line): boolean => /^[:&]?[?-~]+$/.test(text);
  return first.text.startsWith(">>") || (isCode(first) && !others.some(({ text }) => /[\s,;]/.test(text)));
}

export function readGraph6(lines: readonly Line[]): Graph[] {
  const codes = lines
    .map(({ number, text }) => ({ number, text: text.startsWith(HEADER) ? text.slice(HEADER.length) : text }))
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
  const { text } = line;
  if (/^([:&]|>>)/.test(text))
    throw fault(line, "sparse6 and digraph6 are not read; convert the file to graph6");
  const stray = /[^?-~]/u.exec(text);
  if (stray) throw fault(line, `${quote(stray[0])} is not a character of graph6`);
  const digit = (position: number): number => text.charCodeAt(position) - FIRST_CHARACTER;

  // One "~" announces a size of three digits, and two a size of six.
  const [sizeStart, sizeEnd] = text.startsWith("~~") ? [2, 8] : text.startsWith("~") ? [1, 4] : [0, 1];
  if (text.length < sizeEnd) throw fault(line, "the graph6 code ends inside its number of nodes");
  let nodes = 0;
  for (let position = sizeStart; position < sizeEnd; position++) nodes = nodes * 2 ** BITS + digit(position);
  at(`line ${line.number}`, () => checkNodeCount(nodes));
  const length = sizeEnd + Math.ceil((nodes * (nodes - 1)) / 2 / BITS);
  if (text.length !== length) {
    throw fault(line, `a graph6 code for ${nodes} nodes has ${length} characters, not ${text.length}`);
  }

  const edges: Edge[] = [];
  for (let [to, bit] = [1, 0]; to < nodes; to++) {
    for (let from = 0; from < to; from++, bit++) {
      if ((digit(sizeEnd + Math.floor(bit / BITS)) >> (BITS - 1 - (bit % BITS))) & 1) edges.push([from, to]);
    }
  }
  return { nodes, edges, names: Array.from({ length: nodes }, (_, node) => String(node)) };
}
