import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Deadline } from "../../../src/core/deadline.js";
import { secondPrice, sumBids } from "../../../src/core/revenue.js";
import { fromUnits, scaledWeights } from "../../../src/core/weights.js";
import { CaseCheck, isUndecided } from "../../../src/studies/reduction/case-check.js";
import { adjacencyOf } from "../../../src/formats/graphs/graph.js";
import { cliquePartition } from "../../../src/studies/reduction/greedy.js";
import { mis, reductionInstance } from "../../../src/studies/reduction/index.js";
import { decode, speakerRevenue } from "../../../src/studies/reduction/speaker-model.js";
import { searchSpeakers } from "../../../src/studies/reduction/speaker-search.js";
import { revenueFunction } from "../../support/oracle.js";
import { cycle, everyGraph, graphs, independentSets, range } from "./graphs.js";

const modelOf = (graph, copies) => ({ adjacency: adjacencyOf(graph), copies });
const someCopies = fc.integer({ min: 1, max: 3 });

/** The revenue, by the definition, when the mediators with these indices speak. */
function revenueOfSpeakers(graph, copies) {
  const data = reductionInstance(graph, copies).toJSON();
  const revenue = revenueFunction(data);
  return (slots) => Number(revenue(slots.map((slot) => data.mediators[slot].partition)).toString());
}

function bestOverAllCounts(model) {
  const counts = model.adjacency.reduce(
    (all) => all.flatMap((start) => range(model.copies + 1).map((count) => [...start, count])),
    [[]],
  );
  return Math.max(...counts.map((speakers) => speakerRevenue(model, speakers)));
}

describe("the paper's claims", () => {
  test("Claim 3.3: a part earns 1 if it has two items and not only helpers, and otherwise 0", () => {
    const instance = reductionInstance(cycle(3), 2);
    fc.assert(
      fc.property(fc.subarray(range(12), { minLength: 1 }), (part) => {
        const earned = fromUnits(instance, secondPrice(sumBids(scaledWeights(instance).weights, part)));
        const pays = part.length >= 2 && part.some((item) => !instance.items[item].startsWith("helper"));
        expect(earned.toString()).toBe(pays ? "1" : "0");
      }),
      { numRuns: 300 },
    );
  });

  test("Claim 3.4: all copies of an independent set earn at least their number", () => {
    fc.assert(
      fc.property(graphs(5), someCopies, (graph, copies) => {
        const revenue = revenueOfSpeakers(graph, copies);
        for (const set of independentSets(graph)) {
          const slots = set.flatMap((node) => range(copies).map((copy) => node * copies + copy));
          expect(revenue(slots)).toBeGreaterThanOrEqual(slots.length);
        }
      }),
      { numRuns: 40 },
    );
  });

  test("Lemma 3.5 holds for any speakers, and the model's formula and decoding agree with the definitions", () => {
    const situations = fc
      .tuple(graphs(6), someCopies)
      .chain(([graph, copies]) =>
        fc.tuple(fc.constant(graph), fc.constant(copies), fc.subarray(range(graph.nodes * copies))),
      );
    fc.assert(
      fc.property(situations, ([graph, copies, slots]) => {
        const model = modelOf(graph, copies);
        const nodes = slots.map((slot) => Math.floor(slot / copies));
        const kept = nodes.filter((node) => !model.adjacency[node].some((other) => nodes.includes(other)));
        const speakers = range(graph.nodes).map((node) => nodes.filter((other) => other === node).length);
        const revenue = revenueOfSpeakers(graph, copies)(slots);
        expect(revenue).toBeLessThanOrEqual(kept.length + graph.nodes + 1);
        expect(speakerRevenue(model, speakers)).toBe(revenue);
        expect(decode(model.adjacency, speakers)).toEqual(kept.length > 0 ? [...new Set(kept)] : [0]);
      }),
      { numRuns: 400 },
    );
  });
});

describe("the optimum of the speaker model", () => {
  test.each([
    [1, 3],
    [2, 3],
    [3, 4],
    [4, 2],
    [5, 2],
  ])(
    "equals that of the general engines on every graph of %i nodes, with up to %i copies",
    async (nodes, mostCopies) => {
      for (const graph of everyGraph(nodes)) {
        for (let copies = 1; copies <= mostCopies; copies++) {
          const { optimum, holds, checkedBy } = await mis(graph, { copies, route: "engines" });
          expect([holds, checkedBy.upperBound]).toEqual([true, "certificate"]);
          const { revenue, upperBound } = await searchSpeakers(modelOf(graph, copies), new Deadline({}));
          expect([revenue, upperBound].map(String)).toEqual([optimum, optimum]);
        }
      }
    },
  );

  test("equals the best over all numbers of speakers", async () => {
    const models = fc.oneof(
      ...[
        [11, 1],
        [8, 2],
        [6, 3],
      ].map(([nodes, copies]) => graphs(nodes, 4).map((graph) => modelOf(graph, copies))),
    );
    await fc.assert(
      fc.asyncProperty(models, async (model) => {
        const best = bestOverAllCounts(model);
        expect(await searchSpeakers(model, new Deadline({}))).toMatchObject({
          revenue: best,
          upperBound: best,
        });
      }),
    );
  });

  test("can need speakers that are neighbours", async () => {
    // Two cliques of five, matched to each other: one speaker at each node of a clique beats any independent set.
    const clique = (offset) => range(5).flatMap((a) => range(a).map((b) => [a + offset, b + offset]));
    const prism = {
      nodes: 10,
      edges: [...clique(0), ...clique(5), ...range(5).map((node) => [node, node + 5])],
    };
    expect(await mis(prism, { copies: 2 })).toMatchObject({
      independenceNumber: 2,
      optimum: "6",
      holds: true,
    });
  });
});

describe("the case check", () => {
  test("proves no false bound, wherever the cases are split and closed", () => {
    fc.assert(
      fc.property(
        graphs(6),
        someCopies,
        fc.infiniteStream(fc.noBias(fc.nat(999))),
        (graph, copies, choices) => {
          const model = modelOf(graph, copies);
          const check = new CaseCheck(model);
          for (let roles = check.current; roles; roles = check.current) {
            const undecided = range(graph.nodes).filter((node) => isUndecided(roles[node]));
            if (undecided.length === 0 || choices.next().value < 150)
              check.close(cliquePartition(model.adjacency, undecided));
            else check.split(undecided[choices.next().value % undecided.length]);
          }
          expect(check.provedBound).toBeGreaterThanOrEqual(bestOverAllCounts(model));
        },
      ),
      { numRuns: 200 },
    );
  });

  test.each([
    [
      "a false clique",
      (check) =>
        check.close([
          [0, 2],
          [1, 3],
        ]),
      /not adjacent/,
    ],
    ["a node left out", (check) => check.close([[0, 1], [2]]), /each undecided node once/],
    [
      "a split on a decided node",
      (check) => [0, 1].forEach((node) => check.split(node)),
      /only an undecided/,
    ],
    ["a dropped case", (check) => [check.split(0), check.close([[2]]), check.provedBound], /still open/],
  ])("rejects %s", (_, misuse, message) => {
    expect(() => misuse(new CaseCheck(modelOf(cycle(4), 2)))).toThrow(message);
  });
});
