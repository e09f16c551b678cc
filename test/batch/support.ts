import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { expect, onTestFinished, vi } from "vitest";
import { generate } from "../../src/studies/generate/index.js";
import { DSP, scratch } from "../support/cli.js";
import { jointOf, naiveOptimum, naiveRevenue } from "../support/oracle.js";

export const smallInstance = (seed) => generate("general", { items: 6, mediators: 2, seed }).toJSON();

/** A scratch folder with `count` instances under `inputs`, and the path for their results. */
export function workspace(count, instanceFor = smallInstance) {
  const space = scratch();
  mkdirSync(space.path("in"));
  const files = Array.from({ length: count }, (_, index) =>
    space.write(`in/${index}.json`, instanceFor(index)),
  );
  return { ...space, files, inputs: space.path("in"), out: space.path("results.jsonl") };
}

export const parseLines = (text) =>
  text
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));

/** The whole lines of a file, read with nothing of the product. */
export const linesOf = (out) => (existsSync(out) ? parseLines(readFileSync(out, "utf8")) : []);

/** Each file has exactly one line, and the line agrees with the definition. */
export function expectRightLines(lines, files, limits = {}) {
  expect(lines.map(({ file }) => file).sort()).toEqual(files.toSorted());
  for (const { file, status, revenue, upperBound, reports, jointPartition } of lines) {
    const data = JSON.parse(readFileSync(file, "utf8"));
    const optimum = naiveOptimum(data, limits);
    expect([status, revenue, upperBound]).toEqual(["certified", optimum, optimum]);
    expect(naiveRevenue(data, reports)).toBe(optimum);
    const joint = jointOf(
      data,
      reports.map(({ partition }) => partition),
    );
    expect(jointPartition).toEqual(joint.map((part) => part.map((item) => data.items[item])));
  }
}

/** Starts a process that does not outlive the running test. `ended` resolves to its exit status. */
export function start(program, args) {
  const child = spawn(program, args);
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (chunk) => (output[stream] += chunk));
  const ended = once(child, "close").then(([status]) => status);
  const kill = (signal = "SIGKILL") => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(() => kill());
  return { child, output, ended, kill };
}

export const startDsp = (...args) => start(process.execPath, [DSP, ...args]);

export const until = (condition) => vi.waitUntil(condition, { timeout: 120_000, interval: 10 });

/** Keeps `--engine brute` busy for many minutes. */
export const ENDLESS = generate("centralised", { items: 13, bidders: 30 }).toJSON();
