import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { batch } from "../../src/batch/index.js";
import { parseInstance, solve } from "../../src/index.js";
import { dsp } from "../support/cli.js";
import { restrictedOptimum } from "../support/conditions.js";
import { REDIS_SERVER, cluster } from "./redis-support.js";
import { linesOf, workspace } from "./support.js";

const CONDITIONS = {
  together: [["i1", "i2"]],
  apart: [
    ["i1", "i3"],
    ["i4", "i5"],
  ],
  ranges: ["m1"],
};
const FLAGS = ["--together", "i1,i2", "--apart", "i4, i5", "--apart", '["i1","i3"]', "--ranges", "m1"];

function expectRightUnderConditions(lines) {
  for (const { file, status, revenue, request } of lines) {
    const optimum = restrictedOptimum(JSON.parse(readFileSync(file, "utf8")), CONDITIONS);
    expect([status, revenue]).toEqual([optimum === undefined ? "infeasible" : "certified", optimum]);
    expect(request.conditions).toEqual(CONDITIONS);
  }
  expect(new Set(lines.map(({ status }) => status)).size).toBe(2);
}

test("a batch solves under conditions, and resumes only under the same", async () => {
  const { inputs, out } = workspace(8);
  const { certified, infeasible } = await batch([inputs], { ...CONDITIONS, out, jobs: 1 });
  expect(certified + infeasible).toBe(8);
  expectRightUnderConditions(linesOf(out));

  const again = dsp(["batch", inputs, "--out", out, "--json", ...FLAGS]);
  expect([again.status, again.json()]).toMatchObject([1, { kept: 8, certified, infeasible }]);
  await expect(batch([inputs], { out })).rejects.toThrow("under other conditions");
});

test.skipIf(!REDIS_SERVER)("the answer of a worker that ignores the conditions is rejected", async () => {
  const { inputs, out } = workspace(8);
  const { url, impostor } = await cluster();
  impostor(async ({ data }) => {
    const { certificate, engine, seconds } = await solve(parseInstance(data.instance));
    return { certificate: JSON.stringify(certificate), engine, seconds };
  });
  const notices = [];
  await batch([inputs], { ...CONDITIONS, out, redis: url, onNotice: (notice) => notices.push(notice) });
  expectRightUnderConditions(linesOf(out));
  expect(notices.join()).toContain("under other conditions");
});
