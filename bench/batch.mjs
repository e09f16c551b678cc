// Whole runs of `dsp batch`: throughput, the gain from a second job, and memory over a long run.
// Usage, after a build: node bench/batch.mjs [throughput] [jobs] [memory]
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { batch } from "../dist/batch/index.js";
import { generate } from "../dist/studies/generate/index.js";

const DSP = fileURLToPath(new URL("../dist/bundle/dsp.js", import.meta.url));
const SMALL = [
  ["centralised", { items: 10 }],
  ["experts", { items: 10 }],
  ["grid", { shape: [3, 4] }],
  ["general", { items: 10 }],
  ["binary", { items: 10 }],
];
const HARDER = [
  ["grid", { shape: [11, 11], bidders: 6 }],
  ["general", { items: 35, bidders: 6, mediators: 4, blocks: 7 }],
];

const root = mkdtempSync(join(tmpdir(), "dsp-bench-"));

function writeInstances(name, kinds, count) {
  const folder = join(root, name);
  mkdirSync(folder);
  for (let seed = 0; seed < count; seed++) {
    const [family, sizes] = kinds[seed % kinds.length];
    writeFileSync(join(folder, `${seed}.json`), JSON.stringify(generate(family, { ...sizes, seed })));
  }
  return folder;
}

function timeCommand(folder, jobs) {
  const args = [DSP, "batch", folder, "--out", `${folder}-${jobs}.jsonl`, "--jobs", String(jobs)];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status !== 0) throw new Error(`not every instance was certified: ${stdout}${stderr}`);
  return (performance.now() - start) / 1000;
}

const MEASUREMENTS = {
  throughput() {
    const seconds = timeCommand(writeInstances("small", SMALL, 1000), 2);
    console.log(`1,000 instances of about 10 items, 2 jobs: ${seconds.toFixed(1)} s (target: about 20 s)`);
  },

  jobs() {
    const folder = writeInstances("harder", HARDER, 60);
    const [one, two] = [1, 2].map((jobs) => timeCommand(folder, jobs));
    const times = `${one.toFixed(1)} s with 1 job, ${two.toFixed(1)} s with 2`;
    console.log(`60 harder instances: ${times}, ${(one / two).toFixed(2)} times as fast (target: 1.6)`);
  },

  async memory() {
    const folder = writeInstances("many", SMALL, 10_000);
    const peaks = new Array(10).fill(0);
    let done = 0;
    const onLine = () => {
      const tenth = Math.floor(done++ / 1000);
      peaks[tenth] = Math.max(peaks[tenth], Math.round(process.memoryUsage.rss() / 2 ** 20));
    };
    const { certified, seconds } = await batch([folder], { out: `${folder}.jsonl`, jobs: 2, onLine });
    console.log(`${certified} of 10,000 certified with 2 jobs in ${seconds.toFixed(1)} s`);
    console.log(`peak resident MB in each thousand: ${peaks.join(" ")} (target: flat)`);
  },
};

try {
  const asked = process.argv.slice(2);
  for (const [name, measure] of Object.entries(MEASUREMENTS)) {
    if (asked.length === 0 || asked.includes(name)) await measure();
  }
} finally {
  rmSync(root, { recursive: true });
}
