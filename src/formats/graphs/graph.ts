import { asList, asObject, asText, asWholeNumber } from "../../core/document.js";
import { InputError, quote } from "../../core/errors.js";
import { requireAtMost } from "../../core/size-limits.js";

/** The largest graphs accepted. Exact answers end far below them; they exist so that a bad file fails fast. */
export const GRAPH_LIMITS = {
  fileBytes: 8 * 2 ** 20,
  lines: 200_000,
  lineLength: 100_000,
  nodes: 1_000,
  /** In one graph6 file. */
  graphs: 50_000,
  /** In all the graphs of a graph6 file together. */
  edges: 1_000_000,
  copies: 1_000_000,
} as const;

export type Edge = readonly [number, number];

/** An undirected graph on the nodes 0..nodes-1. An edge may be listed more than once, in either direction. */
export interface Graph {
  readonly nodes: number;
  readonly edges: readonly Edge[];
  /** What results call the nodes. Default: "1", "2", and so on. */
  readonly names?: readonly string[];
}

/** The neighbours of each node, ascending. */
export type Adjacency = readonly (readonly number[])[];

export function checkNodeCount(nodes: number): void {
  if (nodes === 0) throw new InputError("the graph has no nodes");
  requireAtMost(nodes, GRAPH_LIMITS.nodes, "nodes");
}

/** Validates the graph. Throws an InputError that names the fault. */
export function adjacencyOf(graph: Graph): Adjacency {
  const nodes = asWholeNumber(asObject(graph, "the graph").nodes, '"nodes"');
  checkNodeCount(nodes);
  const neighbours = Array.from({ length: nodes }, () => new Set<number>());
  for (const [index, edge] of asList(graph.edges, '"edges"').entries()) {
    const place = `edge ${index + 1}`;
    const ends = Array.from(asList(edge, place), (end) => asWholeNumber(end, `an end of ${place}`));
    if (ends.length !== 2 || ends[0] === ends[1] || Math.max(...ends) >= nodes) {
      throw new InputError(`${place} must join two different nodes between 0 and ${nodes - 1}`);
    }
    neighbours[ends[0]].add(ends[1]);
    neighbours[ends[1]].add(ends[0]);
  }
  return neighbours.map((set) => [...set].sort((a, b) => a - b));
}

export function nodeNames({ nodes, names }: Graph): readonly string[] {
  if (names === undefined) return Array.from({ length: nodes }, (_, node) => String(node + 1));
  const seen = new Set<string>();
  for (const entry of asList(names, '"names"')) {
    const name = asText(entry, "a node's name");
    if (seen.has(name)) throw new InputError(`two nodes are named ${quote(name)}`);
    seen.add(name);
  }
  if (seen.size !== nodes) throw new InputError(`there are ${seen.size} names for ${nodes} nodes`);
  return names;
}
