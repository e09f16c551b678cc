import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../../src/core/errors.js";
import { adjacencyOf, nodeNames } from "../../../src/formats/graphs/graph.js";
import { GRAPH_LIMITS, parseGraphs } from "../../../src/studies/reduction/index.js";
import { dsp, scratch } from "../../support/cli.js";
import {
  cycle,
  graphs,
  range,
  toDimacs,
  toEdgeList,
  toGraph6,
  toMetis,
} from "../../studies/reduction/graphs.js";

const WRITERS = { dimacs: toDimacs, metis: toMetis, graph6: toGraph6, edges: toEdgeList };
const SAVED_AS = [
  (text) => text,
  (text) => text.replaceAll("\n", "\r\n"),
  (text) => text.replaceAll("\n", " \r").replaceAll(" ", "\t"),
  (text) => Buffer.from(`\uFEFF% saved by an editor\n${text}\n\n`),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
];

/** The format, then each node with its neighbours. */
function read(text, format) {
  const file = parseGraphs(text, format);
  const names = nodeNames(file.graphs[0]);
  const lists = adjacencyOf(file.graphs[0]).map(
    (others, node) => `${names[node]}:${others.map((other) => names[other])}`,
  );
  return [file.format, ...lists].join(" ");
}

test.each(Object.keys(WRITERS))("%s is read back, however it was saved, or is called ambiguous", (format) => {
  fc.assert(
    fc.property(graphs(9), fc.constantFrom(...SAVED_AS), (graph, save) => {
      const content = save(WRITERS[format](graph));
      expect(adjacencyOf(parseGraphs(content, format).graphs[0])).toEqual(adjacencyOf(graph));
      try {
        expect(adjacencyOf(parseGraphs(content).graphs[0])).toEqual(adjacencyOf(graph));
      } catch (error) {
        expect(error.message).toMatch(/choose with --format/);
      }
    }),
    { numRuns: 300 },
  );
});

test.each([
  ["p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2", "dimacs 1:2 2:1,3 3:2"],
  ["p col   3  1\nn 1 7\ne   2  1\ne 1 2\n", "dimacs 1:2 2:1 3:"],
  ["3 2 11\n5 2 9\n6 1 9 3 8\n7 2 8", "metis 1:2 2:1,3 3:2"],
  ["3 1\n2\n1", "metis 1:2 2:1 3:"],
  ["4 4\n2 4\n1 3\n2 4\n1 3", "metis 1:2,4 2:1,3 3:2,4 4:1,3"],
  [">>graph6<<Bg\n", "graph6 0:1 1:0,2 2:1"],
  ["10 2\n2 0\n0 2\n7\n", "edges 0:2 2:0,10 7: 10:2"],
  ["1 01\n__proto__ 1", "edges 1:01,__proto__ 01:1 __proto__:1"],
  ["```text\na b\n```", "edges a:b b:a"],
  ["c d\nd e\np c", "edges c:d,p d:c,e e:d p:c"],
  ['Source,Target\n"a,b",New York\n,\n', "edges a,b:New York New York:a,b"],
  ["sep=;\nu;v;cost\n1;2;0,5\n2;3;1\n", "edges 1:2 2:1,3 3:2"],
  ["Roads,2024\n\nfrom,to,kind,km\na,b,paved,3", "edges a:b b:a"],
  ["0 1 {}\n1 2 {'weight': 3, 'a': 1}", "edges 0:1 1:0,2 2:1"],
  ["3 3\n0 1\n1 2\n2 1", "counted-edges 0:1 1:0,2 2:1"],
])("%j is %s", (text, expected) => expect(read(text)).toBe(expected));

test("graph6 with more than 62 nodes", () => {
  expect(adjacencyOf(parseGraphs(toGraph6(cycle(70))).graphs[0])).toEqual(adjacencyOf(cycle(70)));
});

test.each([
  ["4 3\n2 3\n1 3\n1 2\n", "metis", "1:2,3 2:1,3 3:1,2 4:", "1:2,3 2:1,3 3:1,2,4 4:3"],
  ["3 2\n1 2\n1 3", "counted-edges", "1:2,3 2:1 3:1", "1:2,3 2:1,3 3:1,2"],
])("%j needs its format named", (text, format, asThat, asEdges) => {
  expect(() => read(text)).toThrow(`--format ${format} or --format edges`);
  expect([read(text, format), read(text, "edges")]).toEqual([`${format} ${asThat}`, `edges ${asEdges}`]);
});

test.each([
  ["", /holds no graph/],
  ["p edge 3 2\ne 1 2", /line 1: the header promises 2 edges, but the file lists 1/],
  ["p edge 3 1\ne 0 1", /line 2: there is no node 0/],
  ["p edge 3 1\ne 2 2", /line 2: .* to itself/],
  ["e 1 2\ne 2 3", /line 1: expected "p edge/],
  ["p cnf 3 1\n1 2 0", /line 1: expected "p edge/],
  ["3 2\n2\n1 3\n1", /as METIS, line 3: node 2 lists 3, but node 3 does not/],
  ["1 2\n2 3\n3", /line 3: node "3" has edges, but here its partner is missing/],
  ["1 2\n2 3 4 5", /line 2: expected two nodes/],
  ["Roads\n1 2\n2 3", /line 1: .*start a title with "#"/],
  ["Bg\nDq", /line 2: a graph6 code for 5 nodes has 3 characters, not 2/],
  ["1 2\n2.0 3", /"2.0" and "2" may be one node or two/],
  ["&DI?AO?", /digraph6/],
  ["\x1f\x8b\x08\x00", /not text/],
  ["p edge 999999999999 0", /nodes, but the limit is 1,000/],
  ["999999999999 1 0\n2\n1", /nodes, but the limit is 1,000/],
  ["~~~~~~~~", /nodes, but the limit is 1,000/],
])("%j is refused", (text, message) => expect(() => parseGraphs(text)).toThrow(message));

test("files past the limits are refused", () => {
  const dense = `~?Ng${"~".repeat(83_250)}\n`;
  expect(() =>
    parseGraphs(
      range(1001)
        .map((node) => `${node} x`)
        .join("\n"),
    ),
  ).toThrow(/nodes or more/);
  expect(() => parseGraphs("1 2\n".repeat(GRAPH_LIMITS.lines + 1))).toThrow(/lines or more/);
  expect(() => parseGraphs("@\n".repeat(GRAPH_LIMITS.graphs + 1))).toThrow(/graphs, but the limit/);
  expect(() => parseGraphs("1 ".repeat(GRAPH_LIMITS.lineLength))).toThrow(/characters on line 1/);
  expect(() => parseGraphs(dense.repeat(3))).toThrow(/edges or more/);
  const run = dsp(["mis", scratch().write("big.col", " ".repeat(GRAPH_LIMITS.fileBytes + 1))]);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(/big\.col.*bytes, but the limit/) });
});

test("damaged files give only valid graphs or clean errors", () => {
  const junk = fc.constantFrom(
    "",
    ...' \n\r\t,;"#%{}~?:-.0129ecp\0é',
    "99999999999999999999",
    ">>graph6<<",
    "p edge ",
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), junk), { maxLength: 4 });
  const texts = fc
    .tuple(graphs(6), fc.constantFrom(...Object.values(WRITERS)), edits)
    .map(([graph, write, changes]) =>
      changes.reduce(
        (text, [place, removed, added]) =>
          [...text].toSpliced(place % (text.length + 1), removed, added).join(""),
        write(graph),
      ),
    );
  const formats = fc.option(fc.constantFrom(...Object.keys(WRITERS), "counted-edges"), {
    nil: undefined,
    freq: 2,
  });
  fc.assert(
    fc.property(fc.oneof(texts, texts, fc.uint8Array()), formats, (content, format) => {
      let file;
      try {
        file = parseGraphs(content, format);
      } catch (error) {
        return void expect(error).toBeInstanceOf(InputError);
      }
      expect(file.graphs).not.toEqual([]);
      for (const graph of file.graphs) expect(adjacencyOf(graph)).toHaveLength(nodeNames(graph).length);
    }),
    { numRuns: 5000 },
  );
});
