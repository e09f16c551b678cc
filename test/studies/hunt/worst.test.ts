import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { approximate } from "../../../src/studies/approx/index.js";
import { projectPath } from "../../support/cli.js";
import { naiveOptimum } from "../../support/oracle.js";

const RATIOS = { full: null, "local-experts": "4", pairing: "2", silent: "3" };

test("every kept instance has its ratio listed here", () => {
  expect(readdirSync(projectPath("instances/worst")).sort()).toEqual(
    Object.keys(RATIOS).map((name) => `${name}.json`),
  );
});

test.each(Object.entries(RATIOS))("the worst instance for %s has the ratio %s", async (name, ratio) => {
  const data = JSON.parse(readFileSync(projectPath(`instances/worst/${name}.json`), "utf8"));
  const { optimum, algorithms } = await approximate(data);
  expect(optimum).toBe(naiveOptimum(data));
  expect(algorithms).toContainEqual(expect.objectContaining({ name, ratio }));
});
