// DIMACS graphs: "p edge NODES EDGES", then "e FROM TO" for each edge.
// The PACE challenges name their problem in place of "edge", and leave out the "e".
import { InputError, at, quote } from "../../core/errors.js";
import { type Edge, type Graph, checkNodeCount } from "./graph.js";
import { type Line, distinctEdges, edgeAt, fault, readCount, readNode, wordsOf } from "./graph-text.js";

const PROBLEM_LINE = /^p\s+(?:edges?|col|clq|graph)\s+(\S+)\s+(\S+)$/i;
const PACE_LINE = /^p\s+(?:tw|td|tww|ds|vc|cep)\s+(\d+)\s+(\d+)$/i;

function isContent({ text }: Line): boolean {
  return text !== "" && !/^c/i.test(text);
}

/** An "e" line counts too, so that a file that has lost its "p" line is not taken for an edge list. */
export function looksLikeDimacs(lines: readonly Line[]): boolean {
  return lines.some(({ text }) => /^(p\s+[a-z]+|e)\s+\d+\s+\d+/i.test(text));
}

export function looksLikePace(lines: readonly Line[]): boolean {
  return PACE_LINE.test(lines.find(isContent)?.text ?? "");
}

export function readDimacs(lines: readonly Line[]): Graph {
  return readProblem(lines, PROBLEM_LINE, "p edge NODES EDGES", (line) => {
    const [kind, ...ends] = wordsOf(line);
    if (/^n$/i.test(kind) && ends.length === 2) return undefined;
    if (/^e$/i.test(kind) && (ends.length === 2 || ends.length === 3)) return ends;
    throw fault(line, `expected "e FROM TO", but found ${quote(line.text)}`);
  });
}

export function readPace(lines: readonly Line[]): Graph {
  return readProblem(lines, PACE_LINE, "p tw NODES EDGES", (line) => {
    const ends = wordsOf(line);
    if (ends.length !== 2) throw fault(line, `expected "FROM TO", but found ${quote(line.text)}`);
    return ends;
  });
}

function readProblem(
  lines: readonly Line[],
  pattern: RegExp,
  model: string,
  endsOf: (line: Line) => string[] | undefined,
): Graph {
  const [header, ...body] = lines.filter(isContent);
  if (!header) throw new InputError(`the line "${model}" is missing`);
  const counts = pattern.exec(header.text);
  if (!counts) throw fault(header, `expected "${model}", but found ${quote(header.text)}`);
  const [nodes, promised] = counts.slice(1).map((word) => readCount(header, word));
  at(`line ${header.number}`, () => checkNodeCount(nodes));
  const listed: Edge[] = [];
  for (const line of body) {
    const ends = endsOf(line);
    if (ends) listed.push(edgeAt(line, readNode(line, ends[0], nodes), readNode(line, ends[1], nodes)));
  }
  const edges = distinctEdges(listed);
  // Files that list each edge twice differ on whether the header counts it twice.
  if (promised !== listed.length && promised !== edges.length) {
    throw fault(header, `the header promises ${promised} edges, but the file lists ${listed.length}`);
  }
  return { nodes, edges };
}
