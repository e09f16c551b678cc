import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { DSP, VISITORS, dsp, scratch } from "../support/cli.js";

function limited(kilobytes, args, input) {
  const shell = ["-c", `ulimit -v ${kilobytes}; exec "$@"`, "sh", process.execPath, DSP, ...args];
  const run = spawnSync("sh", shell, { encoding: "utf8", input });
  return { ...run, json: () => JSON.parse(run.stdout) };
}

describe.skipIf(process.platform !== "linux")("under ulimit -v", () => {
  const grid = JSON.stringify(generate("grid", { shape: [5, 5] }));

  test.each(["glpk", "highs"])("a run on %s finishes, or keeps its best profile and says why", (solver) => {
    const run = limited(8e6, ["solve", "-", "--engine", "ilp", "--solver", solver, "--json"], grid);
    // Later releases of Node reserve less under a limit, and then the solver loads.
    if (run.status === 0) return expect(run.json().status).toBe("certified");
    expect(run).toMatchObject({ status: 3, stderr: expect.stringMatching(/no room for .*ulimit -v/) });
    expect(run.stderr).not.toMatch(/^\s+at |Aborted/m);
    expect(run.json().reports.some(({ partition }) => partition.length > 1)).toBe(true);
  });

  test("what has a plain fallback gives the same answer", () => {
    const { revenue } = dsp(["solve", "-", "--json"], { input: grid }).json();
    expect(limited(8e6, ["solve", "-", "--json"], grid).json()).toMatchObject({
      status: "certified",
      revenue,
    });
    expect(limited(8e6, ["solve", "-", "--engine", "split", "--json"], grid).json()).toMatchObject({
      status: "certified",
      revenue,
    });
    expect(limited(8e6, ["solve", VISITORS, "--engine", "price", "--solver", "highs"]).status).toBe(0);
    expect(limited(8e6, ["feasible", VISITORS, "--apart", "m-us,f-us"]).status).toBe(0);
    expect(limited(8e6, ["mis", "-", "--json"], "1 2\n2 3\n3 4\n4 5\n5 1").json().independenceNumber).toBe(2);
  });

  test("a batch starts no more threads than there is room for", () => {
    const { folder, write } = scratch();
    for (let index = 0; index < 40; index++) write(`${index}.json`, generate("identity", { items: 3 }));
    expect(limited(3e6, ["batch", folder, "--jobs", "40"]).status).toBe(0);
  });

  test("with no room for a thread, solve still answers, and what needs one says so", () => {
    const status = "fs.readFileSync('/proc/self/status', 'utf8')";
    const script = `fs.readFile('/', () => console.log(/VmSize:\\s+(\\d+)/.exec(${status})[1]))`;
    const kilobytes = Number(spawnSync(process.execPath, ["-e", script]).stdout) + 300_000;
    const run = limited(kilobytes, ["solve", VISITORS, "--engine", "ilp", "--solver", "jslp", "--json"]);
    expect(run.json().revenue).toBe("50");
    expect(limited(kilobytes, ["batch", VISITORS])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^dsp: .*ulimit -v\n$/),
    });
  });
});
