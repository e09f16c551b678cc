import { cpSync, mkdirSync, readFileSync, readdirSync } from "node:fs";
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { VISITORS, dsp, projectPath, scratch } from "../support/cli.js";

test("verify checks every rule where no solver is installed", () => {
  const { path, write } = scratch();
  mkdirSync(path("node_modules"));
  for (const part of ["package.json", "dist/bundle", "node_modules/commander"])
    cpSync(projectPath(part), path(part), { recursive: true });
  const bare = (...args) => spawnSync(process.execPath, [path("dist/bundle/dsp.js"), ...args]).status;

  const folder = projectPath("test/data/certificates");
  for (const name of readdirSync(folder)) {
    const { instance, certificate } = JSON.parse(readFileSync(`${folder}/${name}`, "utf8"));
    expect(bare("verify", write("instance.json", instance), write("proof.json", certificate)), name).toBe(0);
  }
  expect(bare("solve", VISITORS, "--engine", "ilp")).not.toBe(0);
});

test.each([
  ["verify", "-", "-"],
  ["evaluate", "-", "--profile", "-"],
  ["shapley", "-", "--profile", "-"],
])("%s refuses to read standard input twice", (...args) => {
  expect(dsp(args, { input: readFileSync(VISITORS) })).toMatchObject({
    status: 2,
    stderr: "dsp: only one file can be standard input\n",
  });
});
