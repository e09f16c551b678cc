// Small certificates, valid in the end, whose checks are dear.
const claim = (instance, revenue, proof, limits = {}) => ({
  instance,
  certificate: {
    format: "dsp-certificate/1",
    revenue,
    upperBound: "1e30",
    reports: instance.mediators.map(({ name }) => ({ mediator: name, partition: [instance.items] })),
    limits,
    proof,
  },
});
const cells = (steps) => ({ rule: "cells", order: [0, 1], twins: [], tableLimit: 1, lemmaSizes: [], steps });

/** An item for each row and column, which the two mediators know. */
function grid(rows, columns, values) {
  const table = Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => `${row},${column}`),
  );
  const mediators = [
    { name: "row", partition: table },
    { name: "column", partition: table[0].map((_, column) => table.map((row) => row[column])) },
  ];
  return { items: table.flat(), values, mediators };
}

const evenGrid = (rows, columns) => grid(rows, columns, Array(2).fill(Array(rows * columns).fill(1)));

/** Millions of slots, as objects on the heap. */
export const FILLS_HEAP = claim(
  grid(
    2,
    2,
    Array.from({ length: 66 }, (_, bidder) => [bidder, 66 - bidder, bidder, 66 - bidder]),
  ),
  "33",
  cells([1, 1, 1, 0, 2, 4, 0, 0, 0]),
);

/** A table of 4 MB for each of 63 cells, in typed arrays, with next to nothing on the heap. */
export const FILLS_ARRAYS = claim(
  evenGrid(7, 20),
  "1",
  cells([1, 1, ...Array.from({ length: 63 }, (_, half) => [2 * half + 1, 2, 0]).flat(), 0]),
  { maxSignals: 2 },
);

/** Millions of profiles, one at a time. */
export const TAKES_LONG = claim(evenGrid(8, 8), "1", { rule: "enumeration" });
