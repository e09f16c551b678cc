// Engine and checker share the vector kernels, so these are held to the plain ones, and those to the definition.
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { atomsOf } from "../../src/core/problem.js";
import { generate, solve, verify } from "../../src/index.js";
import { plainKernels } from "../../src/bounds/kernels.js";
import { Rounding } from "../../src/bounds/rounding.js";
import { VectorKernels, fastKernels } from "../../src/bounds/vector-kernels.js";
import { coarsenings } from "../support/oracle.js";

const vector = new VectorKernels();
const listOf = (element, length) => fc.array(element, { minLength: length, maxLength: length });
const partLimits = fc.constantFrom(1, 2, 3, 4, 5, Infinity);

/** A few cells, whose atoms lie in some of the blocks. A baseline makes some weights negative. */
const cellsUpTo = (maxBlocks) =>
  fc
    .noBias(
      fc
        .tuple(
          fc.integer({ min: 1, max: maxBlocks }),
          fc.integer({ min: 2, max: 9 }),
          fc.integer({ min: 1, max: 24 }),
          fc.constantFrom(2n, 100n, 10n ** 12n),
        )
        .chain(([blockCount, bidderCount, atomCount, max]) =>
          fc.record({
            blockCount: fc.constant(blockCount),
            weights: listOf(listOf(fc.bigInt({ min: 0n, max }), bidderCount), atomCount),
            baseline: fc.option(listOf(fc.nat(bidderCount - 1), atomCount), { freq: 2, nil: undefined }),
            blockOf: listOf(fc.nat(blockCount - 1), atomCount),
            cellOf: listOf(fc.nat(2), atomCount),
          }),
        ),
    )
    .map(({ blockCount, weights, baseline, blockOf, cellOf }) => {
      const rounding = new Rounding({ weights, bidderCount: weights[0].length, knowledge: [] }, baseline);
      const cells = [...new Set(cellOf)].map((cell) => {
        const atoms = Int32Array.from(cellOf.keys()).filter((atom) => cellOf[atom] === cell);
        return {
          rounding,
          atoms,
          blocks: atoms.map((atom) => blockOf[atom]),
          size: atoms.length,
          blockCount,
        };
      });
      return { cells, touched: [...new Set(blockOf)] };
    });

const maskOf = (blocks) => blocks.reduce((mask, block) => mask | (1 << block), 0);

function priceOf({ rounding: { weights, bidderCount }, atoms, blocks }, part) {
  const inside = [...atoms].filter((_, index) => part.includes(blocks[index]));
  const bids = Array.from({ length: bidderCount }, (_, bidder) =>
    inside.reduce((sum, atom) => sum + weights[atom * bidderCount + bidder], 0),
  );
  return bids.sort((a, b) => b - a)[1];
}

function bestByDefinition(cells, touched, maxParts) {
  const earns = (parts) => parts.flatMap((part) => cells.map((cell) => priceOf(cell, part)));
  const reports = coarsenings(touched.map((block) => [block])).filter(({ length }) => length <= maxParts);
  return Math.max(...reports.map((parts) => earns(parts).reduce((sum, price) => sum + price)));
}

test("the plain kernels find the best partition of the definition", () =>
  fc.assert(
    fc.property(cellsUpTo(6), partLimits, ({ cells, touched }, maxParts) => {
      const tables = cells.map((cell) => plainKernels.prices(cell));
      expect(plainKernels.bestOfSum(tables, maskOf(touched), maxParts)).toBe(
        bestByDefinition(cells, touched, maxParts),
      );
      expect(plainKernels.bestOfBlocks(cells[0], maxParts)).toBe(
        bestByDefinition([cells[0]], touched, maxParts),
      );
    }),
    { numRuns: 300 },
  ));

test("the vector kernels give what the plain ones give", () =>
  fc.assert(
    fc.property(cellsUpTo(11), partLimits, ({ cells, touched }, maxParts) => {
      const tables = cells.map((cell) => plainKernels.prices(cell));
      const results = (kernels) => [
        cells.map((cell) => kernels.prices(cell).join()),
        cells.map((cell) => kernels.bestOfBlocks(cell, maxParts)),
        kernels.sum(tables).join(),
        // Lists that start alike, and then do not, try the running sums that are kept between calls.
        [tables, tables.slice(0, 1), tables, tables.toReversed()].map((some) =>
          kernels.bestOfSum(some, maskOf(touched), maxParts),
        ),
      ];
      expect(results(vector)).toEqual(results(plainKernels));
    }),
    { numRuns: 2000 },
  ));

test("they agree on the largest tables, and on more of them than the memory holds", () => {
  const { problem } = atomsOf(generate("centralised", { items: 20, bidders: 5, seed: 1 }));
  const atoms = Int32Array.from(problem.weights.keys());
  const cell = { rounding: new Rounding(problem), atoms, blocks: atoms, size: 20, blockCount: 20 };
  const table = vector.prices(cell);
  expect(Buffer.from(table.buffer).equals(Buffer.from(plainKernels.prices(cell).buffer))).toBe(true);
  const tables = Array(6).fill(table);
  expect(vector.bestOfSum(tables, 2 ** 20 - 1, 2)).toBe(6 * plainKernels.bestOfBlocks(cell, 2));
  expect(vector.bestOfSum([table], 0xf0fff, Infinity)).toBe(
    plainKernels.bestOfSum([table], 0xf0fff, Infinity),
  );
});

test.each([{}, { maxSignals: 3 }])(
  "a proof found with vectors holds without them, under %j",
  async (limits) => {
    const instance = generate("grid", { shape: [7, 8], seed: 2 });
    expect(fastKernels(atomsOf(instance).problem)).toBeInstanceOf(VectorKernels);
    const { certificate } = await solve(instance, { engine: "search", ...limits });
    expect(verify(instance, certificate, { plain: true })).toMatchObject({
      valid: true,
      status: "certified",
    });
  },
);

test("the vector kernels reserve no more address space than they use", () => {
  const { Memory } = WebAssembly;
  const spy = vi.spyOn(WebAssembly, "Memory").mockImplementation(function (pages) {
    return new Memory(pages);
  });
  onTestFinished(() => spy.mockRestore());
  new VectorKernels();
  const [[{ initial, maximum }]] = spy.mock.calls;
  expect(maximum).toBe(initial);
});
