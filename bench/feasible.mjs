// Times merge questions on 200 items and 10 mediators of 20 blocks, on both SAT solvers.
// Usage, after a build: node bench/feasible.mjs [SECONDS for each question] [SEED]
import { generate } from "../dist/studies/generate/index.js";
import { Random } from "../dist/core/random.js";
import { feasible } from "../dist/sat/index.js";

const [timeLimit = 10, seed = 1] = process.argv.slice(2).map(Number);
const instance = generate("general", { items: 200, mediators: 10, blocks: 20, seed });
const random = new Random(seed);
const randomPairs = (count) =>
  Array.from({ length: count }, () => random.shuffled(instance.items).slice(0, 2));
const allPairs = (items) =>
  items.flatMap((item, index) => items.slice(index + 1).map((other) => [item, other]));

/** The whole joint partition of a random profile, as conditions. They can be met within its limits. */
function planted(signals, speakers) {
  const reports = instance.mediators.slice(-speakers).map(({ blocks }) => {
    const signalOf = Array.from({ length: 20 }, () => random.below(signals));
    return blocks.map((block) => signalOf[block]);
  });
  const firstOfPart = new Map();
  const together = [];
  instance.items.forEach((item, index) => {
    const part = reports.map((report) => report[index]).join();
    if (firstOfPart.has(part)) together.push([firstOfPart.get(part), item]);
    else firstOfPart.set(part, item);
  });
  return { together, apart: allPairs([...firstOfPart.values()]) };
}

const QUESTIONS = {
  "10 together, 100 apart": { together: randomPairs(10), apart: randomPairs(100) },
  "25 together, 300 apart": { together: randomPairs(25), apart: randomPairs(300) },
  "100 together, 100 apart": { together: randomPairs(100), apart: randomPairs(100) },
  "400 apart": { apart: randomPairs(400) },
  "2,000 apart": { apart: randomPairs(2000) },
  "a reachable partition": planted(3, 3),
  "all 19,900 pairs apart": { apart: allPairs(instance.items) },
};
const LIMITS = [
  {},
  { maxSignals: 2 },
  { maxSignals: 3 },
  { maxSpeakers: 2 },
  { maxSignals: 2, maxSpeakers: 2 },
  { maxSignals: 3, maxSpeakers: 3 },
];

function refusal(error) {
  if (error.name !== "InputError") throw error;
  return { refused: true };
}

function verdict({ feasible, conflict, minimal, refused }) {
  if (refused) return "refused";
  if (feasible === false) return `conflict of ${conflict.length}${minimal ? "" : ", stopped"}`;
  return feasible ? "feasible" : "stopped";
}

for (const [name, question] of Object.entries(QUESTIONS)) {
  for (const limits of LIMITS) {
    const cells = [name.padEnd(24), JSON.stringify(limits).padEnd(33)];
    for (const sat of ["cadical", "minisat"]) {
      const [start, usage] = [performance.now(), process.cpuUsage()];
      const result = await feasible(instance, { ...question, ...limits, sat, timeLimit }).catch(refusal);
      const { user, system } = process.cpuUsage(usage);
      const times = `${((performance.now() - start) / 1e3).toFixed(2)} s (CPU ${((user + system) / 1e6).toFixed(2)})`;
      cells.push(`${sat} ${times} ${verdict(result)}`.padEnd(52));
    }
    console.log(cells.join(" ").trimEnd());
  }
}
