import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { batch } from "../../src/batch/index.js";
import { InputError } from "../../src/core/errors.js";
import { VISITORS, dsp } from "../support/cli.js";
import { ENDLESS, expectRightLines, linesOf, parseLines, smallInstance, workspace } from "./support.js";

describe("the library", () => {
  test.each([{}, { maxSignals: 2, maxSpeakers: 1 }])(
    "gives each instance its optimum under %j",
    async (limits) => {
      const { inputs, files, out } = workspace(12);
      const [told, remaining] = [[], []];
      const summary = await batch([inputs], {
        ...limits,
        out,
        jobs: 2,
        onLine: (line) => told.push([line, linesOf(out).at(-1)]),
        onProgress: (progress) => remaining.push(progress.remaining),
      });
      expect(summary).toMatchObject({ total: 12, certified: 12, kept: 0, remaining: 0 });
      expectRightLines(linesOf(out), files, limits);
      for (const [line, lastWritten] of told) expect(lastWritten).toEqual(line);
      expect(remaining).toEqual([12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0]);
    },
  );

  test("finds each *.json under a folder once, but for hidden ones and its own output", async () => {
    const { inputs, files, path, write } = workspace(1);
    mkdirSync(path("in/deep"));
    symlinkSync(inputs, path("in/deep/circle"));
    const others = ["in/deep/__proto__.JSON", "in/a,b\n\u2028\u009b.json", "named.txt"].map((name) =>
      write(name, smallInstance(1)),
    );
    for (const name of ["in/notes.txt", "in/._0.json"]) write(name, "no instance");
    const out = write("in/results.json", "");
    await batch([inputs, `${inputs}/./0.json`, others[2], inputs], { out });
    expectRightLines(linesOf(out), [...files, ...others]);
    expect(readFileSync(out, "utf8")).not.toMatch(/[\u2028\u009b]/);
  });

  test.each([
    [{ jobs: 0 }, /jobs must be/],
    [{ jobs: 1e6 }, /limit is 1,024/],
    [{ memoryLimit: 1 }, /memoryLimit must be/],
    [{ timeLimit: -1 }, /timeLimit must be/],
    [{ timeLimit: NaN }, /timeLimit must be/],
    [{ engine: "magic" }, /engine must be/],
    [{ maxSignals: 0 }, /maxSignals must be/],
  ])("refuses %j", async (options, message) => {
    const refusal = await batch([VISITORS], options).catch((error) => error);
    expect(refusal).toBeInstanceOf(InputError);
    expect(refusal.message).toMatch(message);
  });
});

describe("the command", () => {
  test("prints lines and nothing else without --out, and reads standard input", () => {
    const { inputs } = workspace(2);
    const { status, stdout, stderr } = dsp(["batch", inputs, "-", "--json"], {
      input: readFileSync(VISITORS),
    });
    expect(status).toBe(0);
    expect(parseLines(stdout)).toHaveLength(3);
    expect(parseLines(stdout).find(({ file }) => file === "-").revenue).toBe("50");
    expect(stderr).toMatch(/^3 instances in .* s: 3 certified\.\n$/);
  });

  test("a bad file costs only its own line", () => {
    const { inputs, files, out, path, write } = workspace(3);
    const expected = {
      [write("in/cut.json", '{"items": [')]: /line 1, column 12/,
      [write("in/ragged.json", { ...smallInstance(1), values: [[1]] })]: /rows/,
      [path("missing.json")]: /no such file/,
    };
    const run = dsp(["batch", inputs, path("missing.json"), "--out", out, "--json"]);
    expect(run.status).toBe(2);
    expect(run.json()).toMatchObject({ total: 6, certified: 3, invalid: 3 });
    const { good, bad } = sortOut(out);
    expectRightLines(good, files);
    for (const { file, error } of bad) expect(error).toMatch(expected[file]);
  });

  test.each(["", "--max-old-space-size=4096"])(
    "running out of memory costs one line, which the next run replaces (%s)",
    (NODE_OPTIONS) => {
      const { inputs, files, out, write } = workspace(4);
      const items = Array.from({ length: 300 }, (_, item) => `i${item}`);
      const values = Array.from({ length: 1000 }, () => items.map(() => 0.5));
      const large = write("in/1-large.json", { items, values, mediators: [] });
      expect(
        dsp(["batch", inputs, "--out", out, "--jobs", "1", "--memory-limit", "16"], {
          env: { ...process.env, NODE_OPTIONS },
        }).status,
      ).toBe(3);
      expectRightLines(sortOut(out).good, files);
      expect(sortOut(out).bad).toMatchObject([
        { file: large, error: "the worker ran out of memory", fault: "worker" },
      ]);

      expect(dsp(["batch", inputs, "--out", out, "--json"]).json()).toMatchObject({ certified: 5, kept: 4 });
      expect(linesOf(out).filter(({ file }) => file === large)).toMatchObject([{ revenue: "1/2" }]);
    },
  );

  test("a file far larger than the memory limit does not take the process down", () => {
    const { inputs, files, out, write } = workspace(1);
    write("in/0-huge.json", JSON.stringify(smallInstance(1)).padEnd(80e6));
    expect(dsp(["batch", inputs, "--out", out, "--memory-limit", "16"]).status).toBe(3);
    expectRightLines(sortOut(out).good, files);
    expect(sortOut(out).bad).toMatchObject([{ error: "the worker ran out of memory" }]);
  });

  test("the time limit is for each instance, and only more time reopens a bounded line", () => {
    const { inputs, out, write } = workspace(2);
    write("in/0-endless.json", ENDLESS);
    const run = (limit) =>
      dsp(["batch", inputs, "--out", out, "--engine=brute", "--jobs=1", "--json", "--time-limit", limit]);
    const first = run("0.5");
    expect(first.status).toBe(3);
    expect(first.json()).toMatchObject({ certified: 2, bounded: 1 });
    expect(run("0.5").json()).toMatchObject({ bounded: 1, kept: 3 });
    expect(run("0.6").json()).toMatchObject({ bounded: 1, kept: 2 });
    expect(linesOf(out)).toHaveLength(3);
  });

  test("a folder without instances, or an --out that cannot be written, is refused", () => {
    const { inputs, path } = workspace(0);
    expect(dsp(["batch", inputs])).toMatchObject({ status: 2, stderr: expect.stringMatching(/no instance/) });
    for (const out of [inputs, path("no/such.jsonl")]) {
      const stderr = expect.stringMatching(/^dsp: cannot write [^\n]*\n$/);
      expect(dsp(["batch", VISITORS, "--out", out])).toMatchObject({ status: 2, stderr });
    }
  });
});

function sortOut(out) {
  const lines = linesOf(out);
  return { good: lines.filter((line) => !line.error), bad: lines.filter((line) => line.error) };
}
