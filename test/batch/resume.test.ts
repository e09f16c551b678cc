import { appendFileSync, cpSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { batch, readBatchResults } from "../../src/batch/index.js";
import { VISITORS, dsp, projectPath, scratch } from "../support/cli.js";
import { ENDLESS, expectRightLines, linesOf, smallInstance, startDsp, until, workspace } from "./support.js";

test("a file cut at any byte yields its whole lines", async () => {
  const { inputs, out, write } = workspace(0);
  for (const name of ['in/é"\\😀.json', "in/b.json"]) write(name, smallInstance(1));
  await batch([inputs], { out, jobs: 1 });
  const [bytes, lines] = [readFileSync(out), linesOf(out)];
  const ends = [bytes.indexOf("\n"), bytes.length - 1];
  for (let size = 0; size <= bytes.length; size++) {
    const read = [...readBatchResults(write("cut.jsonl", bytes.subarray(0, size)))];
    expect(read).toEqual(lines.filter((_, index) => ends[index] <= size));
  }
});

test.each([
  ["in the first line", (text) => text.slice(0, 20), 0],
  ["in the last line", (text) => text.slice(0, -30), 3],
  ["before the last line break", (text) => text.slice(0, -1), 4],
  ["by a power cut", (text) => `${text}\0\0\0\0`, 4],
  ["and joined to a copy", (text) => text + text.slice(0, -30), 4],
  ["and saved on Windows", (text) => `\uFEFF${text.slice(0, -30)}\n\n`.replaceAll("\n", "\r\n"), 3],
])("a run finishes a file that was cut %s", async (_, damage, kept) => {
  const { inputs, files, out } = workspace(4);
  await batch([inputs], { out, jobs: 1 });
  writeFileSync(out, damage(readFileSync(out, "utf8")));
  expect(await batch([inputs], { out, jobs: 1 })).toMatchObject({ certified: 4, kept });
  expectRightLines(linesOf(out), files);
});

test("only a file that has changed is solved again, and other lines keep their bytes", async () => {
  const { inputs, files, out, write } = workspace(3);
  const mended = write("in/mended.json", "{");
  await batch([inputs, VISITORS], { out, jobs: 1 });
  const before = readFileSync(out, "utf8");
  expect(await batch([inputs], { out })).toMatchObject({ kept: 4, invalid: 1 });
  expect(readFileSync(out, "utf8")).toBe(before);

  const changed = [write("in/1.json", smallInstance(77)), write("in/mended.json", smallInstance(78))];
  expect(await batch([inputs], { out })).toMatchObject({ kept: 2, certified: 4 });
  expectRightLines(linesOf(out), [...files, mended, VISITORS]);
  const untouched = before.split("\n").filter((line) => line && !changed.includes(JSON.parse(line).file));
  expect(readFileSync(out, "utf8").split("\n").slice(0, 3)).toEqual(untouched);
});

test("lines are recognised from another working folder, and after the results have moved", () => {
  const { folder, inputs, out, path } = workspace(2);
  const kept = (args, cwd) => dsp(["batch", ...args, "--json"], { cwd }).json().kept;
  expect(kept(["in", "--out", "results.jsonl"], folder)).toBe(0);
  expect(kept([".", "--out", "../results.jsonl"], inputs)).toBe(2);
  mkdirSync(path("elsewhere"));
  renameSync(out, path("elsewhere/moved.jsonl"));
  expect(kept(["./in/", "--out", "elsewhere/moved.jsonl"], folder)).toBe(2);
});

test("Ctrl-C, a kill and a second batch at once lose and double nothing", async () => {
  const { inputs, files, out, write } = workspace(6);
  write("in/2-last.json", ENDLESS);
  const args = ["batch", inputs, "--out", out, "--engine", "brute", "--jobs", "1"];
  const interrupted = startDsp(...args);
  await until(() => linesOf(out).length >= 2);
  const env = { ...process.env, TMPDIR: inputs };
  expect(dsp(args, { env })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/another batch is writing/),
  });
  expect(await interrupted.kill("SIGINT")).toBe(3);
  expect(interrupted.output.stdout).toMatch(/Stopped with \d left/);

  const killed = startDsp(...args.with(-1, "2"));
  await until(() => linesOf(out).length === 6);
  await killed.kill();
  appendFileSync(out, '{"file":"in/2-la');

  const last = write("in/2-last.json", smallInstance(9));
  expect(dsp([...args, "--json"]).json()).toMatchObject({ kept: 6, certified: 7 });
  expectRightLines(linesOf(out), [...files, last]);
});

test("a batch stops when a writer that no lock reaches has changed its file", async () => {
  const { inputs, out } = workspace(3);
  const onLine = () => appendFileSync(out, "{}\n");
  await expect(batch([inputs], { out, onLine })).rejects.toThrow(/another batch or program has changed/);
  expect(linesOf(out)).toHaveLength(2);
});

const STORED = projectPath("test/data/batch");
const stored = readFileSync(`${STORED}/results.jsonl`, "utf8");

test.each([
  ["an instance", readFileSync(VISITORS)],
  ["notes without a line break", "my notes"],
  ["another tool's lines", '{"file":"a.json","score":3}\n'],
  ["another tool's cut line", '{"file":"a.json","sco'],
  ["binary data", Buffer.from([0, 0, 255, 10, 3])],
  ["results with notes below", `${stored}my notes`],
  ["results with a broken line among them", `${stored.slice(0, 99)}\n${stored}`],
  ["results whose line breaks were changed to CR", stored.replaceAll("\n", "\r")],
  ["a later format", stored.replace("dsp-batch/1", "dsp-batch/2")],
  ["results under other limits", stored.replaceAll('"limits":{}', '"limits":{"maxSignals":2}')],
])("an --out that holds %s is left as it is", async (_, content) => {
  const out = scratch().write("precious", content);
  await expect(batch([VISITORS], { out })).rejects.toThrow(
    /not a file of batch results: line \d|other limits/,
  );
  expect(readFileSync(out)).toEqual(Buffer.from(content));
});

test("stored results of format 1 are read and carried on from", async () => {
  const { folder, path } = scratch();
  cpSync(STORED, folder, { recursive: true });
  const out = path("results.jsonl");
  const outcomes = Array.from(readBatchResults(out), (line) => [line.file, line.revenue ?? line.fault]);
  expect(Object.fromEntries(outcomes)).toEqual({
    "in/cut.json": "input",
    "in/large.json": "1284/67",
    "in/visitors.json": "50",
  });
  const summary = await batch([path("in")], { out, engine: "brute", timeLimit: 1 });
  expect(summary).toMatchObject({ total: 3, kept: 3, certified: 1, bounded: 1, invalid: 1 });
  expect(readFileSync(out, "utf8")).toBe(stored);
});
