// A run for a test to kill, cut into small pieces. Usage: node run.mjs INSTANCE OPTIONS-AS-JSON
import { readInstance } from "../../dist/index.js";
import { solveInPiecesOf } from "../../dist/long-run/solve.js";

const { pieceBudget, ...options } = JSON.parse(process.argv[3]);
const instance = await readInstance(process.argv[2]);
const solution = await solveInPiecesOf(pieceBudget, instance, {
  ...options,
  stats: true,
  onNotice: console.error,
});
console.log(JSON.stringify(solution));
