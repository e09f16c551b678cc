import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allHold, optimumIsInRange } from "../../../src/studies/reduction/claims.js";
import { decodeAll } from "../../../src/studies/reduction/decodings.js";
import { adjacencyOf } from "../../../src/formats/graphs/graph.js";
import { mis, misSurvey } from "../../../src/studies/reduction/index.js";
import { dsp, scratch } from "../../support/cli.js";
import {
  cycle,
  everyGraph,
  graphs,
  naiveIndependenceNumber,
  petersen,
  toDimacs,
  toGraph6,
} from "./graphs.js";

test.each([
  ["the 5-cycle", cycle(5), undefined, { copies: 6, independenceNumber: 2, optimum: "13" }],
  ["the Petersen graph", petersen, undefined, { copies: 11, independenceNumber: 4, optimum: "45" }],
  ["the Petersen graph with two copies", petersen, 2, { independenceNumber: 4, optimum: "9" }],
])("%s", async (_, graph, copies, expected) => {
  const result = await mis(graph, { copies });
  expect(result).toMatchObject({ ...expected, holds: true, route: "speaker-model" });
  expect(result.checkedBy).toEqual({ revenue: "instance", upperBound: "case-analysis" });
  expect(result.independentSet).toHaveLength(expected.independenceNumber);
  expect(result.decodings.map(({ name }) => name)).toEqual(["optimal", "silent", "full", "local-search"]);
});

test("the independence number is the true one, and the decoded set is independent", async () => {
  await fc.assert(
    fc.asyncProperty(graphs(11), async (graph) => {
      const { independenceNumber, independentSet, holds } = await mis(graph, { copies: 1 });
      expect([independenceNumber, holds]).toEqual([naiveIndependenceNumber(graph), true]);
      expect(
        graph.edges.filter((edge) => edge.every((node) => independentSet.includes(`${node + 1}`))),
      ).toEqual([]);
    }),
  );
});

test("the graphs on six nodes have the independence numbers of OEIS A263341, and the bounds hold", async () => {
  const survey = await misSurvey(everyGraph(6), { copies: 2 });
  expect(survey).toMatchObject({ complete: true, holds: true });
  expect(survey.counts).toEqual({ 1: 1, 2: 37, 3: 82, 4: 30, 5: 5, 6: 1 });
});

test("a graph whose instance is too large to build is still solved, and the result says how", async () => {
  const { optimum, checkedBy, decodings } = await mis(cycle(101));
  expect([optimum, checkedBy.revenue, decodings.length]).toEqual([String(102 * 50 + 1), "formula", 1]);
  await expect(mis(cycle(101), { route: "engines" })).rejects.toThrow(/too large/);
});

test("a stopped run gives true bounds and no optimum", async () => {
  const signal = AbortSignal.abort();
  const { optimum, lowerBound, upperBound, decodings } = await mis(petersen, { copies: 2, signal });
  expect([optimum, decodings]).toEqual([null, []]);
  expect(Number(lowerBound)).toBeLessThanOrEqual(9);
  expect(Number(upperBound)).toBeGreaterThanOrEqual(9);
  expect(await misSurvey([petersen], { signal })).toMatchObject({ complete: false, holds: null, graphs: [] });
});

test.each(["speaker-model", "engines"])(
  "a large instance is not waited for once time is up (%s)",
  async (route) => {
    const result = await mis(cycle(37), { route, timeLimit: 0 });
    expect(result).toMatchObject({
      lowerBound: "685",
      checkedBy: { revenue: "formula", upperBound: "case-analysis" },
    });
  },
);

test("with time to spare, a large instance is built and the approximations are decoded", async () => {
  const { checkedBy, decodings, holds } = await mis(cycle(12));
  expect([checkedBy.revenue, holds]).toEqual(["instance", true]);
  expect(decodings.map(({ name }) => name)).toEqual(expect.arrayContaining(["optimal", "silent", "full"]));
});

describe("the verdict can be false", () => {
  const known = { nodes: 5, copies: 6, independenceNumber: 2 };

  test.each([
    [11, 11, false],
    [12, 18, true],
    [19, 19, false],
    [11, 13, null],
    [13, 19, null],
  ])("an optimum between %i and %i against the range 12 to 18: %s", (revenue, upperBound, verdict) => {
    expect(allHold([true, optimumIsInRange({ ...known, revenue, upperBound })])).toBe(verdict);
  });

  test("a decoded set that is smaller than promised", () => {
    const measured = { ...known, independenceNumber: 3, revenue: 13, upperBound: 13 };
    const graph = { model: { adjacency: adjacencyOf(cycle(5)), copies: 6 }, names: [..."abcde"], measured };
    expect(decodeAll(graph, [0, 6, 0, 0, 0], undefined)).toMatchObject([
      { independentSet: ["b"], promised: "3/2", holds: false },
    ]);
  });
});

test.each([
  [{ nodes: 0, edges: [] }, {}, /no nodes/],
  [{ nodes: 2, edges: [[0, 2]] }, {}, /edge 1 must join/],
  [{ nodes: 2, edges: [[1, 1]] }, {}, /edge 1 must join/],
  [{ nodes: 2, edges: [], names: ["a", "a"] }, {}, /two nodes are named/],
  [cycle(3), { copies: 0 }, /copies must be/],
  [cycle(3), { route: "guess" }, /route must be/],
])("mis refuses %j with %j", async (graph, options, message) => {
  await expect(mis(graph, options)).rejects.toThrow(message);
});

describe("dsp mis", () => {
  test("saves an instance to which dsp solve gives the same optimum", () => {
    const { write, path } = scratch();
    const run = dsp([
      "mis",
      write("c5.txt", toDimacs(cycle(5))),
      "--copies",
      "2",
      "--out",
      path("c5.json"),
      "--json",
    ]);
    expect(run.status).toBe(0);
    expect(run.json()).toMatchObject({
      nodes: 5,
      copies: 2,
      independenceNumber: 2,
      optimum: "5",
      holds: true,
    });
    expect(dsp(["solve", path("c5.json"), "--json"]).json().revenue).toBe("5");
  });

  test("runs every graph of a graph6 file, or the one asked for", () => {
    const input = everyGraph(3).map(toGraph6).join("\n");
    expect(dsp(["mis", "-"], { input }).stdout).toMatch(/Graphs run +4 of 4\nWith α = 1 +1\nWith α = 2 +2\n/);
    expect(dsp(["mis", "-", "--graph", "1"], { input }).stdout).toMatch(/12 ≤ 12 ≤ 16/);
    expect(dsp(["mis", "-", "--out", "-"], { input })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--graph/),
    });
  });

  test("exits with 3 when stopped", () => {
    const run = dsp(["mis", "-", "--time-limit", "0"], { input: toDimacs(petersen) });
    expect(run).toMatchObject({ status: 3, stdout: expect.stringMatching(/Optimum +between/) });
  });
});
