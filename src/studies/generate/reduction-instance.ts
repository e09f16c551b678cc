// The reduction from Maximum Independent Set. See docs/reduction.md.
import { asWholeNumber } from "../../core/document.js";
import { at } from "../../core/errors.js";
import { Instance } from "../../core/instance.js";
import { SIZE_LIMITS, requireAtMost } from "../../core/size-limits.js";
import { GRAPH_LIMITS, type Graph, adjacencyOf, nodeNames } from "../../formats/graphs/graph.js";

export function readCopies(copies: unknown, nodes: number): number {
  const count = copies === undefined ? nodes + 1 : asWholeNumber(copies, "copies", 1);
  requireAtMost(count, GRAPH_LIMITS.copies, "copies");
  return count;
}

/** Items times bidders. */
export function countValues(nodes: number, copies: number): number {
  return 2 * nodes * copies * (nodes * copies + 1);
}

export function requireBuildable(nodes: number, copies: number): void {
  at(`the instance for ${nodes} nodes with ${copies} copies is too large`, () =>
    requireAtMost(countValues(nodes, copies), SIZE_LIMITS.tableCells, "values"),
  );
}

/**
 * The instance whose optimum is close to `copies` times the graph's independence number. Copy c of node v
 * has the index s = v * copies + c among mediators and bidders; its item is 2s and its helper 2s + 1.
 * The last bidder is the one who values the helpers. Default `copies`: one more than the nodes.
 */
export function reductionInstance(graph: Graph, copies?: number): Instance {
  const adjacency = adjacencyOf(graph);
  const perNode = readCopies(copies, graph.nodes);
  const itemCount = 2 * perNode * graph.nodes;
  requireBuildable(graph.nodes, perNode);
  const slots = nodeNames(graph).flatMap((name, node) =>
    Array.from({ length: perNode }, (_, copy) => ({ node, label: `${name}.${copy + 1}` })),
  );
  const items = slots.flatMap(({ label }) => [`item ${label}`, `helper ${label}`]);
  const valuing = (wanted: (item: number) => boolean): number[] =>
    items.map((_, item) => (wanted(item) ? itemCount : 0));
  return Instance.from({
    name: `independent set, ${graph.nodes} nodes, ${perNode} ${perNode === 1 ? "copy" : "copies"}`,
    items,
    bidders: [...slots.map(({ label }) => `buyer ${label}`), "helper buyer"],
    values: [...slots.map((_, slot) => valuing((item) => item === 2 * slot)), valuing(isHelper)],
    mediators: slots.map(({ node, label }, slot) => {
      const neighbours = new Set(adjacency[node]);
      const [inside, outside]: string[][] = [[], []];
      items.forEach((name, item) => {
        const owner = item >> 1;
        const flagged = owner === slot || (isHelper(item) && neighbours.has(slots[owner].node));
        (flagged ? inside : outside).push(name);
      });
      return { name: `mediator ${label}`, partition: outside.length > 0 ? [inside, outside] : [inside] };
    }),
  });
}

function isHelper(item: number): boolean {
  return item % 2 === 1;
}
