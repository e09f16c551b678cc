// The reach by number of items, for several numbers of bidders, mediators and blocks, on seeds 1 to 3.
import { writeFileSync } from "node:fs";
import { formatInstance, generate } from "../../dist/index.js";
import { measureOnce } from "./ours.mjs";
import { measureRivals } from "./rivals.mjs";
import { scratchPath } from "./run.mjs";
import { printCells, showOurs } from "./table.mjs";

const ITEMS = [12, 18, 24, 30];
const SEEDS = [1, 2, 3];
/** Bidders, mediators, and each mediator's blocks as a share of the items. */
const SHAPES = [
  [5, 10, 0.2],
  [5, 4, 0.3],
  [5, 3, 0.4],
  [5, 2, 0.6],
  [3, 6, 0.25],
  [20, 6, 0.25],
];

/** A shape ends with the first size that dsp leaves open. A general solver drops out at its first open instance. */
export async function measureItems(rivals, cap, rivalCap) {
  const file = scratchPath("items.json");
  const solvers = rivals.filter(({ needsNoModel }) => !needsNoModel);
  const header = [
    "bidders, mediators",
    "items",
    "blocks",
    "dsp s",
    ...solvers.map(({ name }) => `${name} s`),
  ];
  printCells(header);
  printCells(header.map((_, column) => (column === 0 ? "---" : "---:")));
  const rows = [];
  for (const [bidders, mediators, share] of SHAPES) {
    let left = solvers;
    for (const items of ITEMS) {
      const sizes = { items, bidders, mediators, blocks: Math.max(2, Math.round(share * items)) };
      const runs = [];
      for (const seed of SEEDS) {
        writeFileSync(file, formatInstance(generate("general", { ...sizes, seed })));
        const ours = measureOnce(file, cap);
        const others = await measureRivals(file, left, rivalCap, ours);
        left = left.filter((_, index) => others[index].outcome === "solved");
        runs.push({ seed, ...ours, rivals: others });
      }
      const timesOf = ({ name }) =>
        runs
          .flatMap((run) => run.rivals.filter((rival) => rival.name === name))
          .map(({ outcome, seconds }) => (outcome === "solved" ? seconds.toFixed(2) : outcome));
      const times = [runs.map(showOurs), ...solvers.map(timesOf)].map((list) => list.join(", "));
      printCells([`${bidders}, ${mediators}`, String(items), String(sizes.blocks), ...times]);
      rows.push({ ...sizes, runs });
      if (runs.some(({ status }) => status !== "certified")) break;
    }
  }
  return rows;
}
