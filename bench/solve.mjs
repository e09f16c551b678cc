// Whole runs of `dsp solve`, proof included, beside general solvers and plain enumeration.
// docs/performance.md gives the method.
import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { drawGrowth } from "./solve/chart.mjs";
import { measureGaps } from "./solve/gaps.mjs";
import { measureGrowth } from "./solve/growth.mjs";
import { measureItems } from "./solve/items.mjs";
import { measureProof, measureSolve } from "./solve/ours.mjs";
import { RIVALS, measureRivals } from "./solve/rivals.mjs";
import { printHeader, printRow, printSummary } from "./solve/table.mjs";

const CORE = fileURLToPath(new URL("instances/core", import.meta.url));

const command = new Command("npm run bench --")
  .argument("[paths...]", "instance files, or folders of them (default: bench/instances/core)")
  .option("--cap <seconds>", "the longest that any run may take", Number, 60)
  .option("--growth-cap <seconds>", "the same for the growth chart", Number, 10)
  .option("--items-cap <seconds>", "the same for the reach by number of items", Number, 30)
  .option("--items-rival-cap <seconds>", "the same for each of the general solvers' runs there", Number, 5)
  .option("--no-rivals", "measure dsp alone")
  .option("--no-table", "leave out the table of times")
  .option("--no-gaps", "leave out the table of gaps on reports, as giving paths does")
  .option("--no-items", "leave out the reach by number of items, as giving paths does")
  .option("--no-growth", "leave out the growth chart")
  .option("--out <folder>", "where results.json and growth.svg go", "bench-results")
  .parse();
const { cap, growthCap, itemsCap, itemsRivalCap, table, gaps, items, growth, out, ...options } =
  command.opts();
if (!(cap > 0 && growthCap > 0 && itemsCap > 0 && itemsRivalCap > 0))
  command.error("a cap must be a positive number of seconds");
const rivals = options.rivals ? RIVALS : [];

function instanceFiles(path) {
  const found = statSync(path, { throwIfNoEntry: false }) ?? command.error(`there is no ${path}`);
  if (found.isFile()) return [path];
  const names = readdirSync(path).filter((name) => name.endsWith(".json"));
  return names.sort().map((name) => join(path, name));
}

const files = (command.args.length > 0 ? command.args : [CORE]).flatMap(instanceFiles);
const results = { cap, growthCap, rivals: rivals.map(({ name, build }) => ({ name, build })), rows: [] };
const save = () => writeFileSync(join(out, "results.json"), JSON.stringify(results, null, 2));
mkdirSync(out, { recursive: true });
for (const { name, build } of rivals) console.log(`${name}: ${build}`);

if (table) {
  printHeader(rivals);
  for (const file of files) {
    const ours = measureSolve(file, cap);
    const row = {
      name: basename(file, ".json"),
      ...ours,
      ...measureProof(file, cap),
      rivals: await measureRivals(file, rivals, cap, ours),
    };
    results.rows.push(row);
    printRow(row, cap);
    save();
  }
  printSummary(results.rows, cap);
}
if (gaps && command.args.length === 0) {
  results.gaps = await measureGaps(options.rivals);
  save();
}
if (items && command.args.length === 0) {
  results.items = await measureItems(rivals, itemsCap, itemsRivalCap);
  save();
}
if (growth) {
  results.growth = await measureGrowth(rivals, growthCap);
  save();
  writeFileSync(join(out, "growth.svg"), drawGrowth(results.growth, growthCap));
  console.log(`The chart is ${join(out, "growth.svg")}`);
}
