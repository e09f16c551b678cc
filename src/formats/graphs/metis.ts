// METIS graphs: "NODES EDGES [FLAGS [WEIGHTS]]", then the neighbours of each node on a line of its own.
import { InputError, at, quote } from "../../core/errors.js";
import { type Edge, type Graph, checkNodeCount } from "./graph.js";
import { type Line, edgeAt, fault, readCount, readNode, wordsOf } from "./graph-text.js";

const HEADER = /^(\d+)\s+(\d+)(?:\s+([01]{1,3})(?:\s+(\d+))?)?$/;

export function isMetisHeader(line: Line): boolean {
  return HEADER.test(line.text) && !line.text.startsWith("0");
}

/** Sizes and weights are skipped. Blank lines for isolated nodes at the end may be left out, as editors do. */
export function readMetis(lines: readonly Line[]): Graph {
  const [header, ...body] = lines.slice(lines.findIndex(({ text }) => text !== ""));
  const match = HEADER.exec(header.text);
  if (!match) throw fault(header, `expected "NODES EDGES", but found ${quote(header.text)}`);
  const [, nodeCount, edgeCount, flags = "0", weightsPerNode = "1"] = match;
  const nodes = readCount(header, nodeCount);
  at(`line ${header.number}`, () => checkNodeCount(nodes));
  const [hasSize, hasNodeWeights, hasEdgeWeights] = Array.from(flags.padStart(3, "0"), Number);
  const skipped = hasSize + hasNodeWeights * readCount(header, weightsPerNode);

  const extra = body.slice(nodes).find(({ text }) => text !== "");
  if (extra) throw fault(extra, `the header promises ${nodes} nodes, and this line would be one more`);
  const neighbours = body.slice(0, nodes).map((line) => {
    const words = wordsOf(line);
    const step = 1 + hasEdgeWeights;
    if (words.length < skipped || (words.length - skipped) % step !== 0)
      throw fault(line, "a weight is missing");
    const listed = words.slice(skipped).filter((_, index) => index % step === 0);
    return new Set(listed.map((word) => readNode(line, word, nodes)));
  });

  const edges: Edge[] = [];
  neighbours.forEach((others, node) => {
    for (const other of others) {
      const edge = edgeAt(body[node], node, other);
      if (!neighbours[other]?.has(node)) {
        throw fault(
          body[node],
          `node ${node + 1} lists ${other + 1}, but node ${other + 1} does not list it`,
        );
      }
      if (node < other) edges.push(edge);
    }
  });
  if (edges.length !== readCount(header, edgeCount)) {
    throw new InputError(`the header promises ${edgeCount} edges, but the file lists ${edges.length}`);
  }
  return { nodes, edges };
}
