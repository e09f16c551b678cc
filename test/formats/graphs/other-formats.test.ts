import fc from "fast-check";
import { expect, test } from "vitest";
import { adjacencyOf, nodeNames } from "../../../src/formats/graphs/graph.js";
import { InputError, parseGraphs } from "../../../src/index.js";
import { graphs, range } from "../../studies/reduction/graphs.js";
import { dsp } from "../../support/cli.js";

const each = (list, line) => list.map((entry) => `${line(entry)}\n`).join("");
const WRITERS = {
  gml: ({ nodes, edges }) =>
    `Creator "a ] test"\ngraph\n[\n${each(range(nodes), (node) => `node [ graphics [ id 0 ] id ${node + 7} ]`)}` +
    `${each(edges, ([a, b]) => `edge [ target ${a + 7} id 1 source ${b + 7} ] # a comment`)}]`,
  graphml: ({ nodes, edges }) =>
    `<?xml version="1.0"?>\n<!-- <node id="x"/> -->\n<graphml><key id="k"/><graph edgedefault="directed">\n` +
    each(edges, ([a, b]) => `<edge target='n${a}' source="n${b}"/>`) +
    `${each(range(nodes), (node) => `<node id="n${node}"><data key="k"><node id="y"/></data></node>`)}</graph></graphml>`,
  pace: ({ nodes, edges }) =>
    `c a test\np td ${nodes} ${edges.length}\n${each(edges, ([a, b]) => `${a + 1} ${b + 1}`)}`,
  "matrix-market": ({ nodes, edges }) =>
    `%%MatrixMarket matrix coordinate pattern symmetric\n%\n${nodes} ${nodes} ${edges.length}\n` +
    each(edges, ([a, b]) => `${b + 1} ${a + 1}`),
};

/** Each edge by its names, then each node without one. */
function read(text, format) {
  const [graph] = parseGraphs(text, format).graphs;
  const names = nodeNames(graph);
  const edges = graph.edges.map((edge) =>
    edge
      .map((node) => names[node])
      .sort()
      .join("-"),
  );
  return [...edges.sort(), ...names.filter((_, node) => !graph.edges.flat().includes(node))].join(" ");
}

test.each(Object.keys(WRITERS))("%s is recognised and read back", (format) => {
  fc.assert(
    fc.property(graphs(9), fc.constantFrom("\n", "\r\n"), (graph, end) => {
      const file = parseGraphs(Buffer.from(`\uFEFF${WRITERS[format](graph).replaceAll("\n", end)}`));
      expect([file.format, file.notices]).toEqual([format, undefined]);
      expect(file.graphs.map(adjacencyOf)).toEqual([adjacencyOf(graph)]);
    }),
  );
});

test.each(Object.keys(WRITERS))(
  "%s that is cut short or damaged gives a graph or a clean error",
  (format) => {
    const junk = fc.constantFrom(...'[]<>"/&# \n0', "&#99999999;", "node", "");
    fc.assert(
      fc.property(graphs(5, 2), fc.nat(), fc.nat(30), junk, (graph, place, removed, added) => {
        const text = WRITERS[format](graph);
        if (format.endsWith("ml"))
          expect(() => parseGraphs(text.slice(0, place % text.length), format)).toThrow(InputError);
        try {
          parseGraphs([...text].toSpliced(place % text.length, removed, added).join("")).graphs.forEach(
            adjacencyOf,
          );
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { numRuns: 500 },
    );
  },
);

test.each([
  [":Fa@x^", "0-1 0-2 1-2 5-6 3 4"],
  [">>sparse6<<:CcJ", "0-1 0-2 1-2 3"],
  [
    'graph [ node [ id 0 label "Zo&#235;" ] node [ id 1 label "a [b]" ] edge [ source 0 target 1 ] ]',
    "Zoë-a [b]",
  ],
  ['graph [ node [ id 0 label "x" ] node [ id 1 label "x" ] ]', "0 1"],
  ["%%MatrixMarket matrix array real symmetric\n3 3\n0\n2.5\n0.0e+01\n0\n1\n0", "1-2 2-3"],
  ["id,source,target\n10,1,2\n11,2,3", "1-2 2-3"],
  [",source,target\n0,1,2\n1,2,3", "1-2 2-3"],
  ["\tsource\ttarget\n0\t5\t6\n1\t6\t7", "5-6 6-7"],
  ["#,from,to\n1,5,6\n2,6,7", "5-6 6-7"],
  ["weight;Target;note;Source\n1;a;;b\n2;c;x;b\n;;;d", "a-b b-c d"],
  ['"from" "to"\n"1" "a" "b"\n"2" "b" "c"', "a-b b-c"],
  ["edge_id,FromNodeId,ToNodeId\n7,1,2", "1-2"],
  ["source,target\na,b\nsource,target\nb,c", "a-b b-c"],
  ["source\t\ttarget\na\tb\nb\t\t\tc", "a-b b-c"],
  ['source,target\n"say ""hi""",b', 'b-say "hi"'],
  ["node1 node2\nnode2 node3", "node1-node2 node2-node3"],
  ["start a\na end\nstart end", "a-end a-start end-start"],
  ["a b\nb c", "a-b b-c"],
])("%j is %s, without a doubt", (text, expected) => {
  expect([read(text), parseGraphs(text).notices]).toEqual([expected, undefined]);
});

test.each([
  ["person1,person2\nann,bob\nbob,cy", "ann-bob bob-cy", /line 1 is read as a header/],
  ["id,boss,worker,weight\n1,ann,bob,3\n2,bob,cy,4", "ann-bob bob-cy", /under "boss" and "worker"/],
  ["id,boss,weight\n1,2,9\n2,3,9", "1-2 2-3", /under "id" and "boss"/],
  [",0,1\n0,5,6\n1,6,7\n2,7,8", "5-6 6-7 7-8", /under "0" and "1"/],
  ["start,end,source,target\n1990,1995,a,b", "a-b", /under "source" and "target"/],
  ["who,whom\nann,bob\nbob,cy", "ann-bob bob-cy who-whom", /line 1 is read as an edge; if .* is a header/],
  ["from,to\n1,2\n2,3\nTotal,3", "1-2 2-3 3-Total", /"Total" is read as a node/],
  ["who,whom,from,to\na,b,1990,1995", "1990-1995", /under "from" and "to"/],
  ["v1 v2\nv3 v4", "v1-v2 v3-v4", /is a header/],
  ["0,5,6\n1,6,7\n2,7,8", "0-5 1-6 2-7", /if the first is an index/],
  ["%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 4\n2 1 -1", "1-2", /diagonal/],
  ["%%MatrixMarket matrix coordinate real general\n2 2 1\n2 1 0.0", "1 2", /entries of 0/],
])("%j is %s, with a notice", (text, expected, notice) => {
  expect([read(text), parseGraphs(text).notices]).toEqual([expected, [expect.stringMatching(notice)]]);
});

test.each([
  ["*Vertices 3\n*Edges\n1 2\n2 3", /Pajek/],
  ["// drawn\nstrict graph G {\na -- b\n}", /DOT/],
  ["digraph{a->b}", /DOT/],
  ["graph {\n1\n2\n}", /DOT/],
  ['<?xml version="1.0"?>\n<gexf><graph/></gexf>', /GEXF/],
  ['{\n"nodes": [],\n"links": []\n}', /JSON/],
  ["[[0,1],\n[1,2]]", /JSON/],
  ["0 1 0\n1 0 1\n0 1 0", /adjacency matrix/],
  [",a,b,c\na,0,1,0\nb,1,0,2\nc,0,2,0", /adjacency matrix/],
  ["1 ann\n2 bob\n#\n1 2", /Trivial Graph Format/],
  ["% bip unweighted\n1 2\n2 1", /KONECT/],
  ["(1, 2)\n(2, 3)", /line 1: "\(1" does not look like a node/],
  ["a->b\nb->c", /does not look like a node/],
  ["1: 2\n2: 3", /does not look like a node/],
  ["source,target\na,b,c,d", /line 2: there are 4 fields here, but 2 titles/],
  ["p ds 3 2\n1 2", /promises 2 edges/],
  ["graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]", /line 3: no node has the id "2"/],
  ['<graphml><graph>\n<node id="a"/>\n<node id="a"/></graph></graphml>', /line 3: two nodes have the id/],
  ['<graphml><graph><node id="a"><graph/></node></graph></graphml>', /nested/],
  ["<graphml><graph><hyperedge/></graph></graphml>", /hyperedges/],
  ["%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 2", /square/],
])("%j is refused", (text, message) => expect(() => parseGraphs(text)).toThrow(message));

test("--format edges takes odd names as they are, and the command shows notices", () => {
  expect(read("a: (b\n(b c", "edges")).toBe("(b-a: (b-c");
  const run = dsp(["mis", "-", "--json"], { input: "who whom\nann bob\n" });
  expect(run).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^dsp: warning: standard input: .*header/),
  });
});

test("a graph6 code that starts like JSON is read", () =>
  expect(parseGraphs(`[{${"?".repeat(62)}\n`).graphs[0].nodes).toBe(28));

const YED_GML =
  "graph [ node [ id 0 isGroup 1 ] node [ id 1 gid 0 ] node [ id 2 ] edge [ source 1 target 2 ] ]";
const YED_GRAPHML =
  '<graphml><graph><node id="0" yfiles.foldertype="group"><graph id="0:"><node id="1"/></graph></node>' +
  '<node id = "2"/><edge source="1" target="2"/></graph></graphml>';

test.each([YED_GML, YED_GRAPHML])("a group of yEd is no node, and no edge may end at one: %s", (text) => {
  expect(parseGraphs(text)).toMatchObject({
    graphs: [{ nodes: 2, edges: [[0, 1]], names: ["1", "2"] }],
    notices: [expect.stringMatching(/groups/)],
  });
  expect(() => parseGraphs(text.replace(/(source\W+)1/, "$10"))).toThrow(/ends at the group "0"/);
});

test("a Matrix Market file may hold unsigned integers", () => {
  const text = "%%MatrixMarket matrix coordinate unsigned-integer symmetric\n3 3 1\n3 1 1";
  expect(parseGraphs(text).graphs).toMatchObject([{ nodes: 3, edges: [[0, 2]] }]);
});
