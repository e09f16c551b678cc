import { expect, test } from "vitest";
import { replay } from "../../bench/pieces/replay.mjs";

const piece = (after, seconds, setup = 0) => ({ after, seconds, setup });

test("one worker takes the sum, and many take the longest chain", () => {
  const pieces = [piece(0, 1), piece(1, 5), piece(1, 2), piece(1, 2), piece(3, 1)];
  // The last piece waits for the third, which is taken in only after the second.
  expect([1, 2, 100].map((workers) => replay(pieces, workers))).toEqual([11, 7, 7]);
});

test("each worker pays for the setup once", () => {
  const pieces = [piece(0, 1, 10), piece(1, 4), piece(1, 4), piece(1, 4)];
  expect([1, 2].map((workers) => replay(pieces, workers))).toEqual([23, 25]);
});
