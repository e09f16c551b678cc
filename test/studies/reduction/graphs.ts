// Graphs for the tests, and the definitions written out naively.
import fc from "fast-check";

export const range = (length) => [...Array(length).keys()];
export const subsets = (list) =>
  range(2 ** list.length).map((bits) => list.filter((_, index) => (bits >> index) & 1));
export const pairs = (nodes) => range(nodes).flatMap((to) => range(to).map((from) => [from, to]));

export const cycle = (nodes) => ({ nodes, edges: range(nodes).map((node) => [node, (node + 1) % nodes]) });

export const petersen = {
  nodes: 10,
  edges: range(5).flatMap((node) => [
    [node, (node + 1) % 5],
    [node, node + 5],
    [node + 5, ((node + 2) % 5) + 5],
  ]),
};

export const graphs = (maxNodes, minNodes = 1) =>
  fc.noBias(
    fc
      .integer({ min: minNodes, max: maxNodes })
      .chain((nodes) => fc.subarray(pairs(nodes)).map((edges) => ({ nodes, edges }))),
  );

/** One graph of each shape on so many nodes. */
export function everyGraph(nodes) {
  const orders = (list) =>
    list.length === 0
      ? [[]]
      : list.flatMap((first, index) => orders(list.toSpliced(index, 1)).map((rest) => [first, ...rest]));
  const relabellings = orders(range(nodes));
  const key = (edges) =>
    edges.reduce((bits, [a, b]) => bits + 2 ** (Math.min(a, b) * nodes + Math.max(a, b)), 0);
  const seen = new Set();
  return subsets(pairs(nodes)).flatMap((edges) => {
    if (seen.has(key(edges))) return [];
    for (const label of relabellings) seen.add(key(edges.map(([a, b]) => [label[a], label[b]])));
    return [{ nodes, edges }];
  });
}

export const independentSets = ({ nodes, edges }) =>
  subsets(range(nodes)).filter((set) => !edges.some((edge) => edge.every((node) => set.includes(node))));

export const naiveIndependenceNumber = (graph) =>
  Math.max(...independentSets(graph).map((set) => set.length));

export function toGraph6({ nodes, edges }) {
  const present = new Set(edges.map((edge) => edge.toSorted((a, b) => a - b).join()));
  const size =
    nodes < 63 ? nodes.toString(2).padStart(6, "0") : `111111${nodes.toString(2).padStart(18, "0")}`;
  const bits =
    size +
    pairs(nodes)
      .map((pair) => Number(present.has(pair.join())))
      .join("");
  return bits.replace(/.{1,6}/g, (six) => String.fromCharCode(63 + parseInt(six.padEnd(6, "0"), 2)));
}

export const toDimacs = ({ nodes, edges }) =>
  `c a test graph\np edge ${nodes} ${edges.length}\n${edges.map(([a, b]) => `e ${a + 1} ${b + 1}\n`).join("")}`;

export function toMetis({ nodes, edges }) {
  const neighbours = (node) => edges.filter((edge) => edge.includes(node)).map(([a, b]) => a + b - node + 1);
  return `${nodes} ${edges.length}\n${range(nodes)
    .map((node) => `${neighbours(node).join(" ")}\n`)
    .join("")}`;
}

export function toEdgeList({ nodes, edges }) {
  const isolated = range(nodes).filter((node) => !edges.flat().includes(node));
  return [...edges.map(([a, b]) => `${a + 1} ${b + 1}`), ...isolated.map((node) => node + 1)].join("\n");
}
