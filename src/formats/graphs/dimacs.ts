// DIMACS graphs: "p edge NODES EDGES", then "e FROM TO" for each edge.
import { InputError, at, quote } from "../../core/errors.js";
import { type Edge, type Graph, checkNodeCount } from "./graph.js";
import { type Line, distinctEdges, edgeAt, fault, readCount, readNode, wordsOf } from "./graph-text.js";

const PROBLEM_LINE = /^p\s+(?:edges?|col|clq|graph)\s+(\S+)\s+(\S+)$/i;

function isContent({ text }: Line): boolean {
  return text !== "" && !/^c/i.test(text);
}

/** An "e" line counts too, so that a file that has lost its "p" line is not taken for an edge list. */
export function looksLikeDimacs(lines: readonly Line[]): boolean {
  return lines.some(({ text }) => /^(p\s+[a-z]+|e)\s+\d+\s+\d+/i.test(text));
}

export function readDimacs(lines: readonly Line[]): Graph {
  const [header, ...body] = lines.filter(isContent);
  if (!header) throw new InputError('the line "p edge NODES EDGES" is missing');
  const counts = PROBLEM_LINE.exec(header.text);
  if (!counts) throw fault(header, `expected "p edge NODES EDGES", but found ${quote(header.text)}`);
  const [nodes, promised] = counts.slice(1).map((word) => readCount(header, word));
  at(`line ${header.number}`, () => checkNodeCount(nodes));
  const listed: Edge[] = [];
  for (const line of body) {
    const [kind, ...ends] = wordsOf(line);
    if (/^n$/i.test(kind) && ends.length === 2) continue;
    if (!/^e$/i.test(kind) || ends.length < 2 || ends.length > 3) {
      throw fault(line, `expected "e FROM TO", but found ${quote(line.text)}`);
    }
    listed.push(edgeAt(line, readNode(line, ends[0], nodes), readNode(line, ends[1], nodes)));
  }
  const edges = distinctEdges(listed);
  // Files that list each edge twice differ on whether the header counts it twice.
  if (promised !== listed.length && promised !== edges.length) {
    throw fault(header, `the header promises ${promised} edges, but the file lists ${listed.length}`);
  }
  return { nodes, edges };
}
