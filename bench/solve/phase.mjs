// Prints the seconds that finding and checking a proof take on one thread, or checking it alone.
// Each has a process of its own, so both start cold.
// Usage: node phase.mjs INSTANCE solve SECONDS, or node phase.mjs INSTANCE check CERTIFICATE
import { readFileSync } from "node:fs";
import { readInstance, solve, verify } from "../../dist/index.js";

const [file, phase, argument] = process.argv.slice(2);
const instance = await readInstance(file);
const start = performance.now();
if (phase === "solve") await solve(instance, { threads: 1, timeLimit: Number(argument) });
else if (!verify(instance, JSON.parse(readFileSync(argument, "utf8"))).valid)
  throw new Error("the certificate was rejected");
console.log(String((performance.now() - start) / 1000));
