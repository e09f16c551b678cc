// The Python examples, as a user would run them. The vitest example is part of this suite itself.
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { approximate, generate } from "../../src/index.js";
import { projectPath, scratch, userEnvironment } from "../support/cli.js";
import { pythonWith } from "../support/python.js";

const [withPytest, withMatplotlib] = ["pytest", "matplotlib"].map(pythonWith);

describe.skipIf(!withPytest)("the pytest suite", () => {
  const runWith = (change) => {
    const { folder, path, write } = scratch();
    cpSync(projectPath("examples"), folder, { recursive: true });
    write("best_speaker.py", `${readFileSync(path("best_speaker.py"), "utf8")}\n${change}\n`);
    const env = { ...process.env, FIXTURES: projectPath("instances/fixtures") };
    return spawnSync(withPytest, ["-m", "pytest", "-q", "--tb=no"], { cwd: folder, env, encoding: "utf8" });
  };

  test("passes on the example", () => {
    expect(runWith("")).toMatchObject({ status: 0, stdout: expect.stringContaining("48 passed") });
  });

  test("fails on an algorithm whose mediators report more than they know", () => {
    const singly =
      '[{"mediator": m["name"], "partition": [[j] for j in i["items"]]} for m in i["mediators"]]';
    expect(runWith(`choose = lambda i: ${singly}`).stdout).toMatch(/FAILED.*only_merges.*FAILED.*guarantee/s);
  });
});

test.skipIf(!withMatplotlib)("the plot script prints true ratios and draws a picture", async () => {
  const project = scratch();
  const script = [projectPath("examples/plot_ratio.py"), "ratio.png", "--items", "4", "6", "--seeds", "1"];
  const options = { cwd: project.folder, env: userEnvironment(project), encoding: "utf8" };
  const run = spawnSync(withMatplotlib, script, options);
  const { algorithms } = await approximate(generate("general", { items: 6 }));
  expect(run).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`6 silent ${algorithms[0].ratio}\n`),
  });
  expect(readFileSync(project.path("ratio.png"), "latin1")).toMatch(/^\x89PNG/);
});
