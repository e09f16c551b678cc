import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FAMILY_NAMES, generate } from "../../src/studies/generate/index.js";
import { Random } from "../../src/core/random.js";
import { exportCnf, feasible } from "../../src/index.js";
import { outsideProgram, scratch } from "../support/cli.js";
import { restrictedInstances, restrictedOptimum } from "../support/conditions.js";
import { allPairs, conditionsOf, instanceKnowing, meetsAll } from "../sat/questions.js";

const minisat = outsideProgram("minisat");
const LIMITS = [{}, { maxSignals: 2 }, { maxSpeakers: 1 }, { maxSignals: 2, maxSpeakers: 1 }];

/** The true variables of a model, or undefined if there is none. */
function solveOutside(cnf) {
  const { write, path } = scratch();
  const { status, stderr } = spawnSync(minisat, [write("in.cnf", cnf), path("out")], { encoding: "utf8" });
  expect([10, 20]).toContain(status);
  expect(stderr).not.toMatch(/mismatch|error/i);
  return status === 10 ? new Set(readFileSync(path("out"), "utf8").split(/\s+/)) : undefined;
}

test.skipIf(!minisat).each(FAMILY_NAMES)("minisat agrees on questions about %s instances", async (family) => {
  const verdicts = new Set();
  for (let seed = 0; seed < 16; seed++) {
    const instance = generate(family, { seed });
    const pairs = new Random(seed).shuffled(allPairs(instance.items));
    const question = {
      together: pairs.splice(0, seed % 3),
      apart: pairs.slice(0, seed),
      ...LIMITS[seed % 4],
    };
    const answer = await feasible(instance, question);
    expect(solveOutside(exportCnf(instance, question)) !== undefined).toBe(answer.feasible);
    verdicts.add(answer.feasible);
  }
  expect(verdicts.size).toBe(2);
});

test.skipIf(!minisat)("minisat agrees with the definition under every condition", () =>
  fc.assert(
    fc.property(restrictedInstances(), ([data, options]) => {
      expect(solveOutside(exportCnf(data, options)) === undefined).toBe(
        restrictedOptimum(data, options) === undefined,
      );
    }),
  ),
);

test.skipIf(!minisat)("the comments turn a model into a report, whatever the names", () => {
  const items = ["a,b", "__proto__", "x\n1 0\n-1 0", '"\r\u2028é', "%", ""];
  const ring = items.map((item, index) => [item, items.at(index - 1)]);
  const cnf = exportCnf(instanceKnowing(items, [items]), { apart: ring, maxSignals: 2 });
  expect(cnf).toMatch(/^(c [ -~]*\n)+p cnf \d+ \d+\n((-?[1-9]\d* )+0\n)+$/);
  const model = solveOutside(cnf);
  const signalOf = new Map();
  for (const [, variable, item, signal] of cnf.matchAll(/^c variable (\d+): signal "m1" (".*") (\d)$/gm)) {
    if (model.has(variable) && !signalOf.has(JSON.parse(item))) signalOf.set(JSON.parse(item), signal);
  }
  const report = ["1", "2"].map((signal) => items.filter((item) => signalOf.get(item) === signal));
  expect(report.flat()).toHaveLength(items.length);
  expect(meetsAll([report], conditionsOf({ apart: ring }))).toBe(true);
});
