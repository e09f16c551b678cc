import { spawnSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { approximate, generate, solve } from "../../src/index.js";
import { VISITORS, dsp, projectPath, scratch } from "../support/cli.js";

/** Each call gets `more` among its options. */
const CALLS = {
  solve: "instance, { ...more }",
  verify: "instance, certificate, { ...more }",
  verifyWithin: "instance, certificate, { memoryLimit: 2000, ...more }",
  evaluate: "instance, 'full', { ...more }",
  formatSignalTable: "instance, 'full', { ...more }",
  parseSignalTable: "instance, dsp.formatSignalTable(instance, 'full'), { ...more }",
  approximate: "instance, { maxSignals: 2, ...more }",
  runApproximations: "instance, { ...more }",
  localSearch: "instance, { ...more }",
  hunt: "'silent', { steps: 2, ...more }",
  shapley: "instance, 'optimal', { share: 0.5, ...more }",
  estimateShapley: "instance, 'full', { samples: 5, ...more }",
  checkEquilibrium: "instance, 'full', { ...more }",
  bestResponseDynamics: "instance, 'full', { onStep() {}, ...more }",
  shapleyMechanism: "{ nullStrategies: [0], value: ([move]) => move }, [1], { ...more }",
  equilibria: "instance, { list: 1, ...more }",
  mis: "edge, { route: 'engines', ...more }",
  misSurvey: "[edge], { onProgress() {}, ...more }",
  exportCnf: "instance, { maxSignals: 2, ...more }",
  exportNfg: "instance, { ...more }",
  reportPage: "instance, { title: 'T', ...more }",
  tradeoff: "instance, { test: instance, gap: 0.01, ...more }",
  batch: "[path], { jobs: 1, ...more }",
  makeFixtures: "folder, { count: 1, jobs: 1, ...more }",
  checkFixtures: "folder, { ...more }",
};

function warningsWith(more) {
  const { path, write } = scratch();
  const program = `import * as dsp from "${pathToFileURL(projectPath("dist/index.js"))}";
    const [path, folder, more] = ${JSON.stringify([VISITORS, path("set"), more])};
    const instance = await dsp.readInstance(path);
    const { certificate } = await dsp.solve(instance);
    const edge = { nodes: 2, edges: [[0, 1]] };
    await dsp.exportInstance(instance, { format: "cnf" });
    await dsp.solve(instance, { notSet: undefined });
    [instance].map(dsp.silent);
    ${Object.entries(CALLS)
      .map(([name, parameters]) => `await dsp.${name}(${parameters});`)
      .join("\n")}
    await dsp.solve(instance, more);`;
  const { status, stderr } = spawnSync(process.execPath, [write("calls.mjs", program)], { encoding: "utf8" });
  expect(status, stderr).toBe(0);
  return stderr;
}

test("each function warns once of a key that has no effect, and still answers", () => {
  const warned = warningsWith({ reserve: 5 }).matchAll(/UNUSED_OPTION.*"reserve" has no effect on (\w+)/g);
  expect(Array.from(warned, ([, name]) => name)).toEqual(Object.keys(CALLS));
});

test("neither the library's own calls nor the command's give a warning", () => {
  expect(warningsWith({})).toBe("");
  expect(dsp(["solve", VISITORS, "--json", "--certificate", scratch().path("proof.json")]).stderr).toBe("");
});

test.each([{ maxSignals: 1 }, { maxSignals: 2 }, { maxSpeakers: 1 }])(
  "approximate heeds %o",
  async (limits) => {
    const { maxSignals = Infinity, maxSpeakers = Infinity } = limits;
    for (const family of ["centralised", "experts", "general"]) {
      const instance = generate(family, { items: 7, bidders: 5 });
      const { optimum, algorithms } = await approximate(instance, limits);
      expect(optimum).toBe((await solve(instance, { ...limits, engine: "brute" })).revenue);
      for (const { reports, holds } of algorithms) {
        const sizes = reports.map(({ partition }) => partition.length);
        expect(Math.max(...sizes)).toBeLessThanOrEqual(maxSignals);
        expect(sizes.filter((size) => size > 1).length).toBeLessThanOrEqual(maxSpeakers);
        expect(holds).not.toBe(false);
      }
    }
  },
);
