// Quick guesses, from which both the speaker search and the SAT search start.
import type { Adjacency } from "../../formats/graphs/graph.js";

/** A partition of `nodes` into cliques: each node joins the first clique that it can. */
export function cliquePartition(adjacency: Adjacency, nodes: readonly number[]): number[][] {
  const cliques: number[][] = [];
  const cliqueOfNode = new Int32Array(adjacency.length).fill(-1);
  const neighboursIn = new Int32Array(nodes.length);
  for (const node of nodes) {
    neighboursIn.fill(0, 0, cliques.length);
    for (const other of adjacency[node]) if (cliqueOfNode[other] >= 0) neighboursIn[cliqueOfNode[other]]++;
    let chosen = cliques.findIndex((clique, index) => neighboursIn[index] === clique.length);
    if (chosen < 0) chosen = cliques.push([]) - 1;
    cliques[chosen].push(node);
    cliqueOfNode[node] = chosen;
  }
  return cliques;
}

/** Nodes with few neighbours have few cliques to join, so they should choose first. */
export function byRisingDegree(adjacency: Adjacency): number[] {
  return [...adjacency.keys()].sort((a, b) => adjacency[a].length - adjacency[b].length);
}

export function maximalIndependentSet(adjacency: Adjacency): number[] {
  const chosen = new Set<number>();
  for (const node of byRisingDegree(adjacency)) {
    if (!adjacency[node].some((other) => chosen.has(other))) chosen.add(node);
  }
  return [...chosen];
}
