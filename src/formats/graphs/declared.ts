// GML and GraphML declare each node with an id, to which the edges refer.
import { InputError, quote } from "../../core/errors.js";
import { type Graph, checkNodeCount } from "./graph.js";
import { type Notify, distinctEdges, edgeAt, fault } from "./graph-text.js";

/** A node or an edge as the file has it. */
export interface Declaration {
  readonly line: number;
  readonly id?: string;
  readonly label?: string;
  readonly source?: string;
  readonly target?: string;
  /** A frame that yEd draws around some nodes. */
  readonly isGroup?: boolean;
}

/** The nodes are named by their labels if each has one of its own, and otherwise by their ids. */
export function declaredGraph(
  declared: readonly Declaration[],
  edges: readonly Declaration[],
  notify: Notify,
): Graph {
  const nodes = declared.filter(({ isGroup }) => !isGroup);
  if (nodes.length < declared.length) notify("groups are not read as nodes, but their members are");
  checkNodeCount(nodes.length);
  const nodeOfId = new Map<string, number>();
  for (const { line, id } of nodes) {
    if (id === undefined) throw new InputError(`line ${line}: this node has no id`);
    if (nodeOfId.has(id)) throw new InputError(`line ${line}: two nodes have the id ${quote(id)}`);
    nodeOfId.set(id, nodeOfId.size);
  }
  const listed = edges.map((edge) => {
    const line = { number: edge.line, text: `${edge.source} ${edge.target}` };
    const [from, to] = (["source", "target"] as const).map((end) => {
      const id = edge[end];
      if (id === undefined) throw fault(line, `this edge has no ${end}`);
      const node = nodeOfId.get(id);
      if (node === undefined && declared.some((group) => group.id === id))
        throw fault(line, `this edge ends at the group ${quote(id)}, which is no node`);
      if (node === undefined) throw fault(line, `no node has the id ${quote(id)}`);
      return node;
    });
    return edgeAt(line, from, to);
  });
  const labels = new Set(nodes.flatMap(({ label }) => label || []));
  const names = [...(labels.size === nodes.length ? labels : nodeOfId.keys())];
  return { nodes: nodes.length, edges: distinctEdges(listed), names };
}
