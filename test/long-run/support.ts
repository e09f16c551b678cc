import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect } from "vitest";
import { generate, solve, verify } from "../../src/index.js";
import { solveInPiecesOf } from "../../src/long-run/solve.js";
import { start } from "../batch/support.js";
import { projectPath, scratch } from "../support/cli.js";

/** It takes a fraction of a second, in some hundreds of pieces. */
export const GRID = generate("grid", { shape: [9, 9], bidders: 4, seed: 3 }).toJSON();
export const PIECE_BUDGET = 1e5;
export const OPTIMUM = (await solve(GRID, { engine: "search", threads: 1 })).revenue;

export const solveInPieces = (options, instance = GRID) =>
  solveInPiecesOf(PIECE_BUDGET, instance, { engine: "search", threads: 1, stats: true, ...options });

/** The same in a process of its own. */
export function startRun(options) {
  const all = { pieceBudget: PIECE_BUDGET, engine: "search", ...options };
  const file = scratch().write("instance.json", GRID);
  return start(process.execPath, [projectPath("test/long-run/run.mjs"), file, JSON.stringify(all)]);
}

export function expectOptimum({ status, revenue, certificate }) {
  expect([status, revenue]).toEqual(["certified", OPTIMUM]);
  expect(verify(GRID, certificate)).toMatchObject({ status: "certified", revenue: OPTIMUM });
}

export const draws = (min, max, count) => fc.sample(fc.noBias(fc.integer({ min, max })), count);

export const fileOf = (folder, kind) =>
  (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => name.startsWith(kind))
    .map((name) => join(folder, name))[0];

/** The paths of the pieces in the log, read with nothing of the product. */
export function loggedPieces(folder) {
  const log = fileOf(folder, "pieces");
  const lines = log ? readFileSync(log, "utf8").split("\n").slice(0, -1) : [];
  return lines.flatMap((line) => JSON.parse(line).data.piece?.path.join() ?? []);
}

export const contentsOf = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "latin1")]));
