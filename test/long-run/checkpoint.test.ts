import { cpSync, existsSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { InputError, generate, solve, verify } from "../../src/index.js";
import { ENDLESS, startDsp, until } from "../batch/support.js";
import { VISITORS, dsp, projectPath, scratch } from "../support/cli.js";
import {
  GRID,
  contentsOf,
  draws,
  expectOptimum,
  fileOf,
  loggedPieces,
  solveInPieces,
  startRun,
} from "./support.js";

test("runs on threads that are killed at random moments end with the optimum, and do no piece twice", async () => {
  const checkpoint = scratch().path("work");
  for (const [round, more] of draws(1, 30, 4).entries()) {
    const before = loggedPieces(checkpoint).length;
    const run = startRun({ checkpoint, threads: 1 + (round % 3) });
    await until(() => loggedPieces(checkpoint).length >= before + more || run.child.exitCode !== null);
    await run.kill();
  }
  const kept = loggedPieces(checkpoint);
  const solution = await solveInPieces({ checkpoint, threads: 2 });
  expectOptimum(solution);
  const all = loggedPieces(checkpoint);
  expect(all.slice(0, kept.length)).toEqual(kept);
  expect(new Set(all).size).toBe(all.length);
  // The proof may be complete before the last pieces that were finished are taken in.
  expect(solution.stats.pieces.count).toBeLessThanOrEqual(all.length - kept.length);
  expect(kept.length).toBeGreaterThan(3);
});

/** A finished run's folder, without the two files that would spare the next run its log. */
async function logOnly(options = {}) {
  const checkpoint = scratch().path("work");
  await solveInPieces({ checkpoint, ...options });
  for (const kind of ["best", "bound"]) rmSync(fileOf(checkpoint, kind));
  return checkpoint;
}

test("a log that a power cut has ended at any byte costs only what is missing", async () => {
  const whole = await logOnly();
  const { length } = readFileSync(fileOf(whole, "pieces"));
  for (const size of [0, length, ...draws(1, length - 1, 4)]) {
    const checkpoint = scratch().path("work");
    cpSync(whole, checkpoint, { recursive: true });
    truncateSync(fileOf(checkpoint, "pieces"), size);
    const kept = loggedPieces(checkpoint).length;
    const solution = await solveInPieces({ checkpoint });
    expectOptimum(solution);
    expect(loggedPieces(checkpoint).length).toBe(kept + solution.stats.pieces.count);
    if (size === length) expect(solution.stats.pieces.count).toBe(0);
  }
});

test("a damaged line of the log costs only the pieces from there on", async () => {
  const checkpoint = await logOnly();
  const log = fileOf(checkpoint, "pieces");
  const lines = readFileSync(log, "utf8").split(/(?<=\n)/);
  writeFileSync(log, lines.with(20, lines[20].replace(/./g, "\0")).join(""));
  await expectRefusal(checkpoint, /line 21 of .* Cut that file down to its first 20 lines/);
  writeFileSync(log, lines.slice(0, 20).join(""));
  const kept = loggedPieces(checkpoint).length;
  const solution = await solveInPieces({ checkpoint });
  expectOptimum(solution);
  expect(loggedPieces(checkpoint).length).toBe(kept + solution.stats.pieces.count);
});

test("a split search carries on from the middle of any pass", async () => {
  const instance = generate("general", { items: 20, bidders: 5, mediators: 4, blocks: 6, seed: 1 });
  const whole = scratch().path("whole");
  const { revenue } = await solveInPieces({ checkpoint: whole, engine: "split" }, instance);
  expect(revenue).toBe((await solve(instance, { engine: "search" })).revenue);
  for (const kind of ["best", "bound"]) rmSync(fileOf(whole, kind));
  const { length } = readFileSync(fileOf(whole, "pieces"));
  expect(loggedPieces(whole).length).toBeGreaterThan(5);
  for (const size of draws(1, length - 1, 3)) {
    const checkpoint = scratch().path("work");
    cpSync(whole, checkpoint, { recursive: true });
    truncateSync(fileOf(checkpoint, "pieces"), size);
    const { certificate } = await solveInPieces({ checkpoint, engine: "split" }, instance);
    expect(verify(instance, certificate)).toMatchObject({ status: "certified", revenue });
  }
});

test("pieces that were closed within a gap do not keep a later run from the optimum", async () => {
  expectOptimum(await solveInPieces({ checkpoint: await logOnly({ gap: "3%" }) }));
});

test.each(["auto", "search", "price", "couple", "blend", "ilp", "brute"])(
  "the best profile and bound of the engine %s are kept",
  async (engine) => {
    const instance = generate("centralised", { items: 7, bidders: 4, seed: 5 });
    const checkpoint = scratch().path("work");
    const first = await solve(instance, { engine, checkpoint, gap: "1%" });
    const [again, without] = [
      await solve(instance, { checkpoint, timeLimit: 0 }),
      await solve(instance, { timeLimit: 0 }),
    ];
    expect([again.revenue, again.upperBound]).toEqual([first.revenue, first.upperBound]);
    expect(again.revenue).not.toBe(without.revenue);
    expect(again.upperBound).not.toBe(without.upperBound);
    expect(verify(instance, again.certificate).valid).toBe(true);
  },
);

async function expectRefusal(checkpoint, why, options = {}, instance = GRID) {
  const before = contentsOf(checkpoint);
  const error = await solveInPieces({ checkpoint, ...options }, instance).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(why);
  expect(contentsOf(checkpoint)).toEqual(before);
}

describe("a folder is refused and left alone", () => {
  test("if it is about another question", async () => {
    const checkpoint = await logOnly();
    const values = GRID.values.with(0, GRID.values[0].with(0, "12345"));
    await expectRefusal(checkpoint, /belongs to another instance/, {}, { ...GRID, values });
    await expectRefusal(checkpoint, /other limits, namely none/, { maxSignals: 3 });
    await expectRefusal(checkpoint, /other conditions, namely none/, { minShare: "1%" });
    expectOptimum(await solveInPieces({ checkpoint }, { ...GRID, name: "renamed" }));
  });

  test("if any file is damaged", async () => {
    const checkpoint = scratch().path("work");
    await solveInPieces({ checkpoint });
    const lines = (change) => (text) => change(text.split(/(?<=\n)/)).join("");
    const lowerBound = (text) => text.replace(/(?<="\$bigint":")\d/, "");
    const flips = draws(0, 1e9, 10).map((draw) => (text) => {
      const at = draw % (text.length - 1);
      return text.slice(0, at) + String.fromCharCode(text.charCodeAt(at) ^ 1) + text.slice(at + 1);
    });
    const damages = {
      pieces: [
        lowerBound,
        ...flips,
        lines((all) => all.toSpliced(2, 1)),
        lines((all) => all.toSpliced(2, 0, all[2])),
        lines((all) => all.with(2, all[3]).with(3, all[2])),
      ],
      bound: [
        lowerBound,
        ...flips,
        () => "",
        (text) => text.slice(0, -9),
        () => readFileSync(fileOf(checkpoint, "best")),
      ],
      best: flips,
      checkpoint: [() => "", () => "[]", (text) => text.slice(0, 40)],
    };
    for (const [kind, changes] of Object.entries(damages)) {
      const path = fileOf(checkpoint, kind);
      const text = readFileSync(path, "latin1");
      for (const change of changes) {
        writeFileSync(path, change(text), "latin1");
        await expectRefusal(checkpoint, /the checkpoint is damaged/);
      }
      writeFileSync(path, text, "latin1");
    }
    const head = fileOf(checkpoint, "checkpoint");
    writeFileSync(head, readFileSync(head, "utf8").replace("checkpoint/1", "checkpoint/2"));
    await expectRefusal(checkpoint, /has the format "dsp-checkpoint\/2"/);
    rmSync(head);
    await expectRefusal(checkpoint, /is no checkpoint, or a damaged one/);
  });

  test("if it holds the bound of another instance", async () => {
    const [own, other] = [scratch().path("own"), scratch().path("other")];
    await solveInPieces({ checkpoint: own });
    await solveInPieces({ checkpoint: other }, generate("grid", { shape: [3, 3], seed: 1 }));
    cpSync(fileOf(other, "bound"), fileOf(own, "bound"));
    await expectRefusal(own, /the checkpoint is damaged/);
  });

  test("while another run is using it", async () => {
    const { path, write } = scratch();
    const args = ["solve", write("endless.json", ENDLESS), "--checkpoint", path("work")];
    const holder = startDsp(...args, "--engine", "brute");
    await until(() => fileOf(path("work"), "checkpoint"));
    const second = startDsp(...args);
    expect([await second.ended, second.output.stderr]).toEqual([
      2,
      `dsp: another run is writing to ${path("work")}\n`,
    ]);
    await holder.kill();
    expect(await startDsp(...args).ended).toBe(0);
  });
});

test("the command says that it carries on, and refuses a file or a bad option without a trace", () => {
  const { path, write } = scratch();
  const run = (...flags) => dsp(["solve", VISITORS, "--json", "--checkpoint", ...flags]);
  expect(run(path("a/b"))).toMatchObject({ status: 0, stderr: "" });
  const again = run(path("a/b"));
  expect([again.json().revenue, again.stderr]).toEqual(["50", expect.stringContaining("carrying on from")]);
  expect(run(write("file", "text"))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("is not a folder"),
  });
  expect(run(path("c"), "--public", "nobody").status).toBe(2);
  expect(existsSync(path("c"))).toBe(false);
});

// The folder is never made anew: every release must carry on from it.
test("a stored checkpoint of format 1 is carried on", async () => {
  const checkpoint = scratch().path("work");
  const stored = projectPath("test/data/checkpoint-1");
  cpSync(`${stored}/work`, checkpoint, { recursive: true });
  const instance = JSON.parse(readFileSync(`${stored}/instance.json`, "utf8"));
  const kept = loggedPieces(checkpoint);
  const notices = [];
  const solution = await solve(instance, {
    engine: "search",
    checkpoint,
    onNotice: (text) => notices.push(text),
  });
  expect(notices).toEqual([`carrying on from ${checkpoint}, with ${kept.length} finished pieces`]);
  expect(verify(instance, solution.certificate)).toMatchObject({
    status: "certified",
    revenue: (await solve(instance, { engine: "brute" })).revenue,
  });
});
