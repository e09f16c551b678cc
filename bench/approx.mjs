// Times the polynomial algorithms at one size and at ten times the items. Run after `npm run build`.
import { full, localExperts, pairing, silent } from "../dist/studies/approx/index.js";
import { scaledWeights } from "../dist/core/weights.js";
import { generate } from "../dist/studies/generate/index.js";

const BIDDERS = 50;
const EXPERTS = 100;

function measure(work) {
  const [start, cpuStart] = [performance.now(), process.cpuUsage()];
  work();
  const { user, system } = process.cpuUsage(cpuStart);
  return `${((performance.now() - start) / 1000).toFixed(2)} s (CPU ${((user + system) / 1e6).toFixed(2)})`;
}

function run(label, instance, algorithms) {
  const times = { "exact weights": measure(() => scaledWeights(instance)) };
  for (const algorithm of algorithms) times[algorithm.name] = measure(() => algorithm(instance));
  console.log(`${instance.items.length} items, ${BIDDERS} bidders, ${label}`, times);
}

for (const items of [10_000, 100_000]) {
  for (const percent of [2, 20]) {
    const sizes = { items, bidders: BIDDERS, mediators: EXPERTS, field: (items * percent) / 100 };
    run(`${EXPERTS} experts who each know ${percent} %`, generate("experts", sizes), [
      silent,
      full,
      localExperts,
    ]);
  }
  run("centralised", generate("centralised", { items, bidders: BIDDERS }), [pairing]);
}
