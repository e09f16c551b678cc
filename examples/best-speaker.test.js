// Tests an algorithm against fixtures: instances with proved optima. To test your own, change the import.
//
//   npx vitest run examples/best-speaker
//   dsp fixtures --count 100 --out truth && FIXTURES=truth npx vitest run examples/best-speaker
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Rational, evaluate } from "dsp-exact";
import { describe, expect, test } from "vitest";
import { choose } from "./best-speaker.js";

const folder = process.env.FIXTURES ?? fileURLToPath(new URL("../instances/fixtures", import.meta.url));
const read = (name) => JSON.parse(readFileSync(join(folder, name), "utf8"));

describe.each(read("manifest.json").fixtures)("$name", ({ files }) => {
  const [instance, answer] = [read(files.instance), read(files.answer)];
  // `evaluate` throws if a mediator reports more than it knows. Optima may tie, so compare revenues only.
  const earned = () => Rational.parse(evaluate(instance, choose(instance)).revenue);

  test("the algorithm earns at least what silence does", () => {
    const silence = answer.baselines.find(({ name }) => name === "silent");
    expect(earned().compare(Rational.parse(silence.revenue))).toBeGreaterThanOrEqual(0);
  });

  test("the guarantee holds", () => {
    const guarantee = Math.max(1, Math.min(instance.items.length, instance.bidders.length - 1));
    const ceiling = earned().times(Rational.of(guarantee));
    expect(Rational.parse(answer.optimum).compare(ceiling)).toBeLessThanOrEqual(0);
  });
});
