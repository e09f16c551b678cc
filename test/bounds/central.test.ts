// The tables of split search, which try few bundles, against all partitions.
import fc from "fast-check";
import { expect, test } from "vitest";
import { setOf } from "../../src/bounds/central/atom-sets.js";
import { CentralTables } from "../../src/bounds/central/central-table.js";
import { GrownBundles } from "../../src/bounds/central/grown-bundles.js";
import { ShortWeights } from "../../src/bounds/central/short-weights.js";
import { TableMemory } from "../../src/bounds/central/table-memory.js";
import { Board } from "../../src/proof/split/board.js";
import { ExactCentral } from "../../src/proof/split/exact-central.js";
import { centralTable, exactCentralTable } from "../../src/reference/central.js";

/** For each subset, the best over all parts that hold its lowest atom. It serves numbers and big integers. */
function byDefinition(rows, zero) {
  let bids = [rows[0].map(() => zero)];
  for (const row of rows) bids = [...bids, ...bids.map((own) => own.map((bid, bidder) => bid + row[bidder]))];
  const prices = bids.map((own) => own.toSorted((a, b) => Number(b - a))[1]);
  const best = [...prices];
  for (let set = 1; set < best.length; set++)
    for (let others = set & (set - 1), rest = others; rest > 0; rest = (rest - 1) & others)
      if (prices[set - rest] + best[rest] > best[set]) best[set] = prices[set - rest] + best[rest];
  return best;
}

const upTo = (max) => fc.bigInt({ min: 0n, max });
const WEIGHTS = [
  upTo(2n),
  upTo(100n),
  fc.oneof(upTo(0n), upTo(10n ** 6n)),
  fc.tuple(upTo(2n), upTo(3n)).map(([coarse, fine]) => coarse * 10n ** 30n + fine),
];
const listOf = (element, length) => fc.array(element, { minLength: length, maxLength: length });
const weightsOn = (atoms) =>
  fc.noBias(
    fc
      .tuple(atoms, fc.integer({ min: 2, max: 6 }), fc.constantFrom(...WEIGHTS))
      .chain(([count, bidders, weight]) => listOf(listOf(weight, bidders), count)),
  );
const differences = (found, wanted) => wanted.filter((value, set) => found[set] !== value).length;

function expectRoundedTables(weights, tableOf) {
  const short = new ShortWeights({ weights, bidderCount: weights[0].length });
  const rows = weights.map((row) =>
    row.map((weight) => Number((weight + short.divisor - 1n) / short.divisor)),
  );
  const wanted = tableOf(rows);
  expect(differences(centralTable(rows), wanted)).toBe(0);
  for (const wantsVectors of [false, true]) {
    const memory = new TableMemory(wantsVectors);
    expect(memory.vector !== undefined).toBe(wantsVectors);
    const tables = new CentralTables(short, memory);
    // The table of a cell starts wherever the last one has ended.
    const offset = 5;
    for (const size of weights.keys()) tables.addAtom(offset, [...weights.keys()], size, () => {});
    expect(differences(memory.entries.subarray(offset), wanted)).toBe(0);
  }
}

test.each([
  [1, 10, 80],
  [14, 15, 6],
])(
  "rounded tables of %i to %i atoms hold the best partitions, with and without WebAssembly",
  (min, max, count) => {
    for (const weights of fc.sample(weightsOn(fc.integer({ min, max })), count))
      expectRoundedTables(weights, (rows) => byDefinition(rows, 0));
  },
);

test("tables of many runs equal those of the reference checker", () => {
  for (const weights of fc.sample(weightsOn(fc.constant(18)), 6)) expectRoundedTables(weights, centralTable);
});

test("an entry may come close to 2^16", () => {
  const weights = Array.from({ length: 14 }, (_, atom) =>
    [0, 1].map((bidder) => 10n ** 9n + BigInt((atom + bidder) % 2)),
  );
  expectRoundedTables(weights, (rows) => {
    const table = byDefinition(rows, 0);
    expect(table.at(-1)).toBeGreaterThanOrEqual(65471);
    return table;
  });
});

test("exact tables hold the best partitions", () => {
  for (const weights of fc.sample(weightsOn(fc.integer({ min: 1, max: 9 })), 80)) {
    const wanted = byDefinition(weights, 0n);
    expect(exactCentralTable(weights)).toEqual(wanted);
    const atoms = [...weights.keys()];
    const problem = { weights, bidderCount: weights[0].length, knowledge: [] };
    const exact = new ExactCentral(new Board({ problem, limits: {} }, atoms));
    exact.piecesOf(setOf(atoms));
    expect(exact.find(setOf(atoms)).values).toEqual(wanted);
  }
});
