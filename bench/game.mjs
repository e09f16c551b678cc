// Times the Shapley game's targets: node bench/game.mjs, after a build.
import { bestResponseDynamics, equilibria, shapley } from "../dist/studies/game/index.js";
import { generate } from "../dist/studies/generate/index.js";

async function measure(title, work) {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  const outcome = await work();
  const { user, system } = process.cpuUsage(usage);
  const [wall, cpu] = [(performance.now() - start) / 1e3, (user + system) / 1e6];
  console.log(`${title}: ${wall.toFixed(2)} s, ${cpu.toFixed(2)} s of CPU; ${outcome}`);
}

const sizes = { items: 60, bidders: 6, mediators: 20 };
for (const [title, instance] of [
  ["binary mediators", generate("binary", sizes)],
  ["mediators of 4 blocks", generate("general", { ...sizes, blocks: 4 })],
  ["local experts on 3 items", generate("experts", { ...sizes, field: 3 })],
  ["local experts on 10 items", generate("experts", { ...sizes, field: 10 })],
]) {
  await measure(`payments, 60 items, 20 ${title}`, async () => {
    const { payments } = await shapley(instance, "full");
    return `${payments.length} payments`;
  });
}

for (const side of [12, 16]) {
  await measure(`dynamics, ${side}x${side} grid`, async () => {
    const { steps, isEquilibrium } = await bestResponseDynamics(generate("grid", { shape: [side, side] }));
    return `${steps.length} steps, equilibrium: ${isEquilibrium}`;
  });
}

for (const [title, instance] of [
  ...[2, 3, 4].map((n) => [`stability family, n = ${n}`, generate("stability", { n })]),
  ["7x7 grid", generate("grid", { shape: [7, 7] })],
  ["40 items, 18 binary mediators", generate("binary", { items: 40, bidders: 6, mediators: 18 })],
]) {
  await measure(`equilibria, ${title}`, async () => {
    const { count, priceOfStability } = await equilibria(instance);
    return `${count} equilibria, price of stability ${priceOfStability}`;
  });
}
