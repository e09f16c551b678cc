// How evenly a search is cut into pieces, and a simulation of how long those would take on many workers.
// Usage, after a build: node bench/pieces.mjs [--budget WORK] [ENGINE FILE]…   docs/long-runs.md gives the method.
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { generate, readInstance } from "../dist/index.js";
import { fillOrder } from "../dist/solve/run/fill-order.js";
import { solveOn } from "../dist/solve/solve.js";
import { replay } from "./pieces/replay.mjs";

const { values, positionals } = parseArgs({
  options: { budget: { type: "string" } },
  allowPositionals: true,
});
/** Smaller pieces give a short search the shape of a long one. They are too short to time, so their work is counted. */
const pieceBudget = values.budget && Number(values.budget);
const WORK_PER_SECOND = 3e8;
const WORKERS = [16, 64, 256];
const USUAL_CASES = [
  ["search", "grid", { shape: [14, 14], bidders: 6 }],
  ["split", "general", { items: 40, bidders: 5, mediators: 10, blocks: 6 }],
];

async function timed(task, order) {
  const before = process.cpuUsage();
  const delivery = await fillOrder(task, order, () => false);
  const { user, system } = process.cpuUsage(before);
  return { delivery, seconds: pieceBudget ? delivery.work / WORK_PER_SECOND : (user + system) / 1e6 };
}

/** Runs the real scheduler, and does its jobs here one at a time. */
async function record(engine, instance) {
  const pieces = [];
  let turn = Promise.resolve();
  const host = (task, run) => {
    const fill = async (order, piece) => {
      const { delivery, seconds } = await timed(task, order);
      // Done again, a job that opens a pass finds its tables ready. The difference is what each worker must set up.
      const warm = order.setupWork && !pieceBudget ? (await timed(task, order)).seconds : seconds;
      Object.assign(piece, { seconds: Math.min(seconds, warm), setup: Math.max(0, seconds - warm) });
      return delivery;
    };
    const executor = {
      run(order) {
        const piece = { after: order.after };
        pieces.push(piece);
        return (turn = turn.then(() => fill(order, piece)));
      },
    };
    return run({ ...task, pieceBudget }, { executor });
  };
  const { status, stats } = await solveOn(host, instance, { engine, stats: true });
  if (status !== "certified") throw new Error(`the run ended as ${status}`);
  return pieces.slice(0, stats.pieces.count);
}

async function* cases(words) {
  if (words.length === 0) {
    for (const [engine, family, sizes] of USUAL_CASES) {
      const instance = generate(family, { ...sizes, seed: 1 });
      yield [engine, instance, instance.name];
    }
  }
  for (let at = 0; at < words.length; at += 2)
    yield [words[at], await readInstance(words[at + 1]), basename(words[at + 1], ".json")];
}

console.log(
  `| Instance | Pieces | CPU seconds | Longest piece | ${WORKERS.map((count) => `Simulated, ${count} workers`).join(" | ")} |`,
);
console.log(`| --- |${" ---: |".repeat(3 + WORKERS.length)}`);
for await (const [engine, instance, name] of cases(positionals)) {
  const pieces = await record(engine, instance);
  const total = replay(pieces, 1);
  const longest = Math.max(...pieces.map(({ seconds, setup }) => seconds + setup));
  const simulated = WORKERS.map((count) => replay(pieces, count)).map(
    (seconds) => `${Number(seconds.toPrecision(2))} s (${(total / seconds).toFixed(0)}×)`,
  );
  console.log(
    `| ${[name, pieces.length, total.toFixed(0), `1/${Math.floor(total / longest)}`, ...simulated].join(" | ")} |`,
  );
}
