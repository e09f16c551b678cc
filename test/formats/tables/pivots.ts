// Makes a clean table, and writes it as the pivot tables of several programs would.
import fc from "fast-check";

const DIMENSIONS = ["Campaign", "Region", "Age", "Device"];
const ROWS = { above: (total, rows) => [total, ...rows], below: (total, rows) => [...rows, total] };

/** The labels of a total of the group `path`, in a table with `depth` columns of them. */
const LABELS = {
  word: (path, depth, word) => padded(path, depth, () => word),
  wordPerColumn: (path, depth, word) => padded(path, depth, (column) => `${word} ${DIMENSIONS[column]}s`),
  blank: (path, depth) => padded(path, depth, () => ""),
  dashes: (path, depth) => padded(path, depth, () => " --"),
  wordThenBlank: (path, depth, word) => padded([...path, word], depth, () => ""),
  suffix: (path, depth, word) =>
    padded([...path.slice(0, -1), `${path.at(-1) ?? "Grand"} ${word}`], depth, () => ""),
  prefix: (path, depth, word) =>
    padded([...path.slice(0, -1), `${word} ${path.at(-1) ?? "grand"}`], depth, () => ""),
};
const padded = (labels, depth, fill) =>
  Array.from({ length: depth }, (_, column) => labels[column] ?? fill(column));

export const anyTable = fc.record({
  seed: fc.integer({ min: 1, max: 2 ** 30 }),
  depth: fc.integer({ min: 2, max: 4 }),
  amount: fc.constantFrom("total", "total", "weightedMean", "plainMean"),
});

export const anyLayout = fc.record({
  labels: fc.constantFrom(...Object.keys(LABELS)),
  word: fc.constantFrom("All", "Total", "Todos", "Kaikki", "すべて", "Yote", "(ukupno)"),
  place: fc.constantFrom("above", "below", "anywhere"),
  hasGrandTotal: fc.boolean(),
  isWrittenOnce: fc.boolean(),
  totalPlaces: fc.constantFrom(2, 2, 0),
});

/** Groups have one to four members, and the first of each level two at least. */
export function cleanTable({ seed, depth, amount }) {
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  const shuffled = (list) =>
    list
      .map((entry) => [random(1e6), entry])
      .sort(([a], [b]) => a - b)
      .map(([, entry]) => entry);
  const grow = (path, isFirst) => {
    if (path.length === depth)
      return { path, weight: 50 + random(9000), amount: (500 + random(90_000)) / 1000 };
    const names = shuffled([1, 2, 3, 4]).slice(0, isFirst ? 2 + random(3) : 1 + random(4));
    const label = (name) => `${DIMENSIONS[path.length][0]}${name}`;
    return { path, children: names.map((name, at) => grow([...path, label(name)], isFirst && at === 0)) };
  };
  const [bidder, ...others] = shuffled(DIMENSIONS.slice(0, depth));
  const options = {
    bidder,
    attributes: others.slice(0, 1 + random(depth - 1)),
    weight: "Impressions",
    [amount === "total" ? "total" : "value"]: "Cost",
  };
  const root = grow([], true);
  const header = [...DIMENSIONS.slice(0, depth), "Currency", "Impressions", "Cost", "CTR"];
  const write = (rows) =>
    [
      header,
      ...rows.map(({ path, weight, amount }) => [...path, "EUR", weight, amount, `0.${random(99)}%`]),
    ].join("\n");
  return { root, depth, amount, options, shuffled, write, rows: leaves(root), text: write(leaves(root)) };
}

const leaves = (node) => node.children?.flatMap(leaves) ?? [node];

export function pivotOf({ root, depth, amount, shuffled, write }, layout) {
  const totalOf = (node) => {
    const sum = (term) => leaves(node).reduce((sum, row) => sum + term(row), 0);
    const weight = sum((row) => row.weight);
    const amounts = {
      total: sum((row) => row.amount),
      weightedMean: sum((row) => row.amount * row.weight) / weight,
      plainMean: sum((row) => row.amount) / sum(() => 1),
    };
    const path = LABELS[layout.labels](node.path, depth, layout.word);
    return { path, weight, amount: amounts[amount].toFixed(layout.totalPlaces) };
  };
  const rowsOf = (node) => {
    if (!node.children) return [node];
    const rows = node.children.flatMap(rowsOf);
    return node === root && !layout.hasGrandTotal
      ? rows
      : (ROWS[layout.place] ?? ROWS.below)(totalOf(node), rows);
  };
  const rows = layout.place === "anywhere" ? shuffled(rowsOf(root)) : rowsOf(root);
  const isWrittenOnce = layout.isWrittenOnce && layout.place !== "anywhere";
  // A subtotal with no label of its own keeps the name of its group, or its row would have none.
  return { isWrittenOnce, text: write(isWrittenOnce ? writtenOnce(rows) : rows) };
}

export function writtenOnce(rows) {
  return rows.map((row, index) => {
    const last = row.path.findLastIndex((label) => /[^ -]/.test(label));
    const repeats = (column) =>
      column < last &&
      row.path.slice(0, column + 1).every((label, at) => label === rows[index - 1]?.path[at]);
    return { ...row, path: row.path.map((label, column) => (repeats(column) ? "" : label)) };
  });
}
