// The independence number by SAT, from the graph alone: nothing here knows of the reduction.
import type { Deadline } from "../../core/deadline.js";
import { atMost } from "../../sat/cardinality.js";
import { Formula } from "../../sat/formula.js";
import { withSolver } from "../../sat/with-solver.js";
import { byRisingDegree, cliquePartition, maximalIndependentSet } from "./greedy.js";
import type { Adjacency } from "../../formats/graphs/graph.js";

export function isIndependent(adjacency: Adjacency, nodes: readonly number[]): boolean {
  const members = new Set(nodes);
  return nodes.every((node) => adjacency[node].every((other) => !members.has(other)));
}

/** A largest independent set, or undefined if the deadline passes first. */
export async function largestIndependentSet(
  adjacency: Adjacency,
  deadline: Deadline,
): Promise<number[] | undefined> {
  const formula = new Formula();
  const chosen = formula.newVariables(adjacency.length);
  adjacency.forEach((neighbours, node) => {
    for (const other of neighbours) if (node < other) formula.add([-chosen[node], -chosen[other]]);
  });
  // A set has one node in each clique that it does not miss. Counting cliques, not nodes, spares the
  // solver the pigeonhole arguments at which it is worst.
  const cliques = cliquePartition(adjacency, byRisingDegree(adjacency));
  const missed = formula.newVariables(cliques.length);
  cliques.forEach((clique, index) => formula.add([missed[index], ...clique.map((node) => chosen[node])]));

  // Each spare literal that is made true uses up one of the misses allowed.
  let best = maximalIndependentSet(adjacency);
  const spare = formula.newVariables(cliques.length - best.length);
  atMost(formula, [...missed, ...spare], spare.length - 1);

  return withSolver(formula, { sat: "cadical", shouldStop: () => deadline.hasPassed() }, async (solver) => {
    for (;;) {
      const answer = await solver.solve();
      if (!answer) return undefined;
      if ("core" in answer) return best;
      const found = [...adjacency.keys()].filter((node) => answer.model[chosen[node]]);
      if (found.length <= best.length || !isIndependent(adjacency, found)) {
        throw new Error("the SAT solver's model is not a larger independent set");
      }
      for (const literal of spare.splice(0, found.length - best.length)) formula.add([literal]);
      best = found;
    }
  });
}
