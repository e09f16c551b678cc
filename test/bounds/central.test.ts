// The tables of split search, which try few bundles, against all partitions.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { atomsIn, setOf } from "../../src/bounds/central/atom-sets.js";
import { CentralTables } from "../../src/bounds/central/central-table.js";
import { GrownBundles } from "../../src/bounds/central/grown-bundles.js";
import { ShortWeights } from "../../src/bounds/central/short-weights.js";
import { TableMemory } from "../../src/bounds/central/table-memory.js";
import { Board } from "../../src/proof/split/board.js";
import { CandidateLists } from "../../src/proof/split/candidate-lists.js";
import { CellTables } from "../../src/proof/split/cell-tables.js";
import { ExactCentral } from "../../src/proof/split/exact-central.js";
import { TogetherTest } from "../../src/proof/split/together.js";
import { centralTable, exactCentralTable } from "../../src/reference/central.js";
import { SplitBounds } from "../../src/reference/split-bounds.js";

function pricesOf(rows, zero, isSmall = () => false) {
  let bids = [rows[0].map(() => zero)];
  for (const row of rows) bids = [...bids, ...bids.map((own) => own.map((bid, bidder) => bid + row[bidder]))];
  return bids.map((own, set) => (isSmall(set) ? zero : own.toSorted((a, b) => Number(b - a))[1]));
}

/** For each subset, the best over all parts that hold its lowest atom. It serves numbers and big integers. */
function byDefinition(rows, zero, isSmall = undefined) {
  const prices = pricesOf(rows, zero, isSmall);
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
    const tables = new CentralTables(new GrownBundles(short), memory);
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

/** The root of a search whose table covers every atom. */
function rootOf(weights, { knowledge = [], limits = {}, share, plain }) {
  const atoms = [...weights.keys()];
  const problem = { weights, bidderCount: weights[0].length, knowledge };
  const board = new Board({ problem, limits, plain }, atoms, share);
  board.growTable(atoms.length, () => {});
  const candidates = board.candidates(atoms.length, -1, () => {});
  const { bids } = board.weights;
  const rows = weights.map((row, atom) => row.map((_, bidder) => bids[atom * row.length + bidder]));
  return { board, candidates, rows, cells: new CellTables(board, candidates).rootCells(atoms.length) };
}

/** Masses may be 0, or differ only where rounding hides it. The least mass is within 1 of that of some set. */
const withShare = (atoms) =>
  weightsOn(atoms).chain((weights) =>
    fc.noBias(
      fc
        .tuple(
          fc.constantFrom(upTo(3n), WEIGHTS[3]).chain((mass) => listOf(mass, weights.length)),
          fc.subarray([...weights.keys()], { maxLength: Math.min(4, weights.length) }),
          upTo(1n),
        )
        .map(([masses, some, more]) => {
          const massOf = (set) => set.reduce((sum, atom) => sum + masses[atom], 0n);
          const least = massOf(some) + more || 1n;
          const isSmall = (low) => ((mass) => mass > 0n && mass < least)(massOf(atomsIn({ low, high: 0 })));
          return { weights, share: { masses, least }, isSmall };
        }),
    ),
  );

test.each([
  [1, 9, 60],
  [15, 15, 2],
])("under a share, tables of %i to %i atoms hold the best partitions", (min, max, count) => {
  for (const { weights, share, isSmall } of fc.sample(withShare(fc.integer({ min, max })), count)) {
    const roots = [false, true].map((plain) => rootOf(weights, { share, plain }));
    const wanted = byDefinition(roots[0].rows, 0, isSmall);
    for (const table of [
      centralTable(roots[0].rows, isSmall),
      ...roots.map(({ board }) => board.memory.entries),
    ])
      expect(differences(table, wanted)).toBe(0);
  }
});

test("under a share, both checkers find the most that a cell earns with a pair in one part", () => {
  for (const { weights, share, isSmall } of fc.sample(withShare(fc.integer({ min: 2, max: 8 })), 150)) {
    const { board, cells, rows } = rootOf(weights, { share });
    const [prices, best] = [pricesOf(rows, 0, isSmall), byDefinition(rows, 0, isSmall)];
    const [atoms, all] = [[...weights.keys()], best.length - 1];
    const minShare = { top: share.least, bottom: 1n };
    const byBidder = weights[0].map((_, bidder) => weights.map((row) => row[bidder]));
    const reduced = { atoms, weights: byBidder, masses: share.masses, totalMass: 1n, minShare };
    const reference = new SplitBounds(reduced, undefined, minShare);
    const together = new TogetherTest(board);
    for (const other of atoms.slice(1)) {
      const pair = 1 | (1 << other);
      const most = Math.max(
        ...prices.map((price, set) => ((set & pair) === pair ? price + best[all - set] : 0)),
      );
      const verdicts = [most - 1, most].flatMap((floor) => [
        together.mustPart(cells[0], other, 0, best[all] - floor, Infinity),
        reference.isPairAtMost({ atoms, cover: reference.rootCover(atoms) }, [other, 0], floor),
      ]);
      expect(verdicts).toEqual([false, false, true, true]);
    }
  }
});

test("a list so long that the cells' entries are packed keeps the splits that lose little", () => {
  for (const weights of fc.sample(weightsOn(fc.constant(14)), 3)) {
    const atoms = [...weights.keys()];
    const knowledge = [atoms, atoms.map((atom) => Number(atom % 3 === 1))];
    const { board, candidates, cells, rows } = rootOf(weights, { knowledge, limits: { public: [1] } });
    const best = centralTable(rows);
    const lossOf = (side) =>
      cells.reduce((sum, { core }) => sum + best[core] - best[core & side] - best[core & ~side], 0);
    const cuts = (side) => cells.some(({ core }) => (core & side) !== 0 && (core & ~side) !== 0);
    const splits = Array.from(candidates.lows, (side, id) => [id, lossOf(side)]);
    const slack = splits.map(([, loss]) => loss).sort((a, b) => a - b)[(splits.length / 2) | 0] + 1;
    const lists = new CandidateLists(candidates);
    const packed = vi.spyOn(lists, "addGatheredLosses");
    const end = lists.filter(board.memory.entries, cells, slack, 0, splits.length, 0);
    expect(packed).toHaveBeenCalledTimes(2);
    expect(Array.from(lists.ids.subarray(0, end), (id, at) => [id, lists.losses[at]])).toEqual(
      splits.filter(([id, loss]) => loss < slack && cuts(candidates.lows[id])),
    );
  }
});
