// Time and peak memory of whole runs of `dsp`: importing a million rows, reading large instances, and refusing
// files that are past a limit. Usage: node bench/import.mjs [a word of the cases to run]
import { Buffer } from "node:buffer";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { workbook } from "../test/formats/tables/workbook.mjs";

const DSP = fileURLToPath(new URL("../dist/bundle/dsp.js", import.meta.url));
const REPORT_USAGE = `data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))`;
const ROWS = 1_000_000;

let seed = 1;
const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));
const names = (count) => JSON.stringify(listOf(count, (index) => `item ${index}`));

function report(placements, spend = (cents) => cents / 100) {
  const header = [
    "Day",
    "Campaign",
    "Advertiser",
    "Age",
    "Placement",
    "Impressions",
    "Clicks",
    "CTR",
    "Spend",
  ];
  const rows = listOf(ROWS, () => [
    ...[`2024-03-${10 + random(20)}`, `Spring campaign ${random(500)}`, `Advertiser ${random(20)}`],
    ...[`Age group ${random(5)}`, `Placement ${random(placements)}`],
    ...[1 + random(20_000), random(200), random(1000) / 1e4, spend(random(500_000))],
  ]);
  return [header, ...rows];
}
const text = (rows, delimiter) => rows.map((row) => row.join(delimiter)).join("\r\n");
const euros = (cents) =>
  `${(cents / 100)
    .toFixed(2)
    .replace(".", ",")
    .replace(/\B(?=\d{3},)/, ".")} €`;

function instance(items, bidders, value) {
  const rows = listOf(bidders, () => `[${listOf(items, value).join()}]`);
  return `{"items": ${names(items)}, "values": [${rows.join()}], "mediators": [{"name": "all", "expert": ${names(items)}}]}`;
}

const importing = (...more) => [
  ..."import FILE --bidder Advertiser --attributes Age,Placement --total Spend --weight Impressions".split(
    " ",
  ),
  ...more,
];
const evaluating = ["evaluate", "FILE", "--profile", "silent"];
const CASES = [
  ["import a million rows of CSV", importing(), () => text(report(20), ",")],
  [
    "import the same in UTF-16, in euros",
    importing(),
    () => Buffer.from(text(report(20, euros), "\t"), "utf16le"),
  ],
  ["import the same as xlsx", importing(), () => workbook({ Report: report(20) })],
  ["import 50,000 items, rounded", importing("--round", "9"), () => text(report(10_000), ",")],
  ["read 100,000 × 50 integers", evaluating, () => instance(100_000, 50, () => random(100))],
  ["read 100,000 × 50 prices", evaluating, () => instance(100_000, 50, () => random(10_000) / 100)],
  ["read 100,000 × 50 long decimals", evaluating, () => instance(100_000, 50, () => random(1e9) / 1e7)],
  ["refuse 1 GB", evaluating, () => 2 ** 30],
  ["refuse 15 million items", evaluating, () => `{"items": [${'"some item name",'.repeat(15e6)}""]}`],
  [
    "refuse 100 million values",
    evaluating,
    () => instance(100_000, 0).replace("[]", `[${listOf(1000, () => `[${"1,".repeat(99_999)}1]`)}]`),
  ],
  ["refuse 80 million lists", evaluating, () => `[${"[],".repeat(8e7)}[]]`],
  ["refuse deep nesting", evaluating, () => "[".repeat(2e8)],
  ["refuse a number of 200 million digits", evaluating, () => instance(1, 1, () => "7".repeat(2e8))],
  [
    "refuse 100,000 unrelated denominators",
    evaluating,
    () => instance(50_000, 2, () => `"1/${1e12 + random(2e9)}"`),
  ],
  ["refuse a table of 50 million lines", importing(), () => "a,b\n".repeat(5e7)],
];

function writeInput(title, file) {
  const content = CASES.find(([other]) => other === title)[2]();
  writeFileSync(file, typeof content === "number" ? "" : content);
  if (typeof content === "number") truncateSync(file, content);
}

function measure(title, args, file) {
  // A process inherits the peak memory of the one that starts it, so the input is made elsewhere.
  execFileSync(process.execPath, [fileURLToPath(import.meta.url), "--write", title, file]);
  const start = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ["--import", REPORT_USAGE, DSP, ...args.map((arg) => (arg === "FILE" ? file : arg))],
    { encoding: "utf8", stdio: ["ignore", "ignore", "pipe"] },
  );
  if (status !== (title.startsWith("refuse") ? 2 : 0))
    throw new Error(`${title}: status ${status}\n${stderr}`);
  const usage = JSON.parse(stderr.trim().split("\n").at(-1));
  return {
    "file MB": Math.round(statSync(file).size / 1e6),
    "wall s": Number(((performance.now() - start) / 1000).toFixed(2)),
    "CPU s": Number(((usage.userCPUTime + usage.systemCPUTime) / 1e6).toFixed(2)),
    "peak MB": Math.round(usage.maxRSS / 1000),
  };
}

const [word = "", ...rest] = process.argv.slice(2);
if (word === "--write") {
  writeInput(...rest);
} else {
  const folder = mkdtempSync(join(tmpdir(), "dsp-bench-"));
  try {
    const chosen = CASES.filter(([title]) => title.includes(word));
    console.table(
      Object.fromEntries(chosen.map(([title, args]) => [title, measure(title, args, join(folder, "input"))])),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
