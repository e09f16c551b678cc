// The library in Chromium against Node, in turns, each from a cold start: node bench/browser.mjs [SHAPE] [ROUNDS]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { build } from "rolldown";
import { formatInstance, generate } from "../dist/index.js";

const [shape = "10x10", rounds = 9] = process.argv.slice(2);
const built = (path) => fileURLToPath(new URL(`../dist/${path}`, import.meta.url));
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

const folder = mkdtempSync(join(tmpdir(), "dsp-bench-"));
await build({
  input: built("portable.js"),
  platform: "browser",
  logLevel: "silent",
  output: { file: join(folder, "dsp.js"), format: "iife", name: "dsp" },
});
writeFileSync(join(folder, "page.html"), '<meta charset="utf-8"><script src="dsp.js"></script>');
const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });

async function inChromium(text) {
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(folder, "page.html")).href);
  // A new tab keeps the cores busy for a moment, which is no part of the solve.
  await page.waitForTimeout(700);
  const outcome = await page.evaluate(async (text) => {
    const { revenue, status, seconds } = await globalThis.dsp.solve(JSON.parse(text));
    return { revenue, status, seconds };
  }, text);
  await page.close();
  return outcome;
}

const inNode = (input) =>
  JSON.parse(execFileSync(process.execPath, [built("bundle/dsp.js"), "solve", "-", "--json"], { input }));

const rows = [];
for (let seed = 1; seed <= Number(rounds); seed++) {
  const text = formatInstance(generate("grid", { shape: shape.split("x").map(Number), seed }));
  const [node, page] = [inNode(text), await inChromium(text)];
  if (page.status !== "certified" || page.revenue !== node.revenue) throw new Error(`seed ${seed} differs`);
  rows.push({
    seed,
    node: node.seconds,
    chromium: page.seconds,
    ratio: +(page.seconds / node.seconds).toFixed(2),
  });
}
await browser.close();
rmSync(folder, { recursive: true });
console.table(rows);
console.log(`Median ratio: ${median(rows.map(({ ratio }) => ratio))}`);
